/**
 * Finds how a picture has moved against another, from a small copy up to the full size
 * (Lucas and Kanade). Landmarks that have changed, as lit elements do, lose their weight.
 */
import type { Point } from '../../glass/outlines.ts';
import { upTo } from '../../glass/picture.ts';
import { landmarksIn, meanProduct, squareAt, type Landmark } from './landmarks.ts';
import { fittedMotion, motionTerms, moved, rigidMotion, STILL, type Motion } from './motion.ts';
import { halved, type Plane } from './plane.ts';
import { bestOf, dot, mean, thinned, type Equation } from './statistics.ts';

/** The landmarks of that other picture at each size, from the smallest up. */
export type Anchors = readonly (readonly Landmark[])[];

const SMALLEST_SIDE = 45;
/** How far the smallest copy is searched for a knock: in its pixels, and in radians. */
const SEARCH = { pixels: 8, turns: [0, -0.04, 0.04, -0.08, 0.08] };
const MOST_ROUNDS = 10;
/** A round that moves nothing by more than this many pixels is the last. */
const SETTLED_PIXELS = 0.15;
/** A landmark is found if less than this share of its variance is left as error. */
const MOST_ERROR = 0.35;
/** A motion counts only if it finds this many landmarks, and this share of them. */
const LEAST_FOUND = { count: 6, share: 0.12 };
/** A camera on a stand needs no search further away. */
const STEADY = { foundShare: 0.25, motion: 0.008 };
/** The search tries every shift, so it uses only this many landmarks. */
const ROUGH_LANDMARKS = 40;
/** How much likeness a shift has to gain for its length. */
const SHIFT_COST = { perPixel: 0.01, pixelsPerRadian: 30 };
/** Shares of a landmark's variance: no match counts as perfect, and a poor one counts less. */
const TRUST = { leastError: 0.02, halvedAtError: 0.3 };
/** Keeps a straight edge from dividing by zero. */
const LEAST_STRENGTH = 1e-12;

function sizesOf(plane: Plane): Plane[] {
  const isSmallest = Math.min(plane.width, plane.height) < 2 * SMALLEST_SIDE;
  return isSmallest ? [plane] : [...sizesOf(halved(plane)), plane];
}

export const anchorsIn = (plane: Plane): Anchors => sizesOf(plane).map(landmarksIn);

/** `undefined` if too little of the picture can be recognised. */
export function motionOf(anchors: Anchors, picture: Plane): Motion | undefined {
  const sizes = sizesOf(picture);
  const near = followed(anchors, sizes, STILL);
  const [landmarks = []] = anchors;
  const [smallest = picture] = sizes;
  const isSteady =
    near.foundShare > STEADY.foundShare && near.motion?.every((it) => Math.abs(it) < STEADY.motion);
  if (isSteady || landmarks.length < LEAST_FOUND.count) return near.motion;
  const far = followed(anchors, sizes, roughMotion(landmarks, smallest));
  return (far.foundShare > near.foundShare ? far : near).motion;
}

function followed(
  anchors: Anchors,
  sizes: readonly Plane[],
  start: Motion,
): { motion: Motion | undefined; foundShare: number } {
  let motion: Motion | undefined;
  let foundShare = 0;
  for (const [size, plane] of sizes.entries()) {
    const landmarks = anchors[size] ?? [];
    if (landmarks.length < LEAST_FOUND.count) continue;
    const next = converged(landmarks, plane, motion ?? start);
    const found = landmarks.filter(
      (it) => errorShare(it, plane, moved(plane, next, it.centre)) < MOST_ERROR,
    ).length;
    foundShare = found / landmarks.length;
    motion = found >= LEAST_FOUND.count && foundShare >= LEAST_FOUND.share ? next : undefined;
  }
  return { motion, foundShare };
}

function converged(landmarks: readonly Landmark[], plane: Plane, start: Motion): Motion {
  let motion = start;
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const before = motion;
    motion = refined(landmarks, plane, before);
    const step = Math.max(...motion.map((it, index) => Math.abs(it - (before[index] ?? 0))));
    if ((step * plane.width) / 2 < SETTLED_PIXELS) break;
  }
  return motion;
}

function errorsAt({ values }: Landmark, plane: Plane, place: Point): Float32Array {
  const errors = squareAt(plane, place);
  for (let at = 0; at < errors.length; at++) errors[at] = (errors[at] ?? 0) - (values[at] ?? 0);
  return errors;
}

function errorShare(landmark: Landmark, plane: Plane, place: Point): number {
  const errors = errorsAt(landmark, plane, place);
  return meanProduct(errors, errors) / landmark.variance;
}

function roughMotion(all: readonly Landmark[], plane: Plane): Motion {
  const landmarks = thinned(all, ROUGH_LANDMARKS);
  const likeness = (turn: number, [dx, dy]: Point): number =>
    mean(
      landmarks.map((it) => {
        const [x, y] = it.centre;
        const place: Point = [
          x + dx - turn * (y - plane.height / 2),
          y + dy + turn * (x - plane.width / 2),
        ];
        return Math.max(0, 1 - errorShare(it, plane, place));
      }),
    );
  const steps = upTo(2 * SEARCH.pixels + 1).map((it) => it - SEARCH.pixels);
  const tries = SEARCH.turns.flatMap((turn) =>
    steps.flatMap((dy) => steps.map((dx) => ({ turn, dx, dy }))),
  );
  // Along a straight edge every shift fits, so a longer one has to fit clearly better.
  const {
    turn = 0,
    dx = 0,
    dy = 0,
  } = bestOf(
    tries,
    (it) =>
      likeness(it.turn, [it.dx, it.dy]) -
      SHIFT_COST.perPixel * Math.hypot(it.dx, it.dy, SHIFT_COST.pixelsPerRadian * it.turn),
  ) ?? {};
  return rigidMotion(plane, [dx, dy], turn);
}

function refined(landmarks: readonly Landmark[], plane: Plane, motion: Motion): Motion {
  const equations = landmarks.flatMap((landmark): Equation[] => {
    const { centre, slopesX, slopesY, variance } = landmark;
    const errors = errorsAt(landmark, plane, moved(plane, motion, centre));
    const error = meanProduct(errors, errors);
    const trust =
      1 /
      (error + TRUST.leastError * variance) /
      (1 + (error / (TRUST.halvedAtError * variance)) ** 2);

    // One equation across the landmark's edge, and one along it, which is weak unless it is a corner.
    const xx = meanProduct(slopesX, slopesX);
    const xy = meanProduct(slopesX, slopesY);
    const yy = meanProduct(slopesY, slopesY);
    const angle = Math.atan2(2 * xy, xx - yy) / 2;
    return [angle, angle + Math.PI / 2].map((it) => {
      const right = Math.cos(it);
      const down = Math.sin(it);
      const strength = xx * right ** 2 + 2 * xy * right * down + yy * down ** 2 + LEAST_STRENGTH;
      const pull = right * meanProduct(errors, slopesX) + down * meanProduct(errors, slopesY);
      const terms = motionTerms(plane, centre, [right, down]);
      return { terms, value: dot(terms, motion) - pull / strength, weight: trust * strength };
    });
  });
  return fittedMotion(equations);
}
