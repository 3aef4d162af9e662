/** How a flat scene moves between two pictures: shift, turn, zoom, shear and tilt. */
import type { Point } from '../../glass/outlines.ts';
import type { Size } from './photo.ts';
import { emptyPlane, readLine, type Plane } from './plane.ts';
import { dot, leastSquares, type Equation } from './statistics.ts';

/**
 * The factors of the terms below. Places count from the middle of the picture, in half widths, so
 * one motion serves every size of it.
 */
export type Motion = readonly number[];

export const STILL: Motion = [0, 0, 0, 0, 0, 0, 0, 0];

/** How large each factor is expected to be. One that the picture leaves open stays near 0. */
const USUAL_SIZES = [0.1, 0.02, 0.03, 0.1, 0.03, 0.02, 0.003, 0.003];

/** What each factor adds to a point's movement along a direction, in pixels. */
export function motionTerms(
  { width, height }: Size,
  [column, row]: Point,
  [right, down]: Point,
): number[] {
  const half = width / 2;
  const x = (column + 0.5) / half - 1;
  const y = (row + 0.5 - height / 2) / half;
  const outward = x * right + y * down;
  return [right, x * right, y * right, down, x * down, y * down, x * outward, y * outward].map(
    (term) => term * half,
  );
}

export const moved = (size: Size, motion: Motion, point: Point): Point => [
  point[0] + dot(motion, motionTerms(size, point, [1, 0])),
  point[1] + dot(motion, motionTerms(size, point, [0, 1])),
];

/** A shift in pixels, and a small turn around the middle in radians. */
export const rigidMotion = ({ width }: Size, [x, y]: Point, turn: number): Motion => [
  (2 * x) / width,
  0,
  -turn,
  (2 * y) / width,
  turn,
  0,
  0,
  0,
];

/** The motion that fits the equations best, whose weights are 1 over their variances. */
export const fittedMotion = (equations: readonly Equation[]): Motion =>
  leastSquares(STILL.length, [
    ...equations,
    ...USUAL_SIZES.map((size, index) => ({
      terms: STILL.with(index, 1),
      value: 0,
      weight: size ** -2,
    })),
  ]);

/** A tilt bends each row a little. In this many pieces it is straight enough. */
const STRAIGHT_PIECES = 4;

/** Takes a motion out of a picture. */
export function steadied(plane: Plane, motion: Motion): Plane {
  const result = emptyPlane(plane);
  const piece = Math.ceil(plane.width / STRAIGHT_PIECES);
  for (let y = 0; y < plane.height; y++) {
    let from = moved(plane, motion, [0, y]);
    for (let x = 0; x < plane.width; x += piece) {
      const length = Math.min(piece, plane.width - x);
      const to = moved(plane, motion, [x + length, y]);
      readLine(
        plane,
        from,
        to,
        result.values.subarray(y * plane.width + x, y * plane.width + x + length),
      );
      from = to;
    }
  }
  return result;
}
