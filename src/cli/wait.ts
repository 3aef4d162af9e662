/** The step `wait=`: lets time pass, and watches the module meanwhile as the app does. */
import type { Bench } from '../lib/bench/bench.ts';
import { sleep, type Clock } from '../lib/bus/clock.ts';
import { messageOf } from '../lib/bus/error.ts';
import { canRead } from '../lib/model/chip-limits.ts';
import { phaseOf } from '../lib/monitor/readouts.ts';

/** The chips' sensors measure once a second. */
const POLL_PERIOD_MS = 1000;
const POLLS_PER_NOTE = 10;
/** A glitch should not end a night's run, but a module that cannot be watched must not stay on. */
const MOST_FAILURES_IN_A_ROW = 3;

/** Rejects if the module stops running, or if it is still in doubt at the end. */
export async function wait(
  bench: Bench,
  seconds: number,
  clock: Clock,
  signal?: AbortSignal,
): Promise<void> {
  const nowMs = (): number => clock.nowUs() / 1000;
  const startMs = nowMs();
  const endMs = startMs + seconds * 1000;

  let failures = 0;
  for (let polls = 0; ; polls++) {
    // Polls keep to a fixed grid, so that a long log does not drift.
    const dueMs = Math.min(startMs + polls * POLL_PERIOD_MS, endMs);
    const isLast = dueMs === endMs;
    if (!isLast && nowMs() > dueMs + POLL_PERIOD_MS) continue;
    await sleep(clock, dueMs - nowMs(), signal);
    try {
      await poll(bench);
      failures = 0;
    } catch (error) {
      const isRunning = bench.view.phase === 'running';
      if (!isRunning || isLast || ++failures === MOST_FAILURES_IN_A_ROW) throw error;
      bench.trace.note(`A poll failed: ${messageOf(error)}`);
    }
    if (isLast) return;
    if (polls % POLLS_PER_NOTE === 0) bench.trace.note(progress(bench, endMs - dueMs));
  }
}

/** A module that is off is left alone. Where the chip cannot be read, the adapter at least is asked whether all is well. */
async function poll(bench: Bench): Promise<void> {
  const { chip, setup } = bench;
  if (!bench.view.mayBeOn) return;
  if (!canRead(chip, setup)) return bench.use((link) => link.ping());
  const { status } = await bench.read();
  if (status?.doubt) throw new Error(status.doubt.message);
  const { view } = bench;
  if (view.phase !== 'running')
    throw new Error(`The module has stopped running: ${phaseOf(chip, setup, view).label}.`);
}

function progress({ view }: Bench, leftMs: number): string {
  const celsius = view.readings.temperature?.celsius;
  const left = `${Math.round(leftMs / 1000)} s left`;
  return celsius === undefined ? left : `${celsius.toFixed(1)} °C, ${left}`;
}
