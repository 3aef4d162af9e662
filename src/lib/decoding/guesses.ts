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
  bus: { label: 'Bus', options: { i2c: 'I²C', spi: 'SPI' } },
  spiEdge: { label: 'Data is valid at', options: { rising: 'Rising SCL', falling: 'Falling SCL' } },
  ceActive: { label: 'CE is active', options: { low: 'Low', high: 'High' } },
} as const;

/** The lines of a bus, for each of which a capture of edges has a channel. */
export const CHANNEL_ROLES = {
  scl: { line: 'SCL', isOptional: false },
  sda: { line: 'SDA', isOptional: false },
  mosi: { line: 'MOSI', isOptional: false },
  miso: { line: 'MISO', isOptional: true },
  ce: { line: 'CE', isOptional: true },
} as const;

/** Stands in place of a channel's name for an optional line that was not recorded. */
export const NO_CHANNEL = 'none';

export type ChannelRole = keyof typeof CHANNEL_ROLES;

type Listed = keyof typeof GUESSES;

export type Overrules = {
  readonly [Key in Listed]?:
    `${Extract<keyof (typeof GUESSES)[Key]['options'], string | number>}` | undefined;
} & { readonly [Key in ChannelRole]?: string | undefined } & {
  /** A pause of this many byte times ends a transfer, where boundaries were not recorded. */
  readonly gap?: number | undefined;
  /** The one analyzer to read, of several in a file. */
  readonly analyzer?: string | undefined;
};
