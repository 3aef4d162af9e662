/**
 * Rows that have to wait for the end of the file, to be sorted or cut at pauses. There may be
 * millions, so they lie in typed arrays. Each has two values and a mark, as its reader sees fit.
 */
export interface TimedRow {
  readonly line: number;
  /** In microseconds, or in samples. */
  readonly at: number;
  readonly first: number;
  readonly second: number;
  readonly mark: number;
}

/** Stands for a value that a row does not have. */
export const NONE = -1;

const WIDTH = 4;

export class TimedRows {
  length = 0;
  private times = new Float64Array(256);
  private values = new Int32Array(256 * WIDTH);

  push({ line, at, first, second, mark }: TimedRow): void {
    if (this.length === this.times.length) this.grow();
    const { values } = this;
    const start = this.length * WIDTH;
    this.times[this.length++] = at;
    values[start] = line;
    values[start + 1] = first;
    values[start + 2] = second;
    values[start + 3] = mark;
  }

  timeOf(index: number): number {
    return this.times[index] ?? NaN;
  }

  /** The time since the row before; 0 for the first. */
  gapBefore(index: number): number {
    return index > 0 ? this.timeOf(index) - this.timeOf(index - 1) : 0;
  }

  row(index: number): TimedRow {
    const { values } = this;
    const start = index * WIDTH;
    return {
      at: this.timeOf(index),
      line: values[start] ?? 0,
      first: values[start + 1] ?? NONE,
      second: values[start + 2] ?? NONE,
      mark: values[start + 3] ?? 0,
    };
  }

  *[Symbol.iterator](): Generator<TimedRow> {
    for (let index = 0; index < this.length; index++) yield this.row(index);
  }

  /** The rows by time, with ties in place. Unchanged if a row has no time. */
  *byTime(): Generator<TimedRow> {
    const times = this.times.subarray(0, this.length);
    const isInOrder = times.every((_, index) => this.gapBefore(index) >= 0);
    if (isInOrder || times.includes(NaN)) return yield* this;
    const order = new Uint32Array(this.length).map((_, index) => index);
    order.sort((a, b) => this.timeOf(a) - this.timeOf(b) || a - b);
    for (const index of order) yield this.row(index);
  }

  private grow(): void {
    const { times, values } = this;
    this.times = new Float64Array(2 * times.length);
    this.times.set(times);
    this.values = new Int32Array(2 * values.length);
    this.values.set(values);
  }
}
