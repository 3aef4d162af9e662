/** How a flat scene moves between two pictures: shift, turn, zoom, shear and tilt. */
import type { Point } from '../glass/outlines.ts';
import type { Size } from './photo.ts';
import { emptyPlane, valueAt, type Plane } from './plane.ts';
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

/** Takes a motion out of a picture. */
export function steadied(plane: Plane, motion: Motion): Plane {
  const { width, height } = plane;
  const result = emptyPlane(plane);
  for (let y = 0; y < height; y++) {
    // Along a row, the places to read from lie on a parabola, which three points fix.
    const [x0, y0] = moved(plane, motion, [0, y]);
    const [x1, y1] = moved(plane, motion, [1, y]);
    const [x2, y2] = moved(plane, motion, [2, y]);
    const bendX = (x2 - 2 * x1 + x0) / 2;
    const bendY = (y2 - 2 * y1 + y0) / 2;
    for (let x = 0; x < width; x++) {
      result.values[y * width + x] = valueAt(
        plane,
        x0 + x * (x1 - x0 + (x - 1) * bendX),
        y0 + x * (y1 - y0 + (x - 1) * bendY),
      );
    }
  }
  return result;
}
