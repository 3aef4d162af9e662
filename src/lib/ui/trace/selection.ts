/** A run of trace lines, by their ids, which stay the same when lines are filtered or dropped. */
import type { TraceEntry } from '../../bench/trace.ts';

export interface Selection {
  /** The line at which the selection began. */
  readonly anchor: number;
  /** The line that the arrow keys move from. */
  readonly cursor: number;
}

export const isSelected = (selection: Selection | undefined, id: number): boolean =>
  selection !== undefined &&
  id >= Math.min(selection.anchor, selection.cursor) &&
  id <= Math.max(selection.anchor, selection.cursor);

export const selectedIn = (
  entries: readonly TraceEntry[],
  selection: Selection | undefined,
): TraceEntry[] => (selection ? entries.filter(({ id }) => isSelected(selection, id)) : []);
