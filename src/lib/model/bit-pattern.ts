/** Part of a field inside a byte: `width` bits from bit `from` of the field, at bit `at`. */
export interface Slice {
  readonly symbol: string;
  readonly from: number;
  readonly width: number;
  readonly at: number;
}

export interface BitPattern {
  readonly fixedMask: number;
  readonly fixedBits: number;
  readonly slices: readonly Slice[];
}

/**
 * Reads a byte as data sheets print it, from bit 7 down: `'10000 CPE CPC[1:0]'`. A dash is a bit
 * that has to be written as 0, and an x one that does not matter.
 */
export function bits(text: string): BitPattern {
  const slices: Slice[] = [];
  let at = 8;
  let fixedMask = 0;
  let fixedBits = 0;
  for (const word of text.split(' ')) {
    if (word === 'x') {
      at--;
    } else if (/^[01-]+$/.test(word)) {
      at -= word.length;
      fixedMask |= ones(word.length) << at;
      fixedBits |= parseInt(word.replaceAll('-', '0'), 2) << at;
    } else {
      const [symbol = word, high = '0', low = high] = word.split(/[[:\]]/).filter(Boolean);
      const width = Number(high) - Number(low) + 1;
      at -= width;
      slices.push({ symbol, from: Number(low), width, at });
    }
  }
  if (at !== 0) throw new Error(`"${text}" describes ${8 - at} bits, not 8.`);
  return { fixedMask, fixedBits, slices };
}

export const ones = (width: number): number => (1 << width) - 1;

export const matches = (pattern: BitPattern, byte: number): boolean =>
  (byte & pattern.fixedMask) === pattern.fixedBits;

export const pack = (pattern: BitPattern, valueOf: (symbol: string) => number): number =>
  pattern.slices.reduce(
    (byte, { symbol, from, width, at }) => byte | (((valueOf(symbol) >> from) & ones(width)) << at),
    pattern.fixedBits,
  );

/** The slice's bits out of a byte, moved to their place in the field. */
export const unpack = ({ from, width, at }: Slice, byte: number): number =>
  ((byte >> at) & ones(width)) << from;

export const fieldMask = ({ from, width }: Slice): number => ones(width) << from;
