import type { Point } from '../../glass/outlines.ts';
import { leastSquares } from '../image/statistics.ts';
import type { Axes } from './vectors.ts';

/** A point of a character's templates, and where it is seen in the picture. */
export interface Sight {
  readonly local: Point;
  readonly seen: Point;
  readonly weight: number;
}

/** The axes that put each point nearest to where it is seen. */
export function fittedAxes(sights: readonly Sight[]): Axes {
  const along = (axis: 0 | 1): number[] =>
    leastSquares(
      3,
      sights.map(({ local, seen, weight }) => ({
        terms: [1, ...local],
        value: seen[axis],
        weight,
      })),
    );
  const [x0 = 0, x1 = 0, x2 = 0] = along(0);
  const [y0 = 0, y1 = 0, y2 = 0] = along(1);
  return { origin: [x0, y0], across: [x1, y1], down: [x2, y2] };
}
