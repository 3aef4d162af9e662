/** Turns the changes of a bench into a history. */
import type { History } from './history.ts';
import { CheckFailure } from '../bench/perform.ts';
import type { TraceEntry } from '../bench/trace.ts';
import type { BenchView } from '../bench/view.ts';
import { messageOf } from '../bus/error.ts';
import type { Chip } from '../model/chip.ts';
import type { Setup } from '../model/setup.ts';
import { phaseOf, presentVolts, statusRows } from './readouts.ts';

/** A `History`, or something that writes the same down as it comes. */
export type HistorySink = Pick<History, 'sample' | 'mark' | 'count' | 'interrupt'>;

export class Recorder<Sink extends HistorySink = History> {
  /** The last text of each watched item, such as the phase. A change of that text is an event. */
  private readonly seen = new Map<string, string>();
  private last: BenchView | undefined;
  private faultyBatch: number | undefined;

  constructor(
    private readonly chip: Chip,
    private readonly setup: Setup,
    readonly history: Sink,
  ) {}

  /** Counts the bus error, reset or fault that a trace entry shows, if it shows one. */
  countFault({ record, findings, batch }: TraceEntry, atMs: number): void {
    if (record.kind === 'error') return this.history.count('bus-error', record.message, atMs);
    const fault = findings.find(({ severity }) => severity === 'fault');
    // Count one fault per batch: a dip in VDD resets every chip of a cascade, and one poll reads
    // them all.
    if (!fault || batch === this.faultyBatch) return;
    this.faultyBatch = batch;
    this.history.count(fault.rule === 'unexpected-reset' ? 'reset' : 'fault', fault.message, atMs);
  }

  record(view: BenchView, atMs: number): void {
    const { chip, setup, history, last } = this;
    this.last = view;
    const watch = (what: string, text: string, isBad: boolean): void => {
      // An item's first value is an event only if it is bad.
      const isNews = this.seen.has(what) ? text !== this.seen.get(what) : isBad;
      if (text && isNews) history.mark({ atMs, text, isBad });
      this.seen.set(what, text);
    };

    const phase = phaseOf(chip, setup, view);
    watch('phase', `Module: ${phase.label}`, phase.tone === 'bad');
    watch('problem', view.problem ? messageOf(view.problem) : '', true);

    if (last && view.phase === 'lost' && last.phase !== 'lost')
      history.count('unplug', 'The adapter was unplugged.', atMs);
    const outcome = view.run?.outcome;
    const isNewFailure = last && outcome?.kind === 'failed' && outcome !== last.run?.outcome;
    if (isNewFailure && outcome.error instanceof CheckFailure)
      history.count('fault', `The ${view.run?.name} failed. ${outcome.error.message}`, atMs);

    const { temperature, status } = view.readings;
    const isRunning = view.phase === 'running';
    if (isRunning && status && status !== last?.readings.status) {
      for (const { symbol, name, meaning, tone, isLamp } of statusRows(chip, view)) {
        if (isLamp) watch(symbol, `${name}: ${meaning}`, tone === 'bad');
      }
    }
    if (isRunning && temperature && temperature !== last?.readings.temperature) {
      const vlcdVolts = presentVolts(chip, setup, view) ?? null;
      history.sample({ atMs, celsius: temperature.celsius ?? null, vlcdVolts });
    } else if (
      last?.phase === 'running' &&
      last.readings.temperature &&
      !(isRunning && temperature)
    ) {
      history.interrupt();
    }
  }
}
