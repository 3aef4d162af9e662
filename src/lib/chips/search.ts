/**
 * Finding chips by what is known of a module: part of a name, a marking, a size, a bus or an
 * address.
 */
import { hexByte } from '../bus/hex.ts';
import type { Chip } from '../model/chip.ts';
import { chipNamed, CHIPS } from './registry.ts';

/** Lower case, with "40 × 4" as "40x4" and "I²C" as "i2c". */
const normalized = (text: string): string =>
  text
    .normalize('NFKC')
    .toLowerCase()
    .replace(/(\d)\s*[x×*]\s*(\d)/g, '$1x$2');

/** Both spellings of each I²C address, the 7-bit one and the write byte. */
const addressesOf = ({ addresses, maxSpeedHz }: Chip): string[] =>
  maxSpeedHz.i2c ? addresses.flatMap((it) => [hexByte(it), hexByte(it * 2)]) : [];

function fits(chip: Chip, word: string): boolean {
  const description = normalized(
    [chip.id, chip.summary, ...Object.keys(chip.maxSpeedHz)].join(' '),
  );
  const address = word.replace(/^0x|h$/g, '').toUpperCase();
  return description.includes(word) || addressesOf(chip).includes(address);
}

/** The chips that fit every word. One that the whole text names comes first. */
export function searchChips(text: string): Chip[] {
  const named = chipNamed(text);
  const words = normalized(text).split(/[\s,]+/);
  const others = CHIPS.filter((chip) => chip !== named && words.every((word) => fits(chip, word)));
  return named ? [named, ...others] : others;
}
