/** The point of a transfer in a few words, such as "Display on, pump ready". */
import { countBytes } from '../bus/hex.ts';
import { formatCelsius, type Reading, type StatusReading } from '../codec/readings.ts';
import type { Chip } from '../model/chip.ts';
import { codedOf } from '../model/fields.ts';
import type { Registers } from '../model/registers.ts';
import type { Interpretation } from './interpreter.ts';

/** `before` is what the chip held when the transfer began. */
export function gistOf(chip: Chip, before: Registers, transfer: Interpretation): string {
  const { decoded, reading } = transfer;
  const phrases = [
    ...(reading ? [readingPhrase(chip, reading)] : []),
    ...ramPhrase(transfer),
    ...settingPhrases(chip, before, transfer),
  ];
  // Commands without a setting, such as a reset or a pointer, have only their names.
  const names = decoded.map((it) => it.replace(/ \S+=.*/, '').replace(/[_-]/g, ' '));
  const text = [...new Set(phrases.length > 0 ? phrases : names)].join(', ');
  return text.charAt(0).toUpperCase() + text.slice(1) || 'No command';
}

function ramPhrase({ ramBytes, firstColumn, findings }: Interpretation): string[] {
  if (!ramBytes) return [];
  const isPlaced =
    firstColumn !== undefined && !findings.some(({ rule }) => rule === 'ram-pointer-unset');
  return [`wrote ${countBytes(ramBytes)} of RAM${isPlaced ? ` from column ${firstColumn}` : ''}`];
}

/** The settings that have changed, or else those that were written again. Switches come first. */
function settingPhrases(
  chip: Chip,
  before: Registers,
  { state: { registers }, written, reading, ramBytes }: Interpretation,
): string[] {
  const { ram, readout, cascade, commands, display, pump } = chip;
  const pointers = [...ram.pointer, ...commands.map(({ at }) => at?.pointer)];
  const addressing = [...pointers, readout?.select, cascade?.select];
  const settings = [...written].filter((symbol) => !addressing.includes(symbol));
  // A reading that shows a reset makes every register unknown, which is no change that was written.
  const changed = settings.filter(
    (symbol) => (registers.known(symbol) ?? before.known(symbol)) !== before.known(symbol),
  );
  const isSwitch = (symbol: string): number =>
    Number(symbol === display.enable || symbol === pump?.enable);
  return (changed.length > 0 || reading || ramBytes ? changed : settings)
    .toSorted((a, b) => isSwitch(b) - isSwitch(a))
    .map((symbol) => {
      const { name, meaning } = codedOf(chip, symbol);
      const code = registers.known(symbol);
      const value = code === undefined ? 'partly written' : (meaning(code) ?? 'undefined');
      return `${inSentence(name)} ${value}`;
    });
}

/** A name that is an ordinary word loses its capital, but not one such as V_LCD or PWM. */
const inSentence = (name: string): string =>
  name.replace(/^[A-Z](?=[a-z])/, (it) => it.toLowerCase());

function readingPhrase(chip: Chip, reading: Reading): string {
  if (reading.kind === 'temperature') return `temperature: ${formatCelsius(reading.celsius)}`;
  if (reading.kind === 'status') return statusPhrase(chip, reading);
  const { bytes, differing } = reading;
  return `read ${countBytes(bytes.length)} of RAM${differing.length > 0 ? ', which differ' : ''}`;
}

function statusPhrase(
  { display, pump, readout }: Chip,
  { values, doubt, mayBeIdleLine }: StatusReading,
): string {
  if (doubt?.rule === 'status-invalid') return 'invalid status';
  if (mayBeIdleLine) return 'status of zeros, or a dead data line';
  const either = (symbol: string | undefined, ifClear: string, ifSet: string): string =>
    symbol === undefined || values[symbol] === undefined ? '' : values[symbol] ? ifSet : ifClear;
  const pumpOn = either(readout?.pumpReady, 'pump not ready', 'pump ready') || 'pump on';
  const parts = [
    either(display.enable, 'display off', 'display on'),
    either(pump?.enable, 'pump off', pumpOn),
    either(readout?.resetFlag, '', 'reset flag set'),
  ];
  return parts.filter(Boolean).join(', ') || 'the chip answers';
}
