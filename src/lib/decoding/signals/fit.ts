/** How well a choice of channels explains the signals. */

export interface WiringFit<Wiring> {
  readonly wiring: Wiring;
  /** Whether the signals mark where transfers begin and end. */
  readonly isFramed: boolean;
  readonly isForChip: boolean;
  /** Whole transfers less broken ones. */
  readonly transfers: number;
}

/** The first of the items that do best by the first merit, then by the second, and so on. */
export function best<T>(
  items: readonly T[],
  meritsOf: (item: T) => (number | boolean)[],
): T | undefined {
  const ranked = items.map((item) => ({ item, merits: meritsOf(item).map(Number) }));
  ranked.sort(
    (a, b) => b.merits.map((merit, at) => merit - (a.merits[at] ?? 0)).find((it) => it !== 0) ?? 0,
  );
  return ranked[0]?.item;
}
