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

export function strokeOf(spot: Spot): Stroke {
  const spread = spreadOf(spot.points);
  return { spot, spread, ...barOf(spread) };
}

export const isUpright = ({ length, thickness, direction }: Stroke): boolean =>
  length > 1.5 * thickness && degreesBetween(direction, DOWN) < MOST_DEGREES;

/** The axes in which a stroke would be a character's B or F. */
export function proposedAxes(upper: Stroke, uprights: readonly Stroke[]): Axes[] {
  const steps = uprights
    .filter(
      (it) =>
        areAlike(it.length, upper.length, 1.7) &&
        degreesBetween(it.direction, upper.direction) < 22,
    )
    .map(({ spot }) => minus(spot.centre, upper.spot.centre));
  const downs = steps.filter(
    (it) =>
      it[1] > 0 &&
      areAlike(lengthOf(it), 1.3 * upper.length, 1.6) &&
      degreesBetween(it, upper.direction) < 20,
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
  areAlike(lengthOf(across), lengthOf(down), 2.1) &&
  degreesBetween(across, RIGHT) < MOST_DEGREES &&
  degreesBetween(across, down) > 58;
