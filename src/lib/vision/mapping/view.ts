/** How well the camera sees the glass, judged from a blank and an all-on picture. */
import { boxAround, type Point } from '../../glass/outlines.ts';
import { upTo, type Frame } from '../../glass/picture.ts';
import { LEAST_CLEAR_CHANGE, leastChange, type Changes } from '../image/changes.ts';
import { ELEMENT_SHARE, type GreyPhoto, type Size } from '../image/photo.ts';
import { blurred, somePixels } from '../image/plane.ts';
import { pointAt } from './spot.ts';
import { bestOf, dot, median, quantile } from '../image/statistics.ts';

export interface View extends Size {
  /** An outline around all that changes. */
  readonly outline: readonly Point[];
  readonly isTooSmall: boolean;
  readonly isBlurred: boolean;
  readonly isCutOff: boolean;
  readonly isFaint: boolean;
}

export const AIM_ADVICE =
  'Point the camera at the glass, and check V_LCD: if it is too low nothing shows, and if it is too high all elements show.';

/** Below this pitch, neighbouring dots blur into each other. */
const LEAST_DOT_PIXELS = 4;
const LEAST_GLASS_PIXELS = 220;
/** The widest edge between on and off, as a share of the glass's size, and in pixels. */
const WIDEST_EDGE = { share: 1 / 95, pixels: 5.4 };
const SIDES = 32;
const CLIPPED_LEVEL = 250;
const MOST_CLIPPED_SHARE = 0.02;

const DIRECTIONS = upTo(SIDES).map((it): Point => {
  const angle = (2 * Math.PI * it) / SIDES;
  return [Math.cos(angle), Math.sin(angle)];
});

/** Multiples of the least change that is not noise: for a pixel to count, and for good contrast. */
const TIMES_NOISE = { clear: 1.5, strong: 2.5 };
/** Nothing has changed if less than this part of the elements' usual area has. */
const UNCHANGED_DIVISOR = 10;
/** High quantiles stand in for the largest values, which a few stray pixels would spoil. */
const QUANTILES = { amplitude: 0.8, slope: 0.97, outline: 0.999 };
/** A pixel with this share of the amplitude belongs to an element. */
const LIT_SHARE = 0.25;
/** A glass with more backplanes is taken for a dot matrix. */
const MOST_SEGMENT_BACKPLANES = 9;
/** A glass that comes closer to the picture's edge may go on beyond it. */
const LEAST_MARGIN_PIXELS = 3;

/** `undefined` if nothing changes. */
export function viewOf(changes: Changes, { segments, backplanes }: Frame): View | undefined {
  const { width, height, values } = changes.allOn;
  const smooth = blurred(changes.allOn, 1).values;
  const clear = somePixels(
    changes.allOn,
    (it) =>
      (smooth[it] ?? 0) >
      Math.max(LEAST_CLEAR_CHANGE, TIMES_NOISE.clear * leastChange(changes, it)),
  );
  if (clear.length < (ELEMENT_SHARE / UNCHANGED_DIVISOR) * somePixels(changes.allOn).length)
    return undefined;
  const amplitude = quantile(
    clear.map((it) => values[it] ?? 0),
    QUANTILES.amplitude,
  );
  const lit = clear.filter((it) => (smooth[it] ?? 0) > LIT_SHARE * amplitude);
  const outline = outlineAround(lit.map((it) => pointAt(it, width)));

  const slopeAt = (pixel: number): number => {
    const along = (step: number): number =>
      ((smooth[pixel + step] ?? 0) - (smooth[pixel - step] ?? 0)) / 2;
    return Math.hypot(along(1), along(width));
  };
  const edgePixels = amplitude / quantile(lit.map(slopeAt), QUANTILES.slope);
  const [left, top, across, down] = boxAround(outline);
  const size = Math.max(across, down);
  return {
    width,
    height,
    outline,
    isTooSmall:
      size <
      Math.max(
        LEAST_GLASS_PIXELS,
        backplanes > MOST_SEGMENT_BACKPLANES ? LEAST_DOT_PIXELS * segments : 0,
      ),
    isBlurred: edgePixels > Math.max(WIDEST_EDGE.pixels, WIDEST_EDGE.share * size),
    isCutOff: Math.min(left, top, width - left - across, height - top - down) < LEAST_MARGIN_PIXELS,
    isFaint: amplitude < TIMES_NOISE.strong * median(lit.map((it) => leastChange(changes, it))),
  };
}

/** A test for lying within the reach of most of the points, in every direction. */
function within(points: readonly Point[], share: number): (point: Point) => boolean {
  const reaches = DIRECTIONS.map((direction) =>
    quantile(
      points.map((it) => dot(it, direction)),
      share,
    ),
  );
  return (point) => DIRECTIONS.every((it, side) => dot(point, it) <= (reaches[side] ?? 0));
}

/** A polygon through the outermost points. A few stray ones do not count. */
function outlineAround(points: readonly Point[]): Point[] {
  const inner = points.filter(within(points, QUANTILES.outline));
  return [
    ...new Set(DIRECTIONS.map((direction) => bestOf(inner, (it) => dot(it, direction)))),
  ].filter((it) => it !== undefined);
}

/** Points on the glass that are as bright as the camera can show. */
export function glareIn(
  { outline, width }: View,
  photo: GreyPhoto,
): { points: Point[]; isHarmful: boolean } {
  const isOnGlass = within(outline, 1);
  const onGlass = somePixels(photo, (pixel) => isOnGlass(pointAt(pixel, width)));
  const clipped = onGlass.filter((it) => (photo.data[it] ?? 0) >= CLIPPED_LEVEL);
  return {
    points: clipped.map((it) => pointAt(it, width)),
    isHarmful: clipped.length > MOST_CLIPPED_SHARE * onGlass.length,
  };
}

/** A clipped background does no harm while the elements show on it, so the darker picture counts. */
export const darkerOf = (a: GreyPhoto, b: GreyPhoto): GreyPhoto => ({
  ...a,
  data: a.data.map((it, at) => Math.min(it, b.data[at] ?? 0)),
});

/** What a user can improve, the most harmful first. */
export const viewProblems = (view: View, hasGlare: boolean): string[] =>
  [
    view.isTooSmall && 'The glass is too small in the picture. Move the camera closer.',
    view.isBlurred &&
      'The picture is out of focus. A webcam with a fixed focus may need more distance.',
    hasGlare && 'Glare or too much light may hide elements. Tilt the glass, or move the lamp.',
    view.isCutOff && 'The glass reaches the edge of the picture, so elements may be outside it.',
    view.isFaint &&
      'The contrast is too low for this camera. Add light, or find the best contrast first.',
  ].filter((it) => it !== false);
