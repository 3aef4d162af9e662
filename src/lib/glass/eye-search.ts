/**
 * Finding the window of good contrast by eye. Two edges are bisected at once: the step from which
 * lit elements are solid, and the step from which unlit ones show. Each look narrows both.
 */

export interface Look {
  readonly step: number;
  readonly isSolid: boolean;
  readonly isGhosting: boolean;
}

export type Search =
  | { readonly kind: 'look'; readonly step: number }
  /** Every step from `first` to `last` is good. */
  | {
      readonly kind: 'window';
      readonly step: number;
      readonly first: number;
      readonly last: number;
    }
  /** Unlit elements show before lit ones are solid. */
  | { readonly kind: 'compromise'; readonly step: number }
  | { readonly kind: 'always-faint' | 'always-ghosting' };

/**
 * An edge is located well enough once its uncertainty is at most this share of the window's width.
 */
const PRECISION = 1 / 4;

/**
 * The next step to look at, or the result. The steps are `steps` rising voltages, counted from 0.
 */
export function search(steps: number, looks: readonly Look[]): Search {
  const edge = (isPast: (look: Look) => boolean): { before: number; after: number } => ({
    before: Math.max(-1, ...looks.filter((it) => !isPast(it)).map(({ step }) => step)),
    after: Math.min(steps, ...looks.filter(isPast).map(({ step }) => step)),
  });
  const solid = edge((it) => it.isSolid);
  const ghost = edge((it) => it.isGhosting);
  const first = solid.after;
  const last = ghost.before;

  const { before, after } =
    solid.after - solid.before >= ghost.after - ghost.before ? solid : ghost;
  if (after - before > Math.max(1, Math.abs(last - first) * PRECISION)) {
    return { kind: 'look', step: Math.floor((before + after) / 2) };
  }
  if (first === steps) return { kind: 'always-faint' };
  if (last < 0) return { kind: 'always-ghosting' };
  const step = Math.round((first + last) / 2);
  return first <= last ? { kind: 'window', step, first, last } : { kind: 'compromise', step };
}
