import { fieldMask } from './bit-pattern.ts';
import type { Chip } from './chip.ts';
import type { Coded, Command } from './command.ts';
import { Registers } from './registers.ts';

/** Meanings by code; `null` marks a code that is undefined. */
export const oneOf =
  (...meanings: (string | null)[]): Coded['meaning'] =>
  (code) =>
    meanings[code] ?? undefined;

export const OFF_ON = oneOf('off', 'on');

export const carries = (command: Command, symbol: string): boolean =>
  command.sentWith === symbol || command.pattern.slices.some((slice) => slice.symbol === symbol);

export const highestCode = (chip: Chip, symbol: string): number =>
  chip.commands
    .flatMap((command) => command.pattern.slices)
    .reduce((mask, slice) => (slice.symbol === symbol ? mask | fieldMask(slice) : mask), 0);

/** A field, or a flag of the status bytes. */
export function codedOf(chip: Chip, symbol: string): Coded {
  const coded = chip.fields[symbol] ?? chip.readout?.flags[symbol];
  if (!coded) throw new Error(`The ${chip.id} has no field ${symbol}.`);
  return coded;
}

/** The defined codes of a field; of several with one meaning, the first. */
export function choices(chip: Chip, symbol: string): { code: number; meaning: string }[] {
  const found = new Map<string, number>();
  for (let code = 0; code <= highestCode(chip, symbol); code++) {
    const meaning = codedOf(chip, symbol).meaning(code);
    if (meaning !== undefined && !found.has(meaning)) found.set(meaning, code);
  }
  return Array.from(found, ([meaning, code]) => ({ code, meaning }));
}

/** For example `CPC=1 (3 × VDD2)`. */
export function describeField(chip: Chip, symbol: string, code: number): string {
  const meaning = codedOf(chip, symbol).meaning(code) ?? 'undefined';
  return meaning === String(code) ? `${symbol}=${code}` : `${symbol}=${code} (${meaning})`;
}

export const unknownRegisters = (chip: Chip): Registers =>
  Registers.unknown(
    Object.entries(chip.fields).map(([symbol, { reset }]) => [
      symbol,
      reset,
      highestCode(chip, symbol),
    ]),
  );

/** Cached, because one move of a slider needs a chip's reset values dozens of times. */
const afterReset = new WeakMap<Chip, Registers>();

export function resetRegisters(chip: Chip): Registers {
  const cached = afterReset.get(chip);
  if (cached) return cached;
  const known = Object.entries(chip.fields)
    .filter(([, field]) => field.resetEvidence !== 'unconfirmed')
    .map(([symbol, field]) => [symbol, field.reset]);
  const registers = unknownRegisters(chip).with(Object.fromEntries(known));
  afterReset.set(chip, registers);
  return registers;
}
