/** What a capture does not say. Each guess is shown, and a user can overrule it. */

export const GUESSES = {
  addressBits: { label: 'Addresses', options: { 7: '7-bit', 8: '8-bit' } },
  radix: { label: 'Numbers', options: { hex: 'Hex', decimal: 'Decimal', ascii: 'ASCII' } },
  firstByte: {
    label: 'First byte',
    options: { address: 'I²C address', data: 'I²C data', spi: 'SPI data' },
  },
  spiLines: {
    label: 'SPI lines',
    options: { mosi: 'All MOSI', 'miso-first': 'MISO, then MOSI', 'mosi-first': 'MOSI, then MISO' },
  },
} as const;

type Listed = keyof typeof GUESSES;

export type Overrules = {
  readonly [Key in Listed]?:
    `${Extract<keyof (typeof GUESSES)[Key]['options'], string | number>}` | undefined;
} & {
  /** A pause of this many byte times ends a transfer, where boundaries were not recorded. */
  readonly gap?: number | undefined;
  /** The one analyzer to read, of several in a file. */
  readonly analyzer?: string | undefined;
};
