/** Where the elements of a glass really are, and what shape they have. */
import type { Cell } from './picture.ts';

export type Point = readonly [x: number, y: number];

/** A closed polygon as x, y, x, y and so on. A ring inside another one is a hole. */
export type Ring = readonly number[];

export type Box = readonly [left: number, top: number, width: number, height: number];

/** The glass as seen from the front. x runs to the right and y down, in any one unit. */
export interface Outlines {
  readonly width: number;
  readonly height: number;
  /** All that lights with a cell, except the dots of a matrix. */
  readonly shapes: readonly { readonly cell: Cell; readonly rings: readonly Ring[] }[];
  /** The area that the dots of a matrix fill, by the name of its part. */
  readonly matrices: readonly { readonly name: string; readonly box: Box }[];
}

export const pointsOf = (ring: Ring): Point[] =>
  ring.flatMap((x, index): Point[] => (index % 2 === 0 ? [[x, ring[index + 1] ?? 0]] : []));

export const movedRing = (ring: Ring, move: (point: Point) => Point): Ring =>
  pointsOf(ring).flatMap(move);

export const boxRing = ([left, top, width, height]: Box): Ring => [
  left,
  top,
  left + width,
  top,
  left + width,
  top + height,
  left,
  top + height,
];

export function boxAround(points: Iterable<Point>): Box {
  let left = Infinity;
  let top = Infinity;
  let right = -Infinity;
  let bottom = -Infinity;
  for (const [x, y] of points) {
    left = Math.min(left, x);
    top = Math.min(top, y);
    right = Math.max(right, x);
    bottom = Math.max(bottom, y);
  }
  return [left, top, right - left, bottom - top];
}

export const centreOf = ([left, top, width, height]: Box): Point => [
  left + width / 2,
  top + height / 2,
];

/** Rings as the `d` of an SVG path, which has to be filled by the even-odd rule. */
export const pathOf = (rings: readonly Ring[]): string =>
  rings.map((ring) => `M${ring.map((it) => Number(it.toFixed(1))).join(' ')}z`).join('');

/** The gap between two dots, as a share of their pitch. */
const DOT_GAP = 0.12;

/** The dot in column x and row y of a matrix that fills a box. */
export function dotBox(
  [left, top, width, height]: Box,
  { columns, rows }: { readonly columns: number; readonly rows: number },
  x: number,
  y: number,
): Box {
  const across = width / columns;
  const down = height / rows;
  const gap = DOT_GAP * Math.min(across, down);
  return [left + x * across + gap / 2, top + y * down + gap / 2, across - gap, down - gap];
}
