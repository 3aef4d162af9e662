/** Measures how far the lit and the unlit elements of one pattern have switched. */
import {
  changeIn,
  changesIn,
  LEAST_CLEAR_CHANGE,
  leastChange,
  type Baseline,
} from '../image/changes.ts';
import type { GreyPhoto } from '../image/photo.ts';
import { BLACK_OFFSET, blurred, type Plane } from '../image/plane.ts';
import { mean, quantile, thinned } from '../image/statistics.ts';

export interface DarknessMeter {
  readonly baseline: Baseline;
  readonly on: Area;
  readonly off: Area;
}

interface Area {
  readonly pixels: readonly number[];
  /** Its light in the blank and in the all-on picture, which put both areas on one scale. */
  readonly blankLight: number;
  readonly allOnLight: number;
}

const FEWEST_PIXELS = 30;
const MOST_PIXELS = 20_000;
/** A pixel may take this share of its change from elements of the other kind. */
const MOST_CROSSTALK = 0.2;

/**
 * Turns levels back into light. Cameras use about 2.2, but an element's own shadow and a webcam's
 * added contrast both squeeze the dark end, which a lower exponent makes up for.
 */
const GAMMA = 2;
/** Edges are dropped and the rest is split in two, so more pixels are tried than are needed. */
const CANDIDATES_PER_PIXEL = 4;
/** A pixel is inside an element, and not on its edge, with this share of a strong change. */
const INSIDE = { share: 0.5, ofQuantile: 0.9 };

const lightOf = (logLevel: number): number =>
  Math.max(0, Math.exp(logLevel) - BLACK_OFFSET) ** GAMMA;

const lightIn = (
  { blank, polarity }: Baseline,
  pixels: readonly number[],
  change?: Plane,
): number =>
  mean(pixels.map((it) => lightOf((blank.values[it] ?? 0) - polarity * (change?.values[it] ?? 0))));

/** `undefined` unless the pattern shows both lit and unlit elements. */
export function darknessMeter(
  blank: GreyPhoto,
  allOn: GreyPhoto,
  pattern: GreyPhoto,
): DarknessMeter | undefined {
  const changes = changesIn(blank, allOn, [pattern]);
  const [whole = [], half = []] = [changes.allOn, ...changes.others].map(
    (it) => blurred(it, 1).values,
  );
  const clear: number[] = [];
  for (let at = 0; at < whole.length; at++)
    if ((whole[at] ?? 0) > Math.max(LEAST_CLEAR_CHANGE, leastChange(changes, at))) clear.push(at);
  const some = thinned(clear, CANDIDATES_PER_PIXEL * MOST_PIXELS);
  const least =
    INSIDE.share *
    quantile(
      some.map((it) => whole[it] ?? 0),
      INSIDE.ofQuantile,
    );
  const inside = some.filter((it) => (whole[it] ?? 0) > least);

  const [off, on] = [0, 1].map((share): Area => {
    const pixels = inside.filter(
      (it) => Math.abs((half[it] ?? 0) / (whole[it] ?? 1) - share) < MOST_CROSSTALK,
    );
    return {
      pixels,
      blankLight: lightIn(changes, pixels),
      allOnLight: lightIn(changes, pixels, changes.allOn),
    };
  });
  if (!on || !off || Math.min(on.pixels.length, off.pixels.length) < FEWEST_PIXELS)
    return undefined;
  return { baseline: changes, on, off };
}

/** 0 is the blank picture, and 1 the all-on one. Both are those of the V_LCD at which the meter was made. */
export function darknessIn(
  { baseline, on, off }: DarknessMeter,
  photo: GreyPhoto,
): { on: number; off: number } {
  const change = changeIn(baseline, photo);
  const of = ({ pixels, blankLight, allOnLight }: Area): number =>
    (blankLight - lightIn(baseline, pixels, change)) / (blankLight - allOnLight);
  return { on: of(on), off: of(off) };
}
