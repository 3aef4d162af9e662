/** The start-up and the power-down around the work on one unit. */
import { isInSequence } from '../../bench/phase.ts';
import type { Outcome } from '../../bench/run.ts';
import { describeSafety } from '../../bench/safety-report.ts';
import { explain } from '../../bus/advice.ts';
import { SEQUENCE_TITLES, type SequenceName } from '../../planning/sequences.ts';
import type { Session } from '../../session/session.ts';
import type { CameraJob } from './job.ts';

/** The unit has failed, because it does not start. A lost adapter or a Stop says nothing about it. */
export class UnitDoesNotStart extends Error {}

interface UnitJob extends Pick<CameraJob, 'signal' | 'report'> {
  /** Asked once the work has ended. */
  powersDown(): boolean;
}

/**
 * Starts the unit up if need be, and powers it down whatever comes of the work. The job's signal
 * aborts a start-up, but never a power-down.
 */
export async function withUnit<T>(
  session: Session,
  job: UnitJob,
  work: () => Promise<T>,
): Promise<T> {
  session.checkFree();
  job.signal?.throwIfAborted();
  if (session.view.phase !== 'running') await startUp(session, job);
  try {
    return await work();
  } finally {
    const { mayBeOn, phase } = session.view;
    if (job.powersDown() && mayBeOn && phase !== 'lost' && !isInSequence(phase))
      await powerDown(session, job);
  }
}

async function startUp(session: Session, { signal, report }: UnitJob): Promise<void> {
  report?.({ text: SEQUENCE_TITLES['start-up'] });
  // A power-down may have taken over.
  const abort = (): void => void (session.view.phase === 'starting' && session.abort());
  signal?.addEventListener('abort', abort);
  const outcome = await session
    .start('start-up')
    .finally(() => signal?.removeEventListener('abort', abort));
  if (outcome.kind === 'done') return;
  const text = describeEnd(session, 'start-up', outcome);
  const isUnitAtFault =
    outcome.kind === 'failed' && !signal?.aborted && session.view.phase !== 'lost';
  throw isUnitAtFault ? new UnitDoesNotStart(text) : new Error(text);
}

async function powerDown(session: Session, { report }: UnitJob): Promise<void> {
  report?.({ text: SEQUENCE_TITLES['power-down'] });
  const outcome = await session.start('power-down');
  if (outcome.kind !== 'done') throw new Error(describeEnd(session, 'power-down', outcome));
}

function describeEnd(
  { chip, setup }: Session,
  name: SequenceName,
  outcome: Exclude<Outcome, { kind: 'done' }>,
): string {
  const cause = outcome.kind === 'failed' ? `failed. ${explain(outcome.error)}` : 'was stopped.';
  return `${SEQUENCE_TITLES[name]} ${cause} ${describeSafety(chip, setup, outcome.safety)}`;
}
