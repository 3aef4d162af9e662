/** Sorts things on a glass into lines, as one would read them. */
import { centreOf, type Box } from '../../glass/outlines.ts';

export interface Placed {
  readonly box: Box;
  /** Text decides where the lines are. Icons join them, or make lines of their own. */
  readonly isText: boolean;
}

/** Two things are one above the other if they share this part of the wider one. */
const STACKED_OVERLAP_DIVISOR = 3;

/** The lines from the top down, each from left to right. */
export function inReadingOrder<T extends Placed>(items: readonly T[]): T[][] {
  const lines: { box: Box; items: T[] }[] = [];
  const tallestFirst = items.toSorted(
    (a, b) => Number(b.isText) - Number(a.isText) || b.box[3] - a.box[3],
  );
  for (const item of tallestFirst) {
    const [, y] = centreOf(item.box);
    const line = lines.find(({ box: [, top, , height] }) => y >= top && y <= top + height);
    if (line) line.items.push(item);
    else lines.push({ box: item.box, items: [item] });
  }
  return lines
    .sort((a, b) => centreOf(a.box)[1] - centreOf(b.box)[1])
    .map((line) => line.items.sort(leftOrUpperFirst));
}

/** Of two small rows beside a tall one, the upper comes first. */
function leftOrUpperFirst({ box: a }: Placed, { box: b }: Placed): number {
  const shared = Math.min(a[0] + a[2], b[0] + b[2]) - Math.max(a[0], b[0]);
  const isStacked =
    shared > Math.max(a[2], b[2]) / STACKED_OVERLAP_DIVISOR &&
    Math.abs(a[1] - b[1]) > Math.min(a[3], b[3]) / 2;
  return isStacked ? a[1] - b[1] : a[0] - b[0];
}
