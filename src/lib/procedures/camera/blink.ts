/** Blinks the whole glass, to see where it is and to time it. */
import { PATTERNS } from '../../glass/patterns.ts';
import { patternOf, type Pattern } from '../../vision/mapping/patterns.ts';
import { bestMix, greyOf, type GreyPhoto, type Mix, type Photo } from '../../vision/image/photo.ts';
import { PoorRun } from '../../vision/mapping/run.ts';
import {
  differenceOf,
  glimpseOf,
  settlingOf,
  sizeOf,
  type Glimpse,
  type SettlingFrame,
} from '../../vision/image/settling.ts';
import { mean, quantile } from '../../vision/image/statistics.ts';
import type { Rig, GlassAtStart } from './rig.ts';

/** How to take a picture of this glass. */
export interface Exposure {
  /** From writing a pattern until a frame shows it. */
  readonly waitMs: number;
  readonly mix: Mix;
  /** How much the all-on picture differs from the blank one. */
  readonly changeSize: number;
}

export interface Blink extends Exposure {
  readonly blank: GreyPhoto;
  readonly allOn: GreyPhoto;
}

/** Even a very cold liquid has begun to move by then, and has come to rest by the second time. */
const GIVE_UP_MS = { unchanged: 3000, changing: 40_000 };
/** After this many frames, most of them show a glass at rest. */
const CALM_FRAMES = 20;
/** The wait for a picture, against the time that the slower change took to 90 %. */
const WAIT_TIMES = 1.15;
/** However quick a blink was, the next frame may be a few frames later. */
const LEAST_WAIT_MS = 150;

/** `undefined` if nothing in the picture follows the glass. */
export async function blink(rig: Rig, { frame, shown }: GlassAtStart): Promise<Blink | undefined> {
  rig.report({ text: 'Measuring the response time' });
  let { before, unrest } = await lookTwice(rig);

  const seen = new Map<boolean, { photo: Photo; ninetyPercentMs: number }>();
  for (let isOn = mean(shown) < 0.6, turn = 0; seen.size < 2; isOn = !isOn, turn++) {
    const pattern = patternOf(frame, PATTERNS[isOn ? 'all-on' : 'all-off']);
    const { photo, glimpse, ninetyPercentMs } = await watchChange(rig, pattern, before, unrest);
    before = glimpse;
    if (ninetyPercentMs !== undefined) {
      seen.set(isOn, { photo, ninetyPercentMs });
      continue;
    }
    // No change shows if the glass looked that way already, or if it was still switching when
    // its unrest was measured.
    const mayHaveLookedSo = turn === 0 && mean(shown) > 0;
    const earlierUnrest = unrest;
    ({ before, unrest } = await lookTwice(rig));
    const wasSwitching = unrest < earlierUnrest / 2;
    if (!mayHaveLookedSo && !wasSwitching) return undefined;
  }
  const on = seen.get(true);
  const off = seen.get(false);
  if (!on || !off) return undefined;
  const mix = bestMix(off.photo, on.photo);
  const waitMs = Math.max(
    LEAST_WAIT_MS,
    WAIT_TIMES * on.ninetyPercentMs,
    WAIT_TIMES * off.ninetyPercentMs,
  );
  const blank = greyOf(off.photo, mix);
  const allOn = greyOf(on.photo, mix);
  return { waitMs, mix, changeSize: changeSizeOf(blank, allOn), blank, allOn };
}

export const changeSizeOf = (blank: GreyPhoto, allOn: GreyPhoto): number =>
  sizeOf(differenceOf(glimpseOf(blank), glimpseOf(allOn)));

/** `unrest` is how much two frames differ while nothing is written. */
async function lookTwice(rig: Rig): Promise<{ before: Glimpse; unrest: number }> {
  const earlier = glimpseOf((await rig.photograph(0)).photo);
  const before = glimpseOf((await rig.photograph(0)).photo);
  return { before, unrest: sizeOf(differenceOf(earlier, before)) };
}

async function watchChange(
  rig: Rig,
  pattern: Pattern,
  before: Glimpse,
  unrest: number,
): Promise<{ photo: Photo; glimpse: Glimpse; ninetyPercentMs?: number }> {
  const shownAtMs = await rig.show(pattern);
  const moments: SettlingFrame[] = [];
  const steps: number[] = [];
  let previous = before;
  for (let afterMs = 0; ;) {
    // A slow liquid needs no more frames than a fast one.
    const { photo, atMs } = await rig.photograph(shownAtMs + 1.06 * afterMs);
    const glimpse = glimpseOf(photo);
    afterMs = atMs - shownAtMs;
    moments.push({ afterMs, difference: differenceOf(before, glimpse) });
    steps.push(sizeOf(differenceOf(previous, glimpse)));
    previous = glimpse;
    // The glass may still have been switching when its unrest was first measured.
    const settling = settlingOf(
      moments,
      steps.length < CALM_FRAMES ? unrest : Math.min(unrest, quantile(steps, 0.6)),
    );
    if (settling.kind === 'settled')
      return { photo, glimpse, ninetyPercentMs: settling.ninetyPercentMs };
    if (afterMs < GIVE_UP_MS[settling.kind]) continue;
    if (settling.kind === 'unchanged') return { photo, glimpse };
    throw new PoorRun(
      'The picture keeps changing. Keep the camera, the glass and the light still.',
    );
  }
}

/** A picture of the glass once it has settled after a change at this time. */
export async function settledPhoto(
  rig: Rig,
  { waitMs, mix }: Exposure,
  changedAtMs: number,
): Promise<GreyPhoto> {
  return greyOf((await rig.photograph(changedAtMs + waitMs)).photo, mix);
}

export const photoOf = async (rig: Rig, exposure: Exposure, pattern: Pattern): Promise<GreyPhoto> =>
  settledPhoto(rig, exposure, await rig.show(pattern));
