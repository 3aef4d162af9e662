/** Finding the glass in the camera's picture, and mapping it. */
import type { Session } from '../../session/session.ts';
import type { GreyPhoto } from '../../vision/image/photo.ts';
import type { Sighting } from '../../vision/mapping/sighting.ts';
import type { View } from '../../vision/mapping/view.ts';
import type { GlassMap } from '../../vision/naming/layout.ts';
import { UPRIGHT, type Orientation } from '../../vision/naming/orientation.ts';
import type { Analysis } from './analyser.ts';
import type { CameraJob } from './job.ts';
import { withRig } from './loan-rig.ts';

export interface Proposal extends GlassMap {
  readonly sighting: Sighting;
  readonly photo: GreyPhoto;
  readonly orientation: Orientation;
}

export function outlineGlass(session: Session, job: CameraJob): Promise<View> {
  return withRig(session, job, (rig) => job.analyse((it) => it.outline(rig, rig.start)));
}

/** The glass is given back before the pictures are read. */
export async function mapGlass(session: Session, job: CameraJob): Promise<Proposal> {
  await withRig(session, job, (rig) => job.analyse((it) => it.takeRun(rig, rig.start, true)));
  job.report?.({ text: 'Reading the pictures' });
  return job.analyse(proposalFrom);
}

/** Maps the last run that was taken or opened. */
export async function proposalFrom(analysis: Analysis): Promise<Proposal> {
  const sighted = await analysis.sight();
  return { ...sighted, ...(await analysis.map(UPRIGHT)), orientation: UPRIGHT };
}
