/** Runs steps in an open session, and ends it safely however they end. */
import { explain } from '../lib/bus/advice.ts';
import { unlessAborted } from '../lib/bus/clock.ts';
import { Refusal } from '../lib/model/finding.ts';
import { endAfter, leave, powerDownAtEnd } from '../lib/session/safe-end.ts';
import type { StepSource } from './step-sources.ts';
import type { StepContext } from './steps.ts';

/** What a run tells as it goes. */
export interface RunReport {
  /** Progress, and how the module is left. */
  say(text: string): void;
  /** A step has come to its end, or has been refused or has failed with `problem`. */
  stepEnded(text: string, result: { values?: object | undefined; problem?: string }): void;
  /** What ends the run, with the step in which it came. */
  failed(error: unknown, step: string | undefined): void;
  /** Resolves once all has been printed. */
  flushed(): Promise<void>;
}

export async function runSteps(
  source: StepSource,
  context: StepContext,
  report: RunReport,
): Promise<void> {
  const { session, signal } = context;
  const abortWork = (): void => void session.abort();
  signal.addEventListener('abort', abortWork);
  let current: string | undefined;
  try {
    for (let step; (step = await source.next(context)); current = undefined) {
      signal.throwIfAborted();
      current = step.text;
      report.say(step.text);
      try {
        const { remarks = [], values } = (await step.action(context)) ?? {};
        for (const remark of remarks) session.bench.trace.note(remark);
        report.stepEnded(step.text, { values });
      } catch (error) {
        // A refusal has sent nothing. One in the middle of other work has switched the module off.
        const isHarmless = error instanceof Refusal && !signal.aborted;
        if (!source.isScript || !isHarmless) throw error;
        report.stepEnded(step.text, { problem: error.message });
      }
    }
    if (source.isScript) {
      // No signal may cut the power-down short.
      signal.removeEventListener('abort', abortWork);
      report.say(await powerDownAtEnd(session, report.say));
    } else {
      // The module is left on only if the whole trace has been written.
      await session.betweenSteps(unlessAborted(report.flushed(), signal));
      signal.throwIfAborted();
      report.say(await leave(session, report.say));
    }
    // A signal during that last exchange with the adapter counts like any other.
    signal.throwIfAborted();
  } catch (thrown) {
    signal.removeEventListener('abort', abortWork);
    const error: unknown = signal.aborted ? signal.reason : thrown;
    report.failed(error, current);
    const ending = await endAfter(error, session, report.say);
    // A script may end as soon as it hears of the failure, so the module is safe by then.
    if (current !== undefined)
      report.stepEnded(current, { problem: `${explain(error)} ${ending}` });
    report.say(ending);
  }
}
