/** `--log FILE`: the Monitor's CSV, written line by line so that a run that is killed loses none. */
import { Option } from 'commander';
import { closeSync, openSync, writeSync } from 'node:fs';
import type { BenchView } from '../lib/bench/view.ts';
import type { Clock } from '../lib/bus/clock.ts';
import { messageOf } from '../lib/bus/error.ts';
import {
  CSV_HEADER,
  csvLines,
  eventRow,
  sampleRows,
  type CsvRow,
} from '../lib/monitor/history-csv.ts';
import { Recorder, type HistorySink } from '../lib/monitor/recorder.ts';
import type { Session } from '../lib/session/session.ts';
import { keepOlderFile } from './log-file.ts';
import { Outlet } from './outlet.ts';

export const logOption = (): Option =>
  new Option('--log <file>', 'write temperature, V_LCD and events to a CSV file');

export class Log {
  private readonly recorder: Recorder<HistorySink>;
  private readonly descriptor: number;
  private readonly outlet: Outlet;
  private readonly clock: Clock;
  /** The time of day at which the clock read 0. */
  private readonly clockStartMs: number;
  private firstRowMs: number | undefined;

  /** A write that fails aborts `stopper`. Thrown, it would cut short the bench's work in hand. */
  constructor(
    private readonly file: string,
    { chip, setup, view, clock, bench }: Session,
    stopper: AbortController,
    notify: (line: string) => void,
  ) {
    this.clock = clock;
    this.clockStartMs = Date.now() - clock.nowUs() / 1000;
    try {
      const kept = keepOlderFile(file);
      if (kept) notify(`note: The earlier ${file} is kept as ${kept}.`);
      this.descriptor = openSync(file, 'w');
      writeSync(this.descriptor, CSV_HEADER);
    } catch (cause) {
      throw this.failure(cause);
    }
    this.outlet = new Outlet(this.descriptor, (cause) => stopper.abort(this.failure(cause)));
    this.recorder = new Recorder<HistorySink>(chip, setup, {
      sample: (sample) => this.write(sampleRows([sample])),
      mark: ({ atMs, text }) => this.write([eventRow(atMs, text)]),
      count: (_, text, atMs) => this.write([eventRow(atMs, text)]),
      // A gap only matters to a chart's line.
      interrupt: () => undefined,
    });
    this.record(view);
    bench.trace.listen((entry) => this.recorder.countFault(entry, this.nowMs()));
  }

  record(view: BenchView): void {
    this.recorder.record(view, this.nowMs());
  }

  flushed(): Promise<void> {
    return this.outlet.flushed();
  }

  async close(): Promise<void> {
    await this.flushed();
    closeSync(this.descriptor);
  }

  private nowMs(): number {
    return Math.round(this.clockStartMs + this.clock.nowUs() / 1000);
  }

  private write(rows: readonly CsvRow[]): void {
    this.firstRowMs ??= rows[0]?.atMs;
    this.outlet.write(csvLines(rows, this.firstRowMs ?? 0));
  }

  private failure(cause: unknown): Error {
    return new Error(`Cannot write ${this.file}: ${messageOf(cause)}`, { cause });
  }
}
