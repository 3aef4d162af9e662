/** Turns the changes of a bench into a history. */
import { History } from '../../bench/history.ts';
import type { BenchView } from '../../bench/view.ts';
import { messageOf } from '../../bus/error.ts';
import type { Chip } from '../../chips/description.ts';
import type { Setup } from '../../chips/setup.ts';
import { phaseOf, presentVolts, statusRows } from '../readouts.ts';

export class Recorder {
  readonly history = new History();

  /** What was last seen of each thing whose changes are events. */
  private readonly seen = new Map<string, string>();
  private last: BenchView | undefined;

  constructor(
    private readonly chip: Chip,
    private readonly setup: Setup,
  ) {}

  record(view: BenchView, atMs: number): void {
    const { chip, setup, history, last } = this;
    this.last = view;
    const watch = (what: string, text: string, isBad: boolean): void => {
      // How things stand at first is only news if it is bad.
      const isNews = this.seen.has(what) ? text !== this.seen.get(what) : isBad;
      if (text && isNews) history.mark({ atMs, text, isBad });
      this.seen.set(what, text);
    };

    const phase = phaseOf(chip, setup, view);
    watch('phase', `Module: ${phase.label}`, phase.tone === 'bad');
    watch('problem', view.problem ? messageOf(view.problem) : '', true);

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
      history.sample({ atMs, celsius: null, vlcdVolts: null });
    }
  }
}
