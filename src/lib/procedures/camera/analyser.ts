/** The camera's procedures and their analysis, off the page's thread. Frames stay here, but for the one shown. */
import { expose } from 'comlink';
import { blink, type Blink, type Exposure } from './blink.ts';
import type { Rig, GlassAtStart } from './rig.ts';
import { sweep } from './sweep.ts';
import { checkPatterns, takeRun, takeTimedRun } from './take-run.ts';
import { readRunArchive, writeRunArchive } from '../../files/images/run-archive.ts';
import type { Point } from '../../glass/outlines.ts';
import { changesIn } from '../../vision/image/changes.ts';
import { goodUnitOf, type GoodUnit } from '../../vision/inspection/good-unit.ts';
import { faultsOf, type ElementFault } from '../../vision/inspection/inspect.ts';
import { glassMapOf, type GlassMap } from '../../vision/naming/layout.ts';
import type { Orientation } from '../../vision/naming/orientation.ts';
import { greyOf, type GreyPhoto, type Photo } from '../../vision/image/photo.ts';
import { PoorRun, type CameraRun } from '../../vision/mapping/run.ts';
import { sightingOf, type Sighting } from '../../vision/mapping/sighting.ts';
import { AIM_ADVICE, glareIn, viewOf, viewProblems, type View } from '../../vision/mapping/view.ts';
import { hasMoved, isMoving } from '../../vision/image/watch.ts';

export interface Watched {
  readonly hints: readonly string[];
  readonly glare: readonly Point[];
  /** Whether the glass has come to rest somewhere else than where it was outlined. */
  readonly needsOutlining: boolean;
}

const NOTHING_CHANGES = `The camera does not see the glass change. ${AIM_ADVICE}`;
const MOVING = 'The picture is moving. Fix the camera and the glass in place.';

/** The last run that was taken or opened, whether it was any good or not. */
let lastRun: CameraRun | undefined;
let sighting: Sighting | undefined;
let outlined: { view: View; blink: Blink; lastFrame: GreyPhoto } | undefined;

async function blinked(rig: Rig, start: GlassAtStart): Promise<Blink> {
  const seen = await blink(rig, start);
  if (!seen) throw new PoorRun(NOTHING_CHANGES);
  return seen;
}

const api = {
  /** Blinks the glass to find it. */
  async outline(rig: Rig, start: GlassAtStart): Promise<View> {
    outlined = undefined;
    const seen = await blinked(rig, start);
    const view = viewOf(changesIn(seen.blank, seen.allOn, []), start.frame);
    if (!view) throw new PoorRun(NOTHING_CHANGES);
    outlined = { view, blink: seen, lastFrame: seen.blank };
    return view;
  },

  watch(photo: Photo): Watched {
    if (!outlined || photo.width !== outlined.view.width)
      return { hints: [], glare: [], needsOutlining: outlined !== undefined };
    const { view, blink, lastFrame } = outlined;
    const frame = (outlined.lastFrame = greyOf(photo, blink.mix));
    if (isMoving(lastFrame, frame)) return { hints: [MOVING], glare: [], needsOutlining: false };
    const glare = glareIn(view, frame);
    return {
      hints: viewProblems(view, glare.isHarmful),
      glare: glare.points,
      needsOutlining: hasMoved(blink.blank, frame),
    };
  },

  async takeRun(rig: Rig, start: GlassAtStart, isChecked: boolean): Promise<Exposure> {
    const seen = await blinked(rig, start);
    lastRun = await takeRun(
      rig,
      start.frame,
      seen,
      isChecked ? checkPatterns(start.frame, Math.random) : [],
    );
    return { waitMs: seen.waitMs, mix: seen.mix, changeSize: seen.changeSize };
  },

  async takeTimedRun(rig: Rig, { frame }: GlassAtStart, exposure: Exposure): Promise<void> {
    lastRun = await takeTimedRun(rig, frame, exposure);
  },

  async openRun(archive: Uint8Array): Promise<void> {
    lastRun = await readRunArchive(archive);
  },

  savedRun: (): Uint8Array => writeRunArchive(theRun()),

  sight(): { sighting: Sighting; photo: GreyPhoto } {
    sighting = sightingOf(theRun());
    return { sighting, photo: theRun().allOn };
  },

  map(orientation: Orientation): GlassMap {
    if (!sighting) throw new Error('No glass has been mapped.');
    return glassMapOf(sighting, orientation);
  },

  goodUnit: (): ReturnType<typeof goodUnitOf> => goodUnitOf(theRun()),

  inspect: (good: GoodUnit): { faults: ElementFault[]; photo: GreyPhoto } => ({
    faults: faultsOf(good, theRun()),
    photo: theRun().allOn,
  }),

  sweep,
};

function theRun(): CameraRun {
  if (!lastRun) throw new Error('No run has been taken.');
  return lastRun;
}

export type AnalysisApi = typeof api;

expose(api);
