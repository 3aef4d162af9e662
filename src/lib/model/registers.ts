/** Codes by the data sheet's symbols. */
export type Fields = Readonly<Record<string, number>>;

export const pick = (fields: Fields, keep: (symbol: string) => boolean): Fields =>
  Object.fromEntries(Object.entries(fields).filter(([symbol]) => keep(symbol)));

/**
 * What all of one chip's `Registers` share: each field's place in the arrays, and a mask of its
 * bits.
 */
type Slots = ReadonlyMap<string, { readonly at: number; readonly all: number }>;

/**
 * What is known of a chip's fields, bit by bit: V_LCD is written in two halves, and a failed
 * transfer can leave one of them in doubt. Immutable. Every byte on the bus makes a copy, which
 * is why the fields lie in arrays.
 */
export class Registers {
  private constructor(
    private readonly slots: Slots,
    private readonly values: readonly number[],
    /** For each field, a mask of the bits of its value that are only a guess. */
    private readonly doubts: readonly number[],
  ) {}

  /**
   * Registers of which nothing is known. Each field comes with a guess and a mask of all its bits.
   */
  static unknown(fields: [symbol: string, guess: number, all: number][]): Registers {
    const slots = new Map(fields.map(([symbol, , all], at) => [symbol, { at, all }]));
    return new Registers(
      slots,
      fields.map(([, guess]) => guess),
      fields.map(([, , all]) => all),
    );
  }

  /** The best guess. No safety check may rest on it: those use `known` and `range`. */
  get(symbol: string): number {
    return this.values[this.slot(symbol).at] ?? 0;
  }

  known(symbol: string): number | undefined {
    const { at } = this.slot(symbol);
    return this.doubts[at] === 0 ? this.values[at] : undefined;
  }

  /** The lowest and highest code that the field can hold. */
  range(symbol: string): [number, number] {
    const value = this.get(symbol);
    const doubt = this.doubt(symbol);
    return [value & ~doubt, value | doubt];
  }

  knownFields(): Fields {
    const known = [...this.slots.keys()].filter((symbol) => this.doubt(symbol) === 0);
    return Object.fromEntries(known.map((symbol) => [symbol, this.get(symbol)]));
  }

  with(changes: Fields): Registers {
    const values = this.values.slice();
    const doubts = this.doubts.slice();
    for (const [symbol, value] of Object.entries(changes)) {
      const { at } = this.slot(symbol);
      values[at] = value;
      doubts[at] = 0;
    }
    return new Registers(this.slots, values, doubts);
  }

  /** For a pointer that moves on: a field of which any bit was a guess is now a guess as a whole. */
  movedTo(changes: Fields): Registers {
    const values = this.values.slice();
    const doubted: string[] = [];
    for (const symbol in changes) {
      const { at } = this.slot(symbol);
      values[at] = changes[symbol] ?? 0;
      if (this.doubts[at] !== 0) doubted.push(symbol);
    }
    const moved = new Registers(this.slots, values, this.doubts);
    return doubted.length > 0 ? moved.forget(doubted) : moved;
  }

  withBits(symbol: string, mask: number, bits: number): Registers {
    const values = this.values.slice();
    const doubts = this.doubts.slice();
    const { at } = this.slot(symbol);
    values[at] = (this.get(symbol) & ~mask) | bits;
    doubts[at] = this.doubt(symbol) & ~mask;
    return new Registers(this.slots, values, doubts);
  }

  /** The same guesses, with these fields no longer known. */
  forget(symbols: Iterable<string>): Registers {
    const doubts = this.doubts.slice();
    for (const symbol of symbols) doubts[this.slot(symbol).at] = this.slot(symbol).all;
    return new Registers(this.slots, this.values, doubts);
  }

  /** What is known when the chip holds either these values or `other`'s. */
  either(other: Registers): Registers {
    const doubts = [...this.slots.keys()].map(
      (symbol) => this.doubt(symbol) | other.doubt(symbol) | (this.get(symbol) ^ other.get(symbol)),
    );
    return new Registers(this.slots, this.values, doubts);
  }

  private doubt(symbol: string): number {
    return this.doubts[this.slot(symbol).at] ?? 0;
  }

  private slot(symbol: string): { at: number; all: number } {
    const slot = this.slots.get(symbol);
    if (!slot) throw new Error(`The chip has no field ${symbol}.`);
    return slot;
  }
}
