/** How well the camera sees the glass, judged from a blank and an all-on picture. */
import { boxAround, type Point } from '../../glass/outlines.ts';
import { upTo, type Frame } from '../../glass/picture.ts';
import { leastChange, type Changes } from '../image/changes.ts';
import { ELEMENT_SHARE, type GreyPhoto, type Size } from '../image/photo.ts';
import { blurred, somePixels } from '../image/plane.ts';
import { pointAt } from './spot.ts';
import { bestOf, dot, quantile } from '../image/statistics.ts';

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

/** `undefined` if nothing changes. */
export function viewOf(changes: Changes, { segments, backplanes }: Frame): View | undefined {
  const { width, height, values } = changes.allOn;
  const smooth = blurred(changes.allOn, 1).values;
  const clear = somePixels(
    changes.allOn,
    (it) => (smooth[it] ?? 0) > Math.max(0.04, 1.5 * leastChange(changes, it)),
  );
  if (clear.length < (ELEMENT_SHARE / 10) * somePixels(changes.allOn).length) return undefined;
  const amplitude = quantile(
    clear.map((it) => values[it] ?? 0),
    0.8,
  );
  const lit = clear.filter((it) => (smooth[it] ?? 0) > 0.25 * amplitude);
  const outline = outlineAround(lit.map((it) => pointAt(it, width)));

  const slopeAt = (pixel: number): number => {
    const along = (step: number): number =>
      ((smooth[pixel + step] ?? 0) - (smooth[pixel - step] ?? 0)) / 2;
    return Math.hypot(along(1), along(width));
  };
  const edgePixels = amplitude / quantile(lit.map(slopeAt), 0.97);
  const [left, top, across, down] = boxAround(outline);
  const size = Math.max(across, down);
  return {
    width,
    height,
    outline,
    isTooSmall:
      size < Math.max(LEAST_GLASS_PIXELS, backplanes > 9 ? LEAST_DOT_PIXELS * segments : 0),
    isBlurred: edgePixels > Math.max(WIDEST_EDGE.pixels, WIDEST_EDGE.share * size),
    isCutOff: Math.min(left, top, width - left - across, height - top - down) < 3,
    isFaint:
      amplitude <
      2.5 *
        quantile(
          lit.map((it) => leastChange(changes, it)),
          0.5,
        ),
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
  const inner = points.filter(within(points, 0.999));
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
