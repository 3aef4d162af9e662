/** Runs steps on a real module, and powers it down if they do not come to their end. */
import type { Bench } from '../lib/bench/bench.ts';
import { safetyAfter } from '../lib/bench/perform.ts';
import type { Safety } from '../lib/bench/phase.ts';
import { describeSafety } from '../lib/bench/safety-report.ts';
import { Trace, type TraceEntry } from '../lib/bench/trace.ts';
import type { BenchView } from '../lib/bench/view.ts';
import { explain } from '../lib/bus/advice.ts';
import { unlessAborted, type Clock } from '../lib/bus/clock.ts';
import { isFault } from '../lib/bus/error.ts';
import { openBench } from '../lib/session/open-bench.ts';
import type { NodeDevice } from '../lib/devices/node/find.ts';
import type { Profile } from '../lib/files/profiles/profile.ts';
import { traceHeader, traceLine } from '../lib/files/traces/writer.ts';
import { catchInterruptions, flushOutput, Interruption } from './interruptions.ts';
import { Log } from './log.ts';
import type { Person } from './person.ts';
import { SequenceStopped, type CommandStep, type StepContext } from './steps.ts';

interface RunOptions {
  readonly clock: Clock;
  readonly person: Person;
  /** Aborted, with the reason, by whatever ends the run from outside a step. */
  readonly stopper: AbortController;
  readonly logFile: string | undefined;
}

/** Gives the exit status. */
export async function runSteps(
  steps: readonly CommandStep[],
  profile: Profile,
  found: NodeDevice,
  { clock, person, stopper, logFile }: RunOptions,
): Promise<number> {
  const { signal } = stopper;
  let log: Log | undefined;
  let wasWaiting = false;
  const onEntry = (entry: TraceEntry): void => {
    printEntry(entry);
    log?.hear(entry);
  };
  const onChange = (view: BenchView): void => {
    log?.record(view);
    const isWaiting = view.run?.waitingFor === 'person';
    if (isWaiting && !wasWaiting) {
      person.confirm().then(
        () => bench.run?.confirm(),
        (error: unknown) => stopper.abort(error),
      );
    }
    wasWaiting = isWaiting;
  };
  const trace = new Trace(clock, onEntry);
  const bench = await openBench(profile, found, { clock, trace, onChange });
  try {
    if (logFile !== undefined) log = new Log(logFile, bench, clock, stopper);
    catchInterruptions(stopper);
    console.log(traceHeader(bench.chip.id, bench.setup));
    return await stepsOrPowerDown(bench, steps, { clock, person, signal });
  } finally {
    await bench.close();
    log?.close();
  }
}

/** A trace's notes, such as the titles of a sequence's steps, are the progress that stderr shows. */
function printEntry({ record }: TraceEntry): void {
  console.log(traceLine(record));
  if (record.kind === 'note') console.error(`  ${record.text}`);
}

async function stepsOrPowerDown(
  bench: Bench,
  steps: readonly CommandStep[],
  context: Required<StepContext>,
): Promise<number> {
  const { signal } = context;
  const abortSequence = (): void => bench.run?.abort();
  signal.addEventListener('abort', abortSequence);
  let stepName = '';
  try {
    for (const { text, action } of steps) {
      signal.throwIfAborted();
      stepName = `${text}: `;
      console.error(text);
      for (const remark of await action(bench, context)) bench.trace.note(remark);
    }
    stepName = '';
    await unlessAborted(flushOutput(), signal);
    console.error(await leave(bench));
    // A signal during that last exchange with the adapter counts like any other.
    signal.throwIfAborted();
    return 0;
  } catch (thrown) {
    // No signal may cut the power-down short.
    signal.removeEventListener('abort', abortSequence);
    const failure = thrown instanceof SequenceStopped ? thrown.cause : thrown;
    const error: unknown = signal.aborted ? signal.reason : failure;
    if (error instanceof Interruption) console.error(error.message);
    else console.error(`error: ${stepName}${explain(error)}`);

    const safety = await powerDown(bench);
    const isSilent = safety === 'unreached' || safety === 'failed';
    if (isSilent && isFault(error, 'nack', 'stuck')) await printDiagnosis(bench);
    console.error(describeSafety(bench.chip, bench.setup, safety));
    return error instanceof Interruption ? error.exitCode : 1;
  }
}

/** After the last step. Gives the sentence that says how the module is left. */
async function leave(bench: Bench): Promise<string> {
  const { phase } = bench.view;
  if (phase === 'off') return 'The module is powered down.';
  if (phase === 'idle') return 'No step has started or stopped the module, so it stays as it was.';
  if (phase !== 'running') throw new Error('The module has stopped running.');
  if (bench.setup.clockFromAdapter) {
    console.error(
      "The adapter's clock stops when it is next opened, so the module cannot stay on.",
    );
    return describeSafety(bench.chip, bench.setup, await powerDown(bench));
  }
  // A dead-man switch would take the end of this process for a crash, and power down.
  await bench.use((link) => link.arm([]));
  return 'The module stays on, as the last step left it. It is not monitored. Run the power-down step to switch it off.';
}

/** Nobody is waited for: the tasks of a person come last, and the closing message repeats them. */
async function powerDown(bench: Bench): Promise<Safety> {
  const { mayBeOn, run } = bench.view;
  if (run?.outcome?.kind === 'done' && !mayBeOn && run.name === 'power-down')
    return safetyAfter(run.steps);
  if (run?.outcome && run.outcome.kind !== 'done' && run.outcome.safety === 'unreached')
    return 'unreached';

  console.error('Powering down');
  const steps = bench.steps('power-down');
  const outcome = await bench.start('power-down', 'unattended');
  return outcome.kind === 'done' ? safetyAfter(steps) : outcome.safety;
}

/** Not every adapter can sense its lines. The error has been printed, so that loses nothing. */
async function printDiagnosis(bench: Bench): Promise<void> {
  const diagnosis = await bench.use((link) => link.diagnose()).catch(() => undefined);
  if (diagnosis && diagnosis.cause !== 'none') console.error(diagnosis.text);
}
