/**
 * All the work on the camera's frames, which the app runs in a worker. The frames stay here, but
 * for the one that is shown.
 */
import type { Point } from '../../glass/outlines.ts';
import { changesIn } from '../../vision/image/changes.ts';
import { greyOf, type GreyPhoto, type Photo } from '../../vision/image/photo.ts';
import { hasMoved, isMoving } from '../../vision/image/watch.ts';
import { goodUnitOf, type GoodUnit } from '../../vision/inspection/good-unit.ts';
import { faultsOf, type ElementFault } from '../../vision/inspection/inspect.ts';
import { PoorRun, type CameraRun } from '../../vision/mapping/run.ts';
import { sightingOf, type Sighting } from '../../vision/mapping/sighting.ts';
import { AIM_ADVICE, glareIn, viewOf, viewProblems, type View } from '../../vision/mapping/view.ts';
import { glassMapOf, type GlassMap } from '../../vision/naming/layout.ts';
import type { Orientation } from '../../vision/naming/orientation.ts';
import { blink, type Blink, type Exposure } from './blink.ts';
import type { GlassAtStart, Rig } from './rig.ts';
import { sweep, type Sweep, type SweepPlan } from './sweep.ts';
import { checkPatterns, takeRun, takeTimedRun } from './take-run.ts';

export interface Watched {
  readonly hints: readonly string[];
  readonly glare: readonly Point[];
  /** Whether the glass has come to rest somewhere else than where it was outlined. */
  readonly needsOutlining: boolean;
}

/** What the procedures ask of an analyser. */
export type Analysis = Omit<Analyser, 'watch' | 'lastRun' | 'useRun'>;

const NOTHING_CHANGES = `The camera does not see the glass change. ${AIM_ADVICE}`;
const MOVING = 'The picture is moving. Fix the camera and the glass in place.';

export class Analyser {
  private run: CameraRun | undefined;
  private sighting: Sighting | undefined;
  private outlined: { view: View; blink: Blink; lastFrame: GreyPhoto } | undefined;

  /** Blinks the glass to find it. */
  async outline(rig: Rig, start: GlassAtStart): Promise<View> {
    this.outlined = undefined;
    const seen = await blinked(rig, start);
    const view = viewOf(changesIn(seen.blank, seen.allOn, []), start.frame);
    if (!view) throw new PoorRun(NOTHING_CHANGES);
    this.outlined = { view, blink: seen, lastFrame: seen.blank };
    return view;
  }

  watch(photo: Photo): Watched {
    const { outlined } = this;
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
  }

  sweep(rig: Rig, plan: SweepPlan): Promise<Sweep> {
    return sweep(rig, plan);
  }

  async takeRun(rig: Rig, start: GlassAtStart, isChecked: boolean): Promise<Exposure> {
    const seen = await blinked(rig, start);
    const checks = isChecked ? checkPatterns(start.frame, Math.random) : [];
    this.run = await takeRun(rig, start.frame, seen, checks);
    return { waitMs: seen.waitMs, mix: seen.mix, changeSize: seen.changeSize };
  }

  async takeTimedRun(rig: Rig, { frame }: GlassAtStart, exposure: Exposure): Promise<void> {
    this.run = await takeTimedRun(rig, frame, exposure);
  }

  useRun(run: CameraRun): void {
    this.run = run;
  }

  /** The last run that was taken or opened, whether it was any good or not. */
  lastRun(): CameraRun {
    if (!this.run) throw new Error('No run has been taken.');
    return this.run;
  }

  async sight(): Promise<{ sighting: Sighting; photo: GreyPhoto }> {
    this.sighting = sightingOf(this.lastRun());
    return { sighting: this.sighting, photo: this.lastRun().allOn };
  }

  async map(orientation: Orientation): Promise<GlassMap> {
    if (!this.sighting) throw new Error('No glass has been mapped.');
    return glassMapOf(this.sighting, orientation);
  }

  async goodUnit(): Promise<ReturnType<typeof goodUnitOf>> {
    return goodUnitOf(this.lastRun());
  }

  async inspect(good: GoodUnit): Promise<{ faults: ElementFault[]; photo: GreyPhoto }> {
    return { faults: faultsOf(good, this.lastRun()), photo: this.lastRun().allOn };
  }
}

async function blinked(rig: Rig, start: GlassAtStart): Promise<Blink> {
  const seen = await blink(rig, start);
  if (!seen) throw new PoorRun(NOTHING_CHANGES);
  return seen;
}
