/** The phases of a connection, and every transition between them. */
import type { Fields } from '../model/registers.ts';
import { hasReset } from '../model/state.ts';
import type { SequenceName } from '../planning/sequences.ts';
import {
  hasWrittenSwitch,
  isRunning,
  isStopped,
  mayDriveGlass,
  type Knowledge,
} from './switches.ts';

export type Phase =
  /** Connected, and no sequence has reached the chip yet. */
  | 'idle'
  | 'starting'
  | 'running'
  | 'stopping'
  | 'off'
  /** Neither running nor powered down: manual commands or corrupted registers have left it in between. */
  | 'altered'
  /** The chip has reset by itself. */
  | 'reset'
  /** Something failed, and the display or the pump may be on or off. */
  | 'unknown'
  /** The adapter is gone. */
  | 'lost';

/**
 * How sure it is that the module is off. `confirmed`: the status says so. `sent`: the commands went
 * out, but cannot be read back. `unreached`: nothing was ever switched on. `failed`: it may still
 * be on.
 */
export type Safety = 'confirmed' | 'sent' | 'unreached' | 'failed';

export type PhaseEvent =
  | { readonly kind: 'sequence-began' | 'sequence-done'; readonly name: SequenceName }
  /** A sequence has failed or was aborted, and has then tried to switch the module off. */
  | { readonly kind: 'sequence-stopped'; readonly safety: Safety }
  /** The guard has tried to switch the module off. */
  | { readonly kind: 'switched-off'; readonly safety: Safety; readonly followsReset: boolean }
  | { readonly kind: 'status-read'; readonly values: Fields }
  | { readonly kind: 'manual-commands' };

export const firstPhase = (wasLeftOn: boolean): Phase => (wasLeftOn ? 'unknown' : 'idle');

/** The table of transitions. During a sequence, only the events of a sequence change the phase. */
export function nextPhase(phase: Phase, event: PhaseEvent, known: Knowledge): Phase {
  switch (event.kind) {
    case 'sequence-began':
      return event.name === 'start-up' ? 'starting' : 'stopping';
    case 'sequence-done':
      return event.name === 'start-up' ? 'running' : 'off';
    case 'sequence-stopped':
      return AFTER_SWITCH_OFF[event.safety];
    case 'switched-off':
      if (isInSequence(phase)) return phase;
      return event.followsReset && event.safety !== 'failed'
        ? 'reset'
        : AFTER_SWITCH_OFF[event.safety];
    case 'status-read':
      if (isInSequence(phase)) return phase;
      if (hasReset(known)) return 'reset';
      // A warning that the glass may be driven stands until the display is seen to be off.
      if (phase === 'unknown' && event.values[known.chip.display.enable] !== 0) return phase;
      return bySwitches(known, event.values);
    case 'manual-commands': {
      const mayHaveChanged = hasWrittenSwitch(known) || phase === 'running' || isRunning(known);
      return mayHaveChanged && !isInSequence(phase) ? bySwitches(known) : phase;
    }
  }
}

/**
 * The phase to display. `lost` is not stored, so that the stored phase still tells whether the
 * module was left on.
 */
export const shownPhase = (phase: Phase, isAdapterLost: boolean): Phase =>
  isAdapterLost ? 'lost' : phase;

const AFTER_SWITCH_OFF: Record<Safety, Phase> = {
  confirmed: 'off',
  sent: 'off',
  unreached: 'idle',
  failed: 'unknown',
};

function bySwitches(known: Knowledge, read: Fields = {}): Phase {
  if (isRunning(known)) return 'running';
  return isStopped(known, read) ? 'altered' : 'unknown';
}

export const mayBeOn = (phase: Phase): boolean => phase !== 'idle' && phase !== 'off';

export const isInSequence = (phase: Phase): boolean => phase === 'starting' || phase === 'stopping';

/** Whether the glass may be driven, with no sequence looking after it. */
export const isExposed = (phase: Phase): boolean => mayBeOn(phase) && !isInSequence(phase);

/** Polling goes on while a chip that has been set up may drive the glass or run its pump. */
export const needsWatching = (phase: Phase, known: Knowledge): boolean =>
  phase === 'altered' || phase === 'unknown' ? mayDriveGlass(known) : phase === 'running';
