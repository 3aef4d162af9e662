/** The figures and words that several parts of the screen show. */
import type { Phase } from '../bench/phase.ts';
import type { BenchView } from '../bench/view.ts';
import { canRead } from '../model/chip-limits.ts';
import type { Chip } from '../model/chip.ts';
import { codedOf } from '../model/fields.ts';
import type { Finding } from '../model/finding.ts';
import { BUS_NAMES, vdd2Of, type Setup } from '../model/setup.ts';
import { commonRegisters } from '../model/state.ts';
import { codeSpan, isDirect, targetVolts } from '../model/vlcd.ts';
import { usesPump } from '../planning/settings.ts';
import { targetFields } from '../planning/target.ts';
import type { Tone } from './tone.ts';

export const findingTone = (severity: Finding['severity']): Tone =>
  severity === 'unwise' ? 'busy' : 'bad';

const PHASES: Record<Phase, { label: string; tone: Tone }> = {
  idle: { label: 'not started', tone: 'plain' },
  starting: { label: 'starting', tone: 'busy' },
  running: { label: 'running', tone: 'good' },
  stopping: { label: 'powering down', tone: 'busy' },
  off: { label: 'off', tone: 'plain' },
  altered: { label: 'not running', tone: 'busy' },
  reset: { label: 'chip has reset', tone: 'bad' },
  unknown: { label: 'state unknown', tone: 'bad' },
  lost: { label: 'adapter disconnected', tone: 'bad' },
};

export function phaseOf(chip: Chip, setup: Setup, view: BenchView): { label: string; tone: Tone } {
  if (view.phase !== 'running') return PHASES[view.phase];
  if (isSilent(chip, setup, view)) return { label: 'not answering', tone: 'bad' };
  if (isCorrupted(view)) return { label: 'running, registers corrupted', tone: 'busy' };
  return isHeard(chip, setup) ? PHASES.running : { label: 'running, unconfirmed', tone: 'busy' };
}

/** Whether a chip that can be read has stopped giving a status that makes sense. */
export function isSilent(chip: Chip, setup: Setup, { readings, problem }: BenchView): boolean {
  const { status } = readings;
  return (
    canRead(chip, setup) &&
    (status ? status.doubt?.rule === 'status-invalid' : problem !== undefined)
  );
}

export const isCorrupted = ({ phase, readings }: BenchView): boolean =>
  phase === 'running' && readings.status?.doubt?.rule === 'emc-code';

/** Whether anything at all comes back from the chip: an ACK, or a status. */
export const isHeard = (chip: Chip, setup: Setup): boolean =>
  canRead(chip, setup) || (setup.bus === 'i2c' && !setup.ignoreAck);

/** Why there is no status to show. */
export const whyUnread = (chip: Chip, setup: Setup): string =>
  chip.readout?.buses.includes(setup.bus)
    ? 'Reads are off for this connection.'
    : `The ${chip.id} cannot be read${chip.readout ? ` on ${BUS_NAMES[setup.bus]}` : ''}.`;

/** Whether the chip is known to hold the settings. */
export function isWritten(chip: Chip, setup: Setup, { settings, state }: BenchView): boolean {
  const known = commonRegisters(state).knownFields();
  return Object.entries(targetFields(chip, setup, settings)).every(
    ([symbol, code]) => known[symbol] === code,
  );
}

/**
 * V_LCD as last written, with compensation for the last temperature read. `undefined` if it is off
 * or not known.
 */
export function presentVolts(chip: Chip, setup: Setup, view: BenchView): number | undefined {
  if (!usesPump(chip, setup)) return view.phase === 'running' ? view.settings.vlcdVolts : undefined;
  const { registers } = view.state;
  const { temperature } = view.readings;
  if (registers.known(chip.pump.enable) !== 1) return undefined;
  if (registers.known(chip.pump.voltage) === undefined) return undefined;
  const { min, max } = codeSpan(chip.pump, registers);
  const followsTemperature = min !== max && !isDirect(chip.pump, registers.known(chip.pump.factor));
  if (followsTemperature && !temperature) return undefined;
  const code = temperature?.celsius === undefined ? undefined : temperature.code;
  return targetVolts(chip, registers, vdd2Of(setup), code);
}

export interface StatusRow {
  readonly symbol: string;
  readonly name: string;
  readonly code: number | undefined;
  readonly meaning: string;
  /** For a field: the code that had been written when it was read, if that was known. */
  readonly written: number | undefined;
  readonly tone: Tone;
  /** Whether this item is one of the status lamps that stay in view on every page. */
  readonly isLamp: boolean;
}

/** Every item of the status bytes, as last read. */
export function statusRows(chip: Chip, { readings: { status } }: BenchView): StatusRow[] {
  const { readout, display, pump } = chip;
  if (!readout) return [];
  const { pumpReady, resetFlag, emcCode, aliases, flags } = readout;
  const lamps = [display.enable, pump?.enable, pumpReady, resetFlag, emcCode?.symbol];
  const symbols = new Set(readout.status.flatMap(({ slices }) => slices.map((it) => it.symbol)));

  const toneOf = (symbol: string, code: number | undefined): Tone => {
    if (code === undefined || !lamps.includes(symbol)) return 'plain';
    if (symbol === emcCode?.symbol) return status?.doubt ? 'bad' : 'good';
    return code === 0 ? 'plain' : symbol === resetFlag ? 'bad' : 'good';
  };
  const rank = (symbol: string): number =>
    lamps.includes(symbol) ? lamps.indexOf(symbol) : lamps.length + Number(symbol in flags);

  return [...symbols]
    .sort((a, b) => rank(a) - rank(b))
    .map((symbol) => {
      const code = status?.values[symbol];
      const { name, meaning } = codedOf(chip, symbol);
      return {
        symbol: aliases?.[symbol] ?? symbol,
        name,
        code,
        written: status?.written[symbol],
        meaning: code === undefined ? '–' : (meaning(code) ?? 'undefined'),
        tone: toneOf(symbol, code),
        isLamp: lamps.includes(symbol),
      };
    });
}
