/** Where a connection stands, and what moves it on outside a sequence. */
import type { Fields } from '../model/registers.ts';
import { chipsOf, commonRegisters } from '../model/state.ts';
import { runningSwitches } from '../planning/settings.ts';
import type { Link } from './link.ts';
import type { Safety } from './perform.ts';

export type Phase =
  /** Connected, and no sequence has reached the chip yet. */
  | 'idle'
  | 'starting'
  | 'running'
  | 'stopping'
  | 'off'
  /** Neither running nor powered down: commands by hand, or an upset, have left it in between. */
  | 'altered'
  /** The chip has reset by itself. */
  | 'reset'
  /** Something failed, and the display or the pump may be on or off. */
  | 'unknown'
  /** The adapter is gone. */
  | 'lost';

type Shadow = Pick<Link, 'chip' | 'setup' | 'state' | 'written'>;

export const mayBeOn = (phase: Phase): boolean => phase !== 'idle' && phase !== 'off';

export const isInSequence = (phase: Phase): boolean => phase === 'starting' || phase === 'stopping';

function areSwitchesOn({ chip, setup, state }: Shadow): boolean {
  const registers = commonRegisters(state);
  return Object.entries(runningSwitches(chip, setup)).every(
    ([symbol, code]) => registers.known(symbol) === code,
  );
}

/** Whether the glass may be driven, with no sequence looking after it. */
export const isExposed = (phase: Phase): boolean => mayBeOn(phase) && !isInSequence(phase);

export function isRunning(shadow: Shadow): boolean {
  const { chip, state } = shadow;
  const { multiplex } = chip.display;
  const agree =
    !multiplex || commonRegisters(state).known(multiplex) === state.registers.known(multiplex);
  return agree && areSwitchesOn(shadow);
}

/** Polling goes on while a chip that has been set up may drive the glass or run its pump. */
export function needsWatching(phase: Phase, { chip, state }: Shadow): boolean {
  if (phase !== 'altered' && phase !== 'unknown') return phase === 'running';
  const registers = commonRegisters(state);
  const mayBeSet = (symbol?: string): boolean => !!symbol && registers.known(symbol) !== 0;
  return state.initialized === true && [chip.display.enable, chip.pump?.enable].some(mayBeSet);
}

export const AFTER_SWITCH_OFF: Record<Safety, Phase> = {
  confirmed: 'off',
  sent: 'off',
  unreached: 'idle',
  failed: 'unknown',
};

export function afterStatus(phase: Phase, shadow: Shadow, read: Fields): Phase {
  const hasReset = chipsOf(shadow.state).some(({ initialized }) => initialized === false);
  if (hasReset) return 'reset';
  // An alarm stands until the display is seen to be off.
  if (phase === 'unknown' && read[shadow.chip.display.enable] !== 0) return phase;
  return byState(shadow, read);
}

export function afterManualCommands(phase: Phase, shadow: Shadow): Phase {
  const { chip, setup, written } = shadow;
  const hasSwitched = Object.keys(runningSwitches(chip, setup)).some((it) => written.has(it));
  const mayHaveChanged = hasSwitched || phase === 'running' || isRunning(shadow);
  return mayHaveChanged && !isInSequence(phase) ? byState(shadow) : phase;
}

/** To say that it is not running takes a switch that was written or read so. */
function byState(shadow: Shadow, read: Fields = {}): Phase {
  if (isRunning(shadow)) return 'running';
  const switches = Object.entries(runningSwitches(shadow.chip, shadow.setup));
  const isStopped = chipsOf(shadow.state).some(({ registers }) =>
    switches.some(([symbol, code]) => (registers.known(symbol) ?? read[symbol] ?? code) !== code),
  );
  // With all switches on, it is the chips of a cascade that disagree on the multiplex mode.
  return isStopped || areSwitchesOn(shadow) ? 'altered' : 'unknown';
}
