/** A command's byte from its fields' codes, and the codes from an edited byte. */
import { hexByte } from '../../bus/hex.ts';
import { fieldMask, matches, pack, unpack, type Slice } from '../../model/bit-pattern.ts';
import type { Chip } from '../../model/chip.ts';
import type { Command } from '../../model/command.ts';
import { highestCode } from '../../model/fields.ts';
import type { Fields } from '../../model/registers.ts';

export interface Bit {
  readonly at: number;
  /** `undefined` while its field is not known. */
  readonly value: number | undefined;
  /** Missing for a bit of the opcode, and for one that the chip ignores. */
  readonly slice: Slice | undefined;
}

/** `codes` holds the fields that are known. `undefined` if the byte has any other. */
export const byteOf = ({ pattern }: Command, codes: Fields): number | undefined =>
  pattern.slices.every(({ symbol }) => symbol in codes)
    ? pack(pattern, (symbol) => codes[symbol] ?? 0)
    : undefined;

/** From bit 7 down. */
export function bitsOf({ pattern }: Command, codes: Fields): Bit[] {
  const byte = pack(pattern, (symbol) => codes[symbol] ?? 0);
  return [7, 6, 5, 4, 3, 2, 1, 0].map((at) => {
    const slice = pattern.slices.find((it) => at >= it.at && at < it.at + it.width);
    return { at, slice, value: !slice || slice.symbol in codes ? (byte >> at) & 1 : undefined };
  });
}

/** An edit of a part of a field that is not known starts from the field's reset value. */
const codeToEdit = (chip: Chip, codes: Fields, symbol: string): number =>
  (codes[symbol] ?? chip.fields[symbol]?.reset ?? 0) & highestCode(chip, symbol);

/** The change that inverts a bit. One that is not known becomes 1. */
export function withBitToggled(chip: Chip, codes: Fields, { at, slice, value }: Bit): Fields {
  if (!slice) return {};
  const mask = 1 << (slice.from + at - slice.at);
  const code = codeToEdit(chip, codes, slice.symbol);
  return { [slice.symbol]: value === 1 ? code & ~mask : code | mask };
}

/** The change that makes the command this byte, or the reason why it cannot be. */
export function withByte(
  chip: Chip,
  codes: Fields,
  command: Command,
  byte: number,
): Fields | string {
  const { name, pattern } = command;
  if (!matches(pattern, byte)) {
    const shape = bitsOf(command, {}).map(({ value }) => value ?? 'x');
    return `0x${hexByte(byte)} does not match this ${name} command. Its bit pattern is ${shape.join('')}.`;
  }
  return Object.fromEntries(
    pattern.slices.map((slice) => [
      slice.symbol,
      (codeToEdit(chip, codes, slice.symbol) & ~fieldMask(slice)) | unpack(slice, byte),
    ]),
  );
}
