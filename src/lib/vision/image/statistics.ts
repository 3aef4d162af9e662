/** Averages that a few wild values cannot spoil, and least squares. */

/** A smaller pivot is rounding error. */
const LEAST_PIVOT = 1e-12;
/** The golden ratio less 1. Its multiples spread most evenly between 0 and 1. */
const GOLDEN_FRACTION = 0.618034;

export function mean(values: ArrayLike<number>): number {
  let sum = 0;
  for (let index = 0; index < values.length; index++) sum += values[index] ?? 0;
  return values.length > 0 ? sum / values.length : 0;
}

/** The value that this share of all values lies below; 0 if there are none. */
export function quantile(values: ArrayLike<number>, share: number): number {
  const sorted = Float64Array.from(values).sort();
  return sorted[Math.min(sorted.length - 1, Math.floor(share * sorted.length))] ?? 0;
}

export const median = (values: ArrayLike<number>): number => quantile(values, 0.5);

export const dot = (a: readonly number[], b: readonly number[]): number =>
  a.reduce((sum, it, index) => sum + it * (b[index] ?? 0), 0);

/** The item with the highest score. Of equals, the first wins. */
export function bestOf<T>(items: Iterable<T>, score: (item: T) => number): T | undefined {
  let best: T | undefined;
  let bestScore = -Infinity;
  for (const item of items) {
    const own = score(item);
    if (own <= bestScore) continue;
    best = item;
    bestScore = own;
  }
  return best;
}

export function grouped<T, K>(items: Iterable<T>, keyOf: (item: T) => K): Map<K, T[]> {
  const groups = new Map<K, T[]>();
  for (const item of items) {
    const key = keyOf(item);
    const group = groups.get(key);
    if (group) group.push(item);
    else groups.set(key, [item]);
  }
  return groups;
}

/** The sum of the terms, each times its unknown, should come to the value. */
export interface Equation {
  readonly terms: readonly number[];
  readonly value: number;
  readonly weight?: number;
}

/** The unknowns that fit the equations best. One that they leave open comes out as 0. */
export function leastSquares(unknowns: number, equations: Iterable<Equation>): number[] {
  const stride = unknowns + 1;
  const table = new Float64Array(unknowns * stride);
  const at = (row: number, column: number): number => table[row * stride + column] ?? 0;
  for (const { terms, value, weight = 1 } of equations) {
    terms.forEach((term, row) => {
      for (let column = 0; column <= unknowns; column++)
        table[row * stride + column] = at(row, column) + weight * term * (terms[column] ?? value);
    });
  }
  // The normal equations are symmetric and positive, so elimination needs no change of rows.
  const isOpen = (row: number): boolean => at(row, row) < LEAST_PIVOT;
  for (let pivot = 0; pivot < unknowns; pivot++) {
    if (isOpen(pivot)) continue;
    for (let row = 0; row < unknowns; row++) {
      const factor = row === pivot ? 0 : at(row, pivot) / at(pivot, pivot);
      for (let column = pivot; column <= unknowns; column++)
        table[row * stride + column] = at(row, column) - factor * at(pivot, column);
    }
  }
  return Array.from({ length: unknowns }, (_, row) =>
    isOpen(row) ? 0 : at(row, unknowns) / at(row, row),
  );
}

/** At most so many items, spread evenly. The golden ratio keeps them from lining up with the rows. */
export function thinned<T>(items: readonly T[], most: number): T[] {
  return items.filter((_, index) => (index * GOLDEN_FRACTION) % 1 < most / items.length);
}
