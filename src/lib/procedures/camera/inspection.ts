/** Recording a good unit, and comparing another with it. The unit has to be running. */
import type { Reference } from '../../files/inspection/reference.ts';
import { cellName } from '../../glass/picture.ts';
import { cellTitles } from '../../glass/summary.ts';
import { Refusal } from '../../model/finding.ts';
import type { Session } from '../../session/session.ts';
import type { GreyPhoto } from '../../vision/image/photo.ts';
import type { ElementFault } from '../../vision/inspection/inspect.ts';
import { describeFaults } from '../../vision/inspection/verdict.ts';
import type { CameraJob } from './job.ts';
import { withRig } from './loan-rig.ts';

/** The session's clock knows no date, so that is left to whoever stores it. */
type UndatedReference = Omit<Reference, 'atMs'>;

export interface InspectedUnit {
  readonly faults: readonly ElementFault[];
  /** One for each faulty line or element. A unit without any has passed. */
  readonly sentences: readonly string[];
  readonly photo: GreyPhoto;
}

export async function recordGoodUnit(
  session: Session,
  job: CameraJob,
): Promise<{ reference: UndatedReference; warnings: readonly string[] }> {
  const { vlcdVolts } = session.view.settings;
  const exposure = await withRig(session, job, (rig) =>
    job.analyse((it) => it.takeRun(rig, rig.start, false)),
  );
  job.report?.({ text: 'Reading the pictures' });
  const { unit, warnings } = await job.analyse((it) => it.goodUnit());
  return { reference: { unit, exposure, vlcdVolts }, warnings };
}

export async function inspectUnit(
  session: Session,
  job: CameraJob,
  { unit, exposure }: UndatedReference,
): Promise<InspectedUnit> {
  await withRig(session, job, (rig) => {
    const { segments, backplanes } = rig.start.frame;
    if (segments !== unit.frame.segments || backplanes !== unit.frame.backplanes)
      throw new Refusal('The good unit was recorded in another multiplex mode. Record it again.');
    return job.analyse((it) => it.takeTimedRun(rig, rig.start, exposure));
  });
  job.report?.({ text: 'Reading the pictures' });
  const { faults, photo } = await job.analyse((it) => it.inspect(unit));
  const titles = cellTitles(session.layout);
  const cells = unit.probes.map(({ cell }) => cell);
  const sentences = describeFaults(faults, cells, (cell) => titles.get(cellName(cell)));
  return { faults, sentences, photo };
}
