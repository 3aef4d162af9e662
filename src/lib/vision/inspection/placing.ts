/** Finds where a unit lies in its jig, by the elements that it has in common with the good one. */
import type { Point } from '../../glass/outlines.ts';
import { fittedMotion, motionTerms, moved, STILL, type Motion } from '../image/motion.ts';
import { indexOf } from '../mapping/patterns.ts';
import { PoorRun } from '../mapping/run.ts';
import type { DecodedRun } from '../mapping/sighting.ts';
import { middleOf, pointAt } from '../mapping/spot.ts';
import { grouped, median } from '../image/statistics.ts';
import type { GoodUnit } from './good-unit.ts';

const ROUNDS = 5;
/** Beyond this change of scale, blur and shadows no longer match those of the good unit. */
const MOST_ZOOM = 0.12;
/** Keeps a near-perfect fit from taking every pair for an outlier. */
const LEAST_USUAL_MISS_PIXELS = 0.2;
/** The weight in the fit of an element that lies where it is expected. */
const PAIR_WEIGHT = 10;
/** The usual element may miss its place by this part of the picture's width. */
const MISSES_PER_WIDTH = 300;

export function placingOf(good: GoodUnit, { patches }: DecodedRun): Motion {
  const seen = grouped(patches, ({ cell }) => cell);
  const pairs = good.probes.flatMap(({ cell, centre }) => {
    const pixels = seen.get(indexOf(good.frame, cell))?.flatMap((it) => it.pixels);
    return pixels
      ? { from: centre, to: middleOf(pixels.map((it) => pointAt(it, good.width))) }
      : [];
  });

  let motion = STILL;
  const missOf = ({ from, to }: { from: Point; to: Point }): number => {
    const [x, y] = moved(good, motion, from);
    return Math.hypot(x - to[0], y - to[1]);
  };
  for (let round = 0; round < ROUNDS; round++) {
    const usualMiss = Math.max(LEAST_USUAL_MISS_PIXELS, median(pairs.map(missOf)));
    const equations = pairs.flatMap((pair) => {
      const weight = PAIR_WEIGHT / (1 + (missOf(pair) / usualMiss) ** 2);
      return ([0, 1] as const).map((axis) => ({
        terms: motionTerms(good, pair.from, axis === 0 ? [1, 0] : [0, 1]),
        value: pair.to[axis] - pair.from[axis],
        weight,
      }));
    });
    motion = fittedMotion(equations);
  }
  if (
    Math.abs(motion[1] ?? 0) > MOST_ZOOM ||
    median(pairs.map(missOf)) > good.width / MISSES_PER_WIDTH
  ) {
    throw new PoorRun(
      'The elements are not at the same positions as on the good unit. Check the type of glass and its orientation. If the camera has moved, record the good unit again.',
    );
  }
  return motion;
}
