/** The kinds of number that people type. */

export interface Unit {
  /** The ways to write the unit, in lower case. */
  readonly spellings: readonly string[];
  /** The power of ten that converts this unit to the quantity's base unit: -3 for mV. */
  readonly exponent: number;
  /** Whether values in this unit run into the thousands, so that `8,500` can mean two things. */
  readonly hasThousands?: boolean;
}

export interface Quantity {
  /** Completes "Expected …". */
  readonly expected: string;
  /** The first unit is assumed where none is typed. */
  readonly units: readonly [Unit, ...Unit[]];
  /** Whole numbers can also be typed in hex and binary. */
  readonly isWhole?: boolean;
  readonly mayBeNegative?: boolean;
}

export const VOLTS: Quantity = {
  expected: 'volts, such as 8.5 or 8500 mV',
  units: [
    { spellings: ['v', 'volt', 'volts', 'v rms', 'vrms'], exponent: 0 },
    { spellings: ['mv'], exponent: -3, hasThousands: true },
  ],
};

export const HERTZ: Quantity = {
  expected: 'a whole number of hertz, such as 9600 or 64 kHz',
  units: [
    { spellings: ['hz'], exponent: 0, hasThousands: true },
    { spellings: ['khz', 'k'], exponent: 3 },
    { spellings: ['mhz'], exponent: 6 },
  ],
  isWhole: true,
};

export const CELSIUS: Quantity = {
  expected: 'degrees Celsius, such as -20 or 25 °C',
  units: [{ spellings: ['°c', '° c', 'ºc', '℃', 'c', '°', '\uFFFDc'], exponent: 0 }],
  mayBeNegative: true,
};

export const PERCENT: Quantity = {
  expected: 'a percentage, such as 2.5',
  units: [{ spellings: ['%'], exponent: 0 }],
};

export const RATIO: Quantity = {
  expected: 'a number, such as 1.6',
  units: [{ spellings: [], exponent: 0 }],
};

/** Codes, addresses and counts. */
export const INTEGER: Quantity = {
  expected: 'a whole number, such as 58, 0x3A or 3Ah',
  units: [{ spellings: [], exponent: 0, hasThousands: true }],
  isWhole: true,
};
