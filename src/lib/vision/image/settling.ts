/** How long a change of picture takes to show in full: the liquid's response, and the camera's lag. */
import { ELEMENT_SHARE, EVEN_MIX, greyOf, shrunk, type Photo } from './photo.ts';
import { blurred, levelsOf, logPlane, type Plane } from './plane.ts';
import { leastSquares, mean, quantile } from './statistics.ts';

/** A small copy of a frame. A change of light or exposure does not show in its detail. */
export interface Glimpse {
  readonly levels: Float32Array;
  readonly detail: Plane;
}

/** How each pixel differs between two glimpses, in grey levels. */
export type PixelDifference = Float32Array;

const GLIMPSE_WIDTH = 160;
/** A change has to top this, and so many times what the picture changes by itself. */
const LEAST_CHANGE = { levels: 3, timesUnrest: 2 };
/** A change is over once it has been watched for this many times its time to 90 %. */
const WATCHED_TIMES = 1.7;
/** A change that is whole in the first frame may be a tremor, with the real one still to come. */
const WATCH_SUDDEN_CHANGE_MS = 700;
/** What is left after a blur over this part of the picture's width is light, and not detail. */
const LIGHT_RADII_PER_WIDTH = 16;
/** A tremor has only two unknowns, so one pixel in this many is enough. */
const TREMOR_STEP = 7;
/** A change has stopped once the last few frames all reach this share of the highest of them. */
const STEADY = { frames: 3, share: 0.85 };
/** Response times are quoted to 90 %. */
const SETTLED_SHARE = 0.9;
/** A change is sudden if the first frame already shows this part of it. */
const SUDDEN_DIVISOR = 3;

export function glimpseOf(photo: Photo): Glimpse {
  const plane = logPlane(greyOf(shrunk(photo, Math.round(photo.width / GLIMPSE_WIDTH)), EVEN_MIX));
  const light = blurred(plane, Math.round(plane.width / LIGHT_RADII_PER_WIDTH)).values;
  const values = plane.values.map((it, at) => it - (light[at] ?? 0));
  return { levels: levelsOf(plane), detail: { ...plane, values } };
}

/** What a tremor of the camera explains is taken out. */
export function differenceOf(before: Glimpse, after: Glimpse): PixelDifference {
  const { width, values } = before.detail;
  const level = (at: number): number => Math.max(before.levels[at] ?? 0, after.levels[at] ?? 0);
  const slope = (at: number, step: number): number =>
    level(at) * ((values[at + step] ?? values[at] ?? 0) - (values[at - step] ?? values[at] ?? 0));
  const raw = values.map((it, at) => level(at) * ((after.detail.values[at] ?? 0) - it));
  const equations = [];
  for (let at = 0; at < raw.length; at += TREMOR_STEP)
    equations.push({ terms: [slope(at, 1), slope(at, width)], value: raw[at] ?? 0 });
  const [right = 0, down = 0] = leastSquares(2, equations);
  return raw.map((it, at) => it - right * slope(at, 1) - down * slope(at, width));
}

function strongestIn(difference: PixelDifference): number[] {
  const least = quantile(difference.map(Math.abs), 1 - ELEMENT_SHARE);
  return [...difference.keys()].filter((at) => Math.abs(difference[at] ?? 0) >= least);
}

/** The mean of the largest differences. */
export const sizeOf = (difference: PixelDifference, pixels = strongestIn(difference)): number =>
  mean(pixels.map((at) => Math.abs(difference[at] ?? 0)));

export type Settling =
  | { readonly kind: 'unchanged' | 'changing' }
  | { readonly kind: 'settled'; readonly ninetyPercentMs: number };

/** A frame after a change of picture, against one from before. */
export interface SettlingFrame {
  readonly afterMs: number;
  readonly difference: PixelDifference;
}

/** `unrest` is the size of the difference between two frames of an unchanged glass. */
export function settlingOf(moments: readonly SettlingFrame[], unrest: number): Settling {
  const last = moments.at(-1);
  if (!last) return { kind: 'unchanged' };
  const pixels = strongestIn(last.difference);
  if (
    sizeOf(last.difference, pixels) <
    Math.max(LEAST_CHANGE.levels, LEAST_CHANGE.timesUnrest * unrest)
  )
    return { kind: 'unchanged' };

  const progress = moments.map(({ difference }) =>
    mean(pixels.map((at) => (difference[at] ?? 0) * (last.difference[at] ?? 0))),
  );
  const latest = progress.slice(-STEADY.frames);
  if (latest.length < STEADY.frames || Math.min(...latest) < STEADY.share * Math.max(...latest))
    return { kind: 'changing' };
  const goal = SETTLED_SHARE * mean(latest);
  const ninetyPercentMs = moments[progress.findIndex((it) => it >= goal)]?.afterMs ?? Infinity;
  const isSudden = (progress[0] ?? 0) > goal / SUDDEN_DIVISOR;
  const watchMs = Math.max(WATCHED_TIMES * ninetyPercentMs, isSudden ? WATCH_SUDDEN_CHANGE_MS : 0);
  return last.afterMs >= watchMs ? { kind: 'settled', ninetyPercentMs } : { kind: 'changing' };
}
