/** Arithmetic on points. */
import type { Point } from '../../glass/outlines.ts';

export const plus = (a: Point, b: Point, times = 1): Point => [
  a[0] + times * b[0],
  a[1] + times * b[1],
];

export const minus = (a: Point, b: Point): Point => plus(a, b, -1);

export const lengthOf = ([x, y]: Point): number => Math.sqrt(x * x + y * y);

export const cross = (a: Point, b: Point): number => a[0] * b[1] - a[1] * b[0];

/** The angle between two lines, from 0 to 90. */
export const degreesBetween = (a: Point, b: Point): number =>
  (Math.atan2(Math.abs(cross(a, b)), Math.abs(a[0] * b[0] + a[1] * b[1])) * 180) / Math.PI;

export const RIGHT: Point = [1, 0];
export const DOWN: Point = [0, 1];

/** A slanted pair of axes in the picture. */
export interface Axes {
  readonly origin: Point;
  readonly across: Point;
  readonly down: Point;
}

export const placeIn = ({ origin, across, down }: Axes, [x, y]: Point): Point =>
  plus(plus(origin, across, x), down, y);

/** A point of the picture, counted in steps along the axes. */
export function localIn({ origin, across, down }: Axes, point: Point): Point {
  const offset = minus(point, origin);
  const area = cross(across, down);
  return [cross(offset, down) / area, cross(across, offset) / area];
}

/** Whether neither of two sizes is over so many times the other. */
export const areAlike = (a: number, b: number, times: number): boolean =>
  a <= times * b && b <= times * a;
