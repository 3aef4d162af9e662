/** The search for the best V_LCD by camera, and what follows from its sweep. */
import type { Liquid, Rest } from '../../glass/optics.ts';
import { supplySetting } from '../../model/chip-limits.ts';
import { Refusal } from '../../model/finding.ts';
import { presentVolts } from '../../monitor/readouts.ts';
import { formatVolts } from '../../numbers/format.ts';
import { vlcdScaleOf } from '../../planning/vlcd-scale.ts';
import type { Session } from '../../session/session.ts';
import type { CameraJob } from './job.ts';
import { withRig, type LoanRig } from './loan-rig.ts';
import type { Sweep } from './sweep.ts';

/** Ends at the best V_LCD. If it fails or is stopped, V_LCD goes back. */
export function findContrast(session: Session, job: CameraJob): Promise<Sweep> {
  return withRig(session, job, async (rig) => {
    const sweep = await sweepOn(rig, session, job);
    rig.keepVlcd();
    return sweep;
  });
}

/** Sweeps from the V_LCD that is set now. */
export async function sweepOn(rig: LoanRig, session: Session, job: CameraJob): Promise<Sweep> {
  const { chip, setup, view, policy } = session;
  const { volts: vlcdVolts, range, drive, isDirect } = vlcdScaleOf(chip, setup, view.settings);
  const isManual = setup.supply === 'external';
  if (isManual && !policy.asksForTasks)
    throw new Refusal('An external V_LCD can be swept only in the app, which asks for each step.');
  if (isDirect)
    throw new Refusal('In direct mode V_LCD is VDD2, and cannot be swept. Choose a pump factor.');
  if (!drive) throw new Refusal('The multiplex mode is not known.');
  const plan = { ...rig.start, vlcdVolts, range, biasLevels: drive.biasLevels, isManual };
  return job.analyse((it) => it.sweep(rig, plan));
}

/** What a profile is to keep of the glass. `undefined` if the sweep has not seen the thresholds. */
export function glassSeenIn({
  liquid,
  isNegative,
}: Sweep): { liquid: Liquid; rest: Rest } | undefined {
  if (!liquid) return undefined;
  const rounded = (volts: number): number => Number(volts.toFixed(2));
  const { offThresholdVolts, onThresholdVolts } = liquid;
  return {
    liquid: {
      offThresholdVolts: rounded(offThresholdVolts),
      onThresholdVolts: rounded(Math.max(onThresholdVolts, offThresholdVolts + 0.01)),
    },
    rest: isNegative ? 'black' : 'white',
  };
}

/** Says what `findContrast` has just found and set. */
export function describeContrast(
  { chip, setup, view }: Session,
  { volts, isAtLimit, liquid }: Sweep,
): string {
  const onGlassVolts = presentVolts(chip, setup, view) ?? volts;
  const sentences = [
    isAtLimit
      ? `The contrast is best at ${formatVolts(volts)}, the end of the allowed range, and may be better beyond it.`
      : `The contrast is best at ${formatVolts(volts)}.`,
    setup.supply === 'external'
      ? `Leave ${supplySetting(chip, setup, volts).replace(' to ', ' at ')}.`
      : 'V_LCD is now set to this value.',
    Math.abs(onGlassVolts - volts) > 0.005 &&
      `The compensation makes ${formatVolts(onGlassVolts)} of it at this temperature.`,
    !liquid && 'The thresholds are not known, because they are outside the allowed V_LCD range.',
  ];
  return sentences.filter(Boolean).join(' ');
}
