/** What the glass alone has changed in a photograph, against the blank one. */
import { anchorsIn, motionOf, type Anchors } from './alignment.ts';
import { removeLight } from './lighting.ts';
import { steadied, STILL } from './motion.ts';
import { ELEMENT_SHARE, type GreyPhoto } from './photo.ts';
import { blurred, emptyPlane, levelsOf, logPlane, somePixels, type Plane } from './plane.ts';
import { median, quantile } from './statistics.ts';

/** What later photographs are compared with. */
export interface Baseline {
  /** The logarithms of the blank photograph's levels. */
  readonly blank: Plane;
  readonly anchors: Anchors;
  readonly background: Plane;
  /** 1 if lit elements are dark, and -1 if they are bright. */
  readonly polarity: 1 | -1;
}

/** In each plane, a pixel is above 0 where an element is lit. */
export interface Changes extends Baseline {
  readonly allOn: Plane;
  readonly others: readonly Plane[];
  /** The noise of a pixel of these planes, in grey levels. */
  readonly noiseLevels: number;
}

/** A smaller change, about 4 % of the level, is not taken for an element even without noise. */
export const LEAST_CLEAR_CHANGE = 0.04;
/** Even a picture without noise is rounded to whole levels. */
const LEAST_NOISE_LEVELS = 0.4;
/** More pictures than this add nothing to knowing where the elements are. */
const PICTURES_FOR_DETAIL = 6;
/** At least this share of a picture is taken to be background. */
const QUIET_SHARE = 0.1;
const LEAST_BACKGROUND_AROUND = 0.2;
/** The standard deviation of normal noise, for each unit of its median size. */
const SIGMA_PER_MEDIAN = 1.48;
/** Noise hardly ever reaches this many standard deviations. */
const CHANGE_TIMES_NOISE = 4;
/** Background may have this many times the changing detail of the quietest pixels. */
const TIMES_QUIETEST = { detail: 3, surroundings: 1.5 };
/** Each blur's radius is this part of the picture's width, so that resolution does not matter. */
const RADII_PER_WIDTH = { surroundings: 40, specks: 100, detail: 400 };
/** Background may always change by this much, or else by this share of the elements' change. */
const BACKGROUND_CHANGE = { always: 0.05, ofElements: 0.4 };

export function changesIn(
  blankPhoto: GreyPhoto,
  allOnPhoto: GreyPhoto,
  otherPhotos: readonly GreyPhoto[],
): Changes {
  const blank = logPlane(blankPhoto);
  const allOnPicture = logPlane(allOnPhoto);
  const anchors = anchorsFor(blank, allOnPicture);
  const allOn = difference(blank, anchors, allOnPicture);
  const others = otherPhotos.map((photo) => difference(blank, anchors, logPlane(photo)));
  const background = backgroundOf(blank, allOn, others.slice(0, PICTURES_FOR_DETAIL));
  for (const plane of [allOn, ...others]) removeLight(plane, background);

  const inLevels = (pixel: number): number =>
    (allOn.values[pixel] ?? 0) * Math.exp(blank.values[pixel] ?? 0);
  const skew = somePixels(blank).reduce((sum, pixel) => sum + inLevels(pixel) ** 3, 0);
  const polarity = skew < 0 ? -1 : 1;
  if (polarity < 0) for (const plane of [allOn, ...others]) negate(plane);

  const quiet = somePixels(blank, (pixel) => (background.values[pixel] ?? 0) > 0);
  const noiseLevels = Math.max(
    LEAST_NOISE_LEVELS,
    SIGMA_PER_MEDIAN * median(quiet.map((it) => Math.abs(inLevels(it)))),
  );
  return { blank, anchors, background, polarity, allOn, others, noiseLevels };
}

/** One more photograph of the same scene. */
export function changeIn(
  { blank, anchors, background, polarity }: Baseline,
  photo: GreyPhoto,
): Plane {
  const change = difference(blank, anchors, logPlane(photo));
  removeLight(change, background);
  if (polarity < 0) negate(change);
  return change;
}

/** The least change that is not noise at a pixel. Noise weighs more where the picture is dark. */
export const leastChange = ({ blank, noiseLevels }: Changes, pixel: number): number =>
  (CHANGE_TIMES_NOISE * noiseLevels) / Math.exp(blank.values[pixel] ?? 0);

/**
 * Where the glass fills the picture, the blank one has nothing to hold on to, and lit elements must do.
 * They repeat, so they are used at full size only, where no search could take one for the next.
 */
function anchorsFor(blank: Plane, allOn: Plane): Anchors {
  const anchors = anchorsIn(blank);
  return motionOf(anchors, allOn)
    ? anchors
    : anchorsIn(allOn).map((it, size, all) => (size === all.length - 1 ? it : []));
}

function difference(blank: Plane, anchors: Anchors, picture: Plane): Plane {
  const change = steadied(picture, motionOf(anchors, picture) ?? STILL);
  const { values } = change;
  for (let at = 0; at < values.length; at++)
    values[at] = (blank.values[at] ?? 0) - (values[at] ?? 0);
  return change;
}

function negate({ values }: Plane): void {
  for (let at = 0; at < values.length; at++) values[at] = -(values[at] ?? 0);
}

/**
 * How much each pixel counts as background. Changing detail gives away small elements, even a
 * matrix that fills the picture, and the all-on picture gives away the inside of large ones.
 */
function backgroundOf(blank: Plane, allOn: Plane, others: readonly Plane[]): Plane {
  const levels = levelsOf(blank);
  const detail = changingDetail(levels, [allOn, ...others]);
  const sample = somePixels(blank);
  const quietest = ({ values }: Plane): number =>
    quantile(
      sample.map((it) => values[it] ?? 0),
      QUIET_SHARE,
    );
  const mostDetail = TIMES_QUIETEST.detail * Math.max(LEAST_NOISE_LEVELS, quietest(detail));
  const isQuiet = (pixel: number): boolean => (detail.values[pixel] ?? 0) <= mostDetail;

  // The inside of a large dot is quiet too, but not its surroundings.
  const surroundings = blurred(detail, Math.round(blank.width / RADII_PER_WIDTH.surroundings));
  const mostAround = TIMES_QUIETEST.surroundings * quietest(surroundings);
  const farOff = sample.filter((it) => (surroundings.values[it] ?? 0) <= mostAround);
  const exposure = median(farOff.map((it) => allOn.values[it] ?? 0));
  const change = (pixel: number): number => Math.abs((allOn.values[pixel] ?? 0) - exposure);
  const mostChange = Math.max(
    BACKGROUND_CHANGE.always,
    BACKGROUND_CHANGE.ofElements * quantile(sample.map(change), 1 - ELEMENT_SHARE),
  );

  const background = emptyPlane(blank);
  for (let at = 0; at < levels.length; at++)
    background.values[at] = isQuiet(at) && change(at) < mostChange ? (levels[at] ?? 0) ** 2 : 0;
  return withoutSpecks(background);
}

/** Under glare, a few pixels among the elements pass for background, and would bend the light there. */
function withoutSpecks(background: Plane): Plane {
  const { values } = background;
  const mask = emptyPlane(background);
  for (let at = 0; at < values.length; at++) mask.values[at] = values[at] ? 1 : 0;
  const shares = blurred(mask, Math.round(background.width / RADII_PER_WIDTH.specks)).values;
  for (let at = 0; at < values.length; at++)
    if ((shares[at] ?? 0) < LEAST_BACKGROUND_AROUND) values[at] = 0;
  return background;
}

/** How much the change differs between pixels that are close together, in grey levels. */
function changingDetail(levels: Float32Array, changes: readonly [Plane, ...Plane[]]): Plane {
  const detail = emptyPlane(changes[0]);
  const { width, values: sums } = detail;
  const reach = Math.max(2, Math.round(width / RADII_PER_WIDTH.detail));
  for (const { values } of changes) {
    for (let at = reach * width; at < sums.length - reach * width; at++) {
      const across = (values[at + reach] ?? 0) - (values[at - reach] ?? 0);
      const down = (values[at + reach * width] ?? 0) - (values[at - reach * width] ?? 0);
      sums[at] = (sums[at] ?? 0) + Math.abs(across) + Math.abs(down);
    }
  }
  for (let at = 0; at < sums.length; at++)
    sums[at] = ((sums[at] ?? 0) * (levels[at] ?? 0)) / (2 * changes.length);
  return blurred(detail, reach);
}
