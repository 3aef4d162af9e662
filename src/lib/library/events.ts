/** What a connection tells a script unasked: readings, and the trace. */
import type { BenchView } from '../bench/view.ts';
import { messageOf } from '../bus/error.ts';
import { traceLine } from '../files/traces/writer.ts';
import type { Finding } from '../model/finding.ts';
import type { Fields } from '../model/registers.ts';
import type { Session } from '../session/session.ts';
import { POLL_PERIOD_MS } from '../session/watch.ts';
import { checkFunction } from './arguments.ts';
import { checkOnlyOptions, FROM_ONE } from './option-checks.ts';

export interface ModuleReading {
  /** Missing until the chip has measured. */
  readonly celsius: number | undefined;
  /** Codes by their symbols. Empty if the chip cannot be read. */
  readonly status: Fields;
  readonly isRunning: boolean;
  /** Set for a status of zeros on SPI, which a data line that stays low gives too. */
  readonly mayBeIdleLine?: true;
  /** Under `watch`: why this poll has failed, or why its status cannot be trusted. */
  readonly problem?: string;
}

/** A line of a trace file, with what it means. */
export interface TraceEvent {
  readonly atUs: number;
  /** A phrase for each command of a transfer. */
  readonly meaning: readonly string[];
  readonly findings: readonly Finding[];
  readonly [key: string]: unknown;
}

export const readingOf = ({ readings, phase }: BenchView): ModuleReading => ({
  celsius: readings.temperature?.celsius,
  status: readings.status?.values ?? {},
  isRunning: phase === 'running',
  ...(readings.status?.mayBeIdleLine && { mayBeIdleLine: true }),
});

export function watch(
  session: Session,
  listener: (reading: ModuleReading) => void = () => undefined,
  options: { periodMs?: number } = {},
): () => void {
  checkFunction(listener, 'watch');
  checkOnlyOptions(options, { periodMs: FROM_ONE });
  return session.watch(options.periodMs ?? POLL_PERIOD_MS, ({ error }) => {
    const reading = readingOf(session.view);
    void tell(listener, error ? { ...reading, problem: messageOf(error) } : reading);
  });
}

export function onTrace(session: Session, listener: (event: TraceEvent) => void): () => void {
  checkFunction(listener, 'onTrace');
  return session.bench.trace.listen(({ record, decoded, findings }) => {
    void tell(listener, { ...JSON.parse(traceLine(record)), meaning: decoded, findings });
  });
}

/** A listener's error must not cut a power-down short, nor end the process while the glass is lit. */
async function tell<T>(listener: (news: T) => void, news: T): Promise<void> {
  try {
    await listener(news);
  } catch (error) {
    console.error(error);
  }
}
