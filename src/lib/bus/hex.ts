export const hexByte = (byte: number): string => byte.toString(16).toUpperCase().padStart(2, '0');

const HEX_BYTES = Array.from({ length: 0x100 }, (_, byte) => hexByte(byte));

export const hex = (bytes: Iterable<number>): string =>
  [...bytes].map((byte) => HEX_BYTES[byte] ?? hexByte(byte)).join(' ');

/** Reads pairs of hex digits, with or without white space between the pairs. */
export function parseHex(text: string): Uint8Array | undefined {
  const words = text.split(/\s+/);
  if (words.some((word) => word.length % 2 !== 0 || /[^0-9a-f]/i.test(word))) return undefined;
  return Uint8Array.from(words.join('').match(/../g) ?? [], (pair) => parseInt(pair, 16));
}

/** Both spellings of an I²C address: 7-bit, then the write byte as it is on the wire. */
export const formatAddress = (address: number): string =>
  `0x${hexByte(address)} (0x${hexByte(address << 1)})`;

export const countBytes = (count: number): string => `${count} byte${count === 1 ? '' : 's'}`;
