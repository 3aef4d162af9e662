import { describeSafety } from '../../bench/safety-report.ts';
import { explain } from '../../bus/advice.ts';
import { SEQUENCE_TITLES, type SequenceName } from '../../planning/sequences.ts';
import type { AppConnection } from '../../ui/state/connection.svelte.ts';
import type { Tools } from '../../ui/camera/station.svelte.ts';

/** Runs a sequence as part of a job, and throws unless it is done. Stop aborts a start-up, but never a power-down. */
export async function runSequence(
  connection: AppConnection,
  name: SequenceName,
  { signal, report }: Tools,
): Promise<void> {
  const { bench } = connection;
  const abort = (): void => bench.run?.abort();
  report({ text: SEQUENCE_TITLES[name] });
  if (name === 'start-up') signal.addEventListener('abort', abort);
  await connection.start(name, 'all').finally(() => signal.removeEventListener('abort', abort));
  const outcome = bench.view.run?.outcome;
  if (!outcome || outcome.kind === 'done') return;
  const cause = outcome.kind === 'failed' ? `failed. ${explain(outcome.error)}` : 'was stopped.';
  throw new Error(
    `${SEQUENCE_TITLES[name]} ${cause} ${describeSafety(bench.chip, bench.setup, outcome.safety)}`,
  );
}
