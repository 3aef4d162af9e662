/**
 * Finds how a picture has moved against the blank one, from a small copy up to the full size
 * (Lucas and Kanade). Landmarks that have changed, as lit elements do, lose their weight.
 */
import type { Point } from '../glass/outlines.ts';
import { upTo } from '../glass/picture.ts';
import { landmarksIn, meanProduct, squareAt, type Landmark } from './landmarks.ts';
import { fittedMotion, motionTerms, moved, STILL, type Motion } from './motion.ts';
import { halved, type Plane } from './plane.ts';
import { bestOf, dot, mean, type Equation } from './statistics.ts';

/** The landmarks of the blank picture at each size, from the smallest up. */
export type Anchors = readonly (readonly Landmark[])[];

const SMALLEST_SIDE = 45;
/** How far the smallest copy is searched for a knock, in its pixels. */
const SEARCH_PIXELS = 6;
const ROUNDS = 4;
/** With fewer landmarks than this, a size is passed over. */
const FEWEST_LANDMARKS = 6;

function sizesOf(plane: Plane): Plane[] {
  const isSmallest = Math.min(plane.width, plane.height) < 2 * SMALLEST_SIDE;
  return isSmallest ? [plane] : [...sizesOf(halved(plane)), plane];
}

export const anchorsIn = (blank: Plane): Anchors => sizesOf(blank).map(landmarksIn);

export function motionOf(anchors: Anchors, picture: Plane): Motion {
  let motion: Motion | undefined;
  for (const [size, plane] of sizesOf(picture).entries()) {
    const landmarks = anchors[size] ?? [];
    if (landmarks.length < FEWEST_LANDMARKS) continue;
    motion ??= roughShift(landmarks, plane);
    for (let round = 0; round < ROUNDS; round++) motion = refined(landmarks, plane, motion);
  }
  return motion ?? STILL;
}

function errorsAt({ values }: Landmark, plane: Plane, place: Point): Float32Array {
  const errors = squareAt(plane, place);
  for (let at = 0; at < errors.length; at++) errors[at] = (errors[at] ?? 0) - (values[at] ?? 0);
  return errors;
}

function roughShift(landmarks: readonly Landmark[], plane: Plane): Motion {
  const likeness = ([dx, dy]: Point): number =>
    mean(
      landmarks.map((landmark) => {
        const errors = errorsAt(landmark, plane, [
          landmark.centre[0] + dx,
          landmark.centre[1] + dy,
        ]);
        return Math.max(0, 1 - meanProduct(errors, errors) / landmark.variance);
      }),
    );
  if (likeness([0, 0]) > 0.7) return STILL;
  const steps = upTo(2 * SEARCH_PIXELS + 1).map((it) => it - SEARCH_PIXELS);
  const shifts = steps.flatMap((dy) => steps.map((dx): Point => [dx, dy]));
  // Along a straight edge every shift fits, so a longer one has to fit clearly better.
  const [dx, dy] = bestOf(shifts, (it) => likeness(it) - 0.01 * Math.hypot(...it)) ?? [0, 0];
  return STILL.with(0, (2 * dx) / plane.width).with(3, (2 * dy) / plane.width);
}

function refined(landmarks: readonly Landmark[], plane: Plane, motion: Motion): Motion {
  const equations = landmarks.flatMap((landmark): Equation[] => {
    const { centre, slopesX, slopesY, variance } = landmark;
    const errors = errorsAt(landmark, plane, moved(plane, motion, centre));
    const error = meanProduct(errors, errors);
    const trust = 1 / (error + 0.02 * variance) / (1 + (error / (0.3 * variance)) ** 2);

    // One equation across the landmark's edge, and one along it, which is weak unless it is a corner.
    const xx = meanProduct(slopesX, slopesX);
    const xy = meanProduct(slopesX, slopesY);
    const yy = meanProduct(slopesY, slopesY);
    const angle = Math.atan2(2 * xy, xx - yy) / 2;
    return [angle, angle + Math.PI / 2].map((it) => {
      const right = Math.cos(it);
      const down = Math.sin(it);
      const strength = xx * right ** 2 + 2 * xy * right * down + yy * down ** 2 + 1e-12;
      const pull = right * meanProduct(errors, slopesX) + down * meanProduct(errors, slopesY);
      const terms = motionTerms(plane, centre, [right, down]);
      return { terms, value: dot(terms, motion) - pull / strength, weight: trust * strength };
    });
  });
  return fittedMotion(equations);
}
