/**
 * §8.5.1 gives the polynomial, x⁸ + x⁵ + x⁴ + 1, but neither bit order nor seed. These are the
 * variants that fit it.
 */

/** `sum` is `undefined` at the start of a burst. */
export type Crc = (sum: number | undefined, byte: number) => number;

const POLYNOMIAL = 0x31;
const REFLECTED = 0x8c;

/** Shifts the register left `count` times, with the top bits of `feed` coming in at the low end. */
function shift(register: number, count: number, feed = 0): number {
  for (let bit = 0; bit < count; bit++) {
    const carry = register & 0x80 ? POLYNOMIAL : 0;
    register = (((register << 1) | ((feed >> (7 - bit)) & 1)) ^ carry) & 0xff;
  }
  return register;
}

function reflected(register: number): number {
  for (let bit = 0; bit < 8; bit++) register = (register >> 1) ^ (register & 1 ? REFLECTED : 0);
  return register;
}

export const CRC_VARIANTS = {
  'msb-first': (sum = 0, byte) => shift(sum ^ byte, 8),
  'lsb-first': (sum = 0, byte) => reflected(sum ^ byte),
  'seed-ff': (sum = 0xff, byte) => shift(sum ^ byte, 8),
  unflushed: (sum = 0, byte) => shift(sum, 8, byte),
  'five-bits': (sum = 0, byte) => shift(sum ^ ((byte << 3) & 0xff), 5),
  cleared: () => 0,
} satisfies Record<string, Crc>;
