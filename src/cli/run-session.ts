/** `run` and `simulate`, from a module and a device on: the session, its output, and the exit status. */
import { setTimeout as sleep } from 'node:timers/promises';
import { Trace } from '../lib/bench/trace.ts';
import { explain } from '../lib/bus/advice.ts';
import type { Clock } from '../lib/bus/clock.ts';
import type { Profile } from '../lib/files/profiles/profile.ts';
import { traceHeader, traceLine } from '../lib/files/traces/writer.ts';
import { connectionTo } from '../lib/library/connection.ts';
import type { FoundDevice } from '../lib/session/found-device.ts';
import { openSession } from '../lib/session/open.ts';
import type { Policy } from '../lib/session/policy.ts';
import type { InputLines } from './input-lines.ts';
import { catchInterruptions, Interruption, isClosedPipe, outputError } from './interruptions.ts';
import { Log } from './log.ts';
import { standardOutlets } from './outlet.ts';
import { runSteps, type RunReport } from './run-steps.ts';
import type { StepSource } from './step-sources.ts';
import { agreeingOperator, TerminalOperator } from './terminal-operator.ts';

export interface RunOrder<D> {
  readonly profile: Profile;
  readonly found: FoundDevice<D> & { readonly path?: string };
  readonly policy: Policy;
  readonly clock: Clock;
  readonly source: StepSource;
  readonly stdin: InputLines;
  /** Lines for stderr about the module, to which the session adds its warnings. */
  readonly notices: readonly string[];
  readonly yes: boolean;
  readonly logFile: string | undefined;
  /** For `--stats`: the emulated device's totals so far. */
  readonly counts?: (() => { usbRoundTrips: number; busBytes: number }) | undefined;
}

/** Once the module is safe, output that is stuck for this long no longer shields us from a signal. */
const STUCK_OUTPUT_MS = 1000;

export async function runSession<D>(order: RunOrder<D>): Promise<void> {
  const { profile, found, policy, clock, source, stdin, counts } = order;
  const stopper = new AbortController();
  const { signal } = stopper;
  const { out, err } = standardOutlets((error) => stopper.abort(outputError(error)));
  // Virtual steps take no time, so they show no progress.
  const isVirtual = found.virtualModule !== undefined;
  const say = (text: string): void => void (isVirtual || err.writeLine(text));

  // With --stats, scripts parse each line on stderr as JSON, so notices go into the first step's.
  const notices: string[] = [];
  const notify = (text: string): void => void (counts ? notices.push(text) : err.writeLine(text));
  order.notices.forEach(notify);

  const terminal = new TerminalOperator(stdin, source.isScript, err);
  const trace = new Trace(clock);
  trace.listen(({ record }) => {
    out.writeLine(traceLine(record));
    if (record.kind === 'note') say(`  ${record.text}`);
  });
  let log: Log | undefined;
  let release: (() => void) | undefined;
  try {
    say(`Opening the ${found.kind.name} at ${found.path}`);
    const session = await openSession(profile, found, {
      policy,
      operator: order.yes ? agreeingOperator(say) : terminal,
      clock,
      trace,
      onChange: (view) => log?.record(view),
      onWarning: (text) => notify(`warning: ${text}`),
    });
    try {
      if (order.logFile !== undefined) log = new Log(order.logFile, session, stopper, notify);
      release = catchInterruptions(stopper);
      out.writeLine(traceHeader(session.chip.id, session.setup));

      let counted = counts?.();
      const report: RunReport = {
        say,
        stepEnded(step, { values, problem }) {
          const ok = problem === undefined;
          if (source.isScript)
            out.writeLine(JSON.stringify({ done: step, ok, ...values, problem }));
          if (!ok && process.exitCode === undefined) say(`  Refused: ${problem}`);
          const before = counted;
          counted = counts?.();
          if (!ok || !before || !counted) return;
          const stats = {
            step,
            usbRoundTrips: counted.usbRoundTrips - before.usbRoundTrips,
            busBytes: counted.busBytes - before.busBytes,
            ...(notices.length > 0 && { notices: notices.splice(0) }),
          };
          err.writeLine(JSON.stringify(stats));
        },
        failed(error, step) {
          process.exitCode = exitCodeOf(error, isVirtual);
          if (error instanceof Interruption) say(error.message);
          else err.writeLine(`error: ${step === undefined ? '' : `${step}: `}${explain(error)}`);
        },
        flushed: () => Promise.all([out.flushed(), log?.flushed()]).then(() => undefined),
      };
      await runSteps(source, { lcd: connectionTo(session, profile), session, signal }, report);
    } finally {
      await session.close();
    }
  } finally {
    terminal.close();
    stdin.close();
    const written = Promise.all([out.flushed(), err.flushed(), log?.close()]);
    await Promise.race([written, sleep(STUCK_OUTPUT_MS, undefined, { ref: false })]);
    release?.();
    await written;
  }
  // The last lines, which tell of a power-down, may be the first that cannot be written.
  if (signal.aborted && process.exitCode === undefined) {
    process.exitCode = exitCodeOf(signal.reason, isVirtual);
    if (!(signal.reason instanceof Interruption)) throw signal.reason;
  }
}

/** A reader such as `head` may leave a simulation early, which harms nothing. */
function exitCodeOf(error: unknown, isVirtual: boolean): number {
  if (isVirtual && isClosedPipe(error)) return 0;
  return error instanceof Interruption ? error.exitCode : 1;
}
