/** Shows the coded patterns, and photographs each. */
import { PATTERNS } from '../../glass/patterns.ts';
import { upTo, type Frame } from '../../glass/picture.ts';
import { codedPatterns, patternOf, type Pattern } from '../../vision/mapping/patterns.ts';
import { greyOf, type GreyPhoto } from '../../vision/image/photo.ts';
import type { CameraRun, Shot } from '../../vision/mapping/run.ts';
import { differenceOf, glimpseOf, sizeOf, type Glimpse } from '../../vision/image/settling.ts';
import { changeSizeOf, photoOf, type Blink, type Exposure } from './blink.ts';
import type { Rig } from './rig.ts';

const CHECKS = 2;
/** A frame that differs from the last pattern's by less than this share of a blink is taken again. */
const STALE_SHARE = 0.2;
const MOST_RETAKES = 3;

/** Patterns that light about half of the cells, and are new each time. */
export const checkPatterns = (frame: Frame, random: () => number): Pattern[] =>
  upTo(CHECKS).map(() => patternOf(frame, () => random() < 0.5));

/** The rest of a run, after a blink has given its first two pictures. */
export async function takeRun(
  rig: Rig,
  frame: Frame,
  blink: Blink,
  checks: readonly Pattern[],
): Promise<CameraRun> {
  const coded = codedPatterns(frame);
  const patterns = [...coded, ...checks];
  const shots: Shot[] = [];
  let previous: Glimpse | undefined;
  for (const pattern of patterns) {
    const text =
      shots.length < coded.length
        ? `Pattern ${shots.length + 1} of ${coded.length}`
        : 'Checking with new test patterns';
    rig.report({ text, share: shots.length / patterns.length });
    const { photo, glimpse } = await freshPhoto(rig, blink, pattern, previous);
    shots.push({ pattern, photo });
    previous = glimpse;
  }
  const { blank, allOn } = blink;
  return {
    frame,
    blank,
    allOn,
    coded: shots.slice(0, coded.length),
    checks: shots.slice(coded.length),
  };
}

/** A busy computer or camera can hold frames back, so that one still shows the pattern before. */
async function freshPhoto(
  rig: Rig,
  exposure: Exposure,
  pattern: Pattern,
  previous: Glimpse | undefined,
): Promise<{ photo: GreyPhoto; glimpse: Glimpse }> {
  let sinceMs = await rig.show(pattern);
  for (let retakes = 0; ; retakes++) {
    const { photo, atMs } = await rig.photograph(sinceMs + exposure.waitMs);
    const grey = greyOf(photo, exposure.mix);
    const glimpse = glimpseOf(grey);
    const isStale =
      previous && sizeOf(differenceOf(previous, glimpse)) < STALE_SHARE * exposure.changeSize;
    if (!isStale || retakes === MOST_RETAKES) return { photo: grey, glimpse };
    sinceMs = atMs;
  }
}

/** A run with the good unit's timing. A faulty unit may not blink at all, and still needs a verdict. */
export async function takeTimedRun(rig: Rig, frame: Frame, exposure: Exposure): Promise<CameraRun> {
  rig.report({ text: 'All off and all on', share: 0 });
  const slowly = { ...exposure, waitMs: 1.5 * exposure.waitMs };
  const allOn = await photoOf(rig, slowly, patternOf(frame, PATTERNS['all-on']));
  const blank = await photoOf(rig, slowly, patternOf(frame, PATTERNS['all-off']));
  // On a dead unit every frame would count as stale.
  const changeSize = changeSizeOf(blank, allOn);
  const isAlive = changeSize > exposure.changeSize / 2;
  return takeRun(
    rig,
    frame,
    { ...exposure, changeSize: isAlive ? changeSize : 0, blank, allOn },
    [],
  );
}
