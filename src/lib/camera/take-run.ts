/** Shows the coded patterns, and photographs each. */
import { PATTERNS } from '../glass/patterns.ts';
import { upTo, type Frame } from '../glass/picture.ts';
import { codedPatterns, patternOf, type Pattern } from '../vision/patterns.ts';
import type { CameraRun, Shot } from '../vision/run.ts';
import { photoOf, type Blink, type Exposure } from './blink.ts';
import type { Rig } from './rig.ts';

const CHECKS = 2;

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
  for (const pattern of patterns) {
    const text =
      shots.length < coded.length
        ? `Pattern ${shots.length + 1} of ${coded.length}`
        : 'Checking with fresh patterns';
    rig.report({ text, share: shots.length / patterns.length });
    shots.push({ pattern, photo: await photoOf(rig, blink, pattern) });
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

/** A run with the good unit's timing. A faulty unit may not blink at all, and still needs a verdict. */
export async function takeTimedRun(rig: Rig, frame: Frame, exposure: Exposure): Promise<CameraRun> {
  rig.report({ text: 'Blank and all on', share: 0 });
  const slowly = { ...exposure, waitMs: 1.5 * exposure.waitMs };
  const allOn = await photoOf(rig, slowly, patternOf(frame, PATTERNS['all-on']));
  const blank = await photoOf(rig, slowly, patternOf(frame, PATTERNS['all-off']));
  return takeRun(rig, frame, { ...exposure, blank, allOn }, []);
}
