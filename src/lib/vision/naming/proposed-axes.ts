/** Where a character might be. Two uprights in line and a third beside them fix its axes. */
import type { Point } from '../../glass/outlines.ts';
import { barOf, spreadOf, type Spot, type Spread } from '../mapping/spot.ts';
import {
  areAlike,
  degreesBetween,
  DOWN,
  lengthOf,
  minus,
  plus,
  RIGHT,
  type Axes,
} from './vectors.ts';

export interface Stroke extends ReturnType<typeof barOf> {
  readonly spot: Spot;
  readonly spread: Spread;
}

/** How far the glass may be turned in the picture, with the slant of its characters added. */
const MOST_DEGREES = 42;
/** A stroke is at least this many times as long as thick. */
const LEAST_ELONGATION = 1.5;
/** The uprights of one character are about equally long, and parallel. */
const FELLOW_UPRIGHT = { lengthRatio: 1.7, mostDegrees: 22 };
/** The lower upright lies in line with the upper, a little more than its length away. */
const STEP_DOWN = { lengths: 1.3, ratio: 1.6, mostDegrees: 20 };
/** A character is about as wide as half its height, and leans only so far. */
const AXES = { lengthRatio: 2.1, leastDegrees: 58 };

export function strokeOf(spot: Spot): Stroke {
  const spread = spreadOf(spot.points);
  return { spot, spread, ...barOf(spread) };
}

export const isUpright = ({ length, thickness, direction }: Stroke): boolean =>
  length > LEAST_ELONGATION * thickness && degreesBetween(direction, DOWN) < MOST_DEGREES;

/** The axes in which a stroke would be a character's B or F. */
export function proposedAxes(upper: Stroke, uprights: readonly Stroke[]): Axes[] {
  const steps = uprights
    .filter(
      (it) =>
        areAlike(it.length, upper.length, FELLOW_UPRIGHT.lengthRatio) &&
        degreesBetween(it.direction, upper.direction) < FELLOW_UPRIGHT.mostDegrees,
    )
    .map(({ spot }) => minus(spot.centre, upper.spot.centre));
  const downs = steps.filter(
    (it) =>
      it[1] > 0 &&
      areAlike(lengthOf(it), STEP_DOWN.lengths * upper.length, STEP_DOWN.ratio) &&
      degreesBetween(it, upper.direction) < STEP_DOWN.mostDegrees,
  );
  return downs.flatMap((down) =>
    steps
      .flatMap((step) => [step, minus(step, down)])
      .flatMap((side): Axes[] => {
        const isLeft = side[0] < 0;
        const across = isLeft ? minus([0, 0], side) : side;
        const origin = plus(isLeft ? plus(upper.spot.centre, side) : upper.spot.centre, down, -0.5);
        return isCharacterShaped(across, down) ? [{ origin, across, down }] : [];
      }),
  );
}

export const isCharacterShaped = (across: Point, down: Point): boolean =>
  areAlike(lengthOf(across), lengthOf(down), AXES.lengthRatio) &&
  degreesBetween(across, RIGHT) < MOST_DEGREES &&
  degreesBetween(across, down) > AXES.leastDegrees;
