/** The one loop that looks after a module while time passes. */
import type { Bench } from '../bench/bench.ts';
import { sleep, type Clock } from '../bus/clock.ts';
import { messageOf } from '../bus/error.ts';
import { phaseOf } from '../monitor/readouts.ts';

/** The chips' sensors measure once a second. */
export const POLL_PERIOD_MS = 1000;
const POLLS_PER_NOTE = 10;
/** A glitch should not end a night's run, but a module that cannot be watched must not stay on. */
const MOST_FAILURES_IN_A_ROW = 3;

export interface Poll {
  /** Whether the module may have been on. One that is off is left alone. */
  readonly wasDue: boolean;
  /** Why the poll has failed, or why its status cannot be trusted. */
  readonly error: unknown;
  readonly leftMs: number;
}

export interface Schedule {
  readonly periodMs: number;
  /** The time until the first poll. */
  readonly afterMs?: number;
  /** The last poll is at the end of this time. */
  readonly forMs?: number;
  /** Ends the loop, which then throws the signal's reason. */
  readonly signal: AbortSignal;
}

export async function* polls(
  bench: Bench,
  clock: Clock,
  { periodMs, afterMs = 0, forMs = Infinity, signal }: Schedule,
): AsyncGenerator<Poll> {
  const startUs = clock.nowUs();
  const elapsedMs = (): number => (clock.nowUs() - startUs) / 1000;
  // Polls keep to a fixed grid, so that a long log does not drift. Those that were missed stay so.
  for (let gridMs = afterMs; ; gridMs += periodMs) {
    const dueMs = Math.min(gridMs, forMs);
    if (dueMs < forMs && elapsedMs() > dueMs + periodMs) continue;
    await sleep(clock, dueMs - elapsedMs(), signal);
    const result = await poll(bench);
    signal.throwIfAborted();
    yield { ...result, leftMs: forMs - dueMs };
    if (dueMs === forMs) return;
  }
}

async function poll(bench: Bench): Promise<Omit<Poll, 'leftMs'>> {
  const wasOn = bench.view.mayBeOn;
  try {
    await bench.poll();
  } catch (error) {
    return { wasDue: true, error };
  }
  const { readings, mayBeOn } = bench.view;
  const doubt = readings.status?.doubt;
  return { wasDue: wasOn && mayBeOn, error: doubt && new Error(doubt.message) };
}

/** Throws if a module that may be on is not running, as after a reset. */
export function checkStillRunning({ chip, setup, view }: Bench): void {
  if (view.mayBeOn && view.phase !== 'running')
    throw new Error(`The module has stopped running: ${phaseOf(chip, setup, view).label}.`);
}

/**
 * Watches a module that nobody else is looking at. Rejects if it stops running, if polls keep
 * failing, or if the last one does.
 */
export async function watchUnattended(
  bench: Bench,
  clock: Clock,
  schedule: Omit<Schedule, 'periodMs'>,
): Promise<void> {
  let count = 0;
  let failures = 0;
  const everyPoll = polls(bench, clock, { ...schedule, periodMs: POLL_PERIOD_MS });
  for await (const { wasDue, error, leftMs } of everyPoll) {
    if (wasDue && error) {
      const isRunning = bench.view.phase === 'running';
      if (!isRunning || leftMs === 0 || ++failures === MOST_FAILURES_IN_A_ROW) throw error;
      bench.trace.note(`A poll failed: ${messageOf(error)}`);
    } else {
      checkStillRunning(bench);
      failures = 0;
    }
    const hasEndAhead = leftMs > 0 && leftMs < Infinity;
    if (hasEndAhead && count++ % POLLS_PER_NOTE === 0) bench.trace.note(progress(bench, leftMs));
  }
}

function progress({ view }: Bench, leftMs: number): string {
  const celsius = view.readings.temperature?.celsius;
  const left = `${Math.round(leftMs / 1000)} s left`;
  return celsius === undefined ? left : `${celsius.toFixed(1)} °C, ${left}`;
}
