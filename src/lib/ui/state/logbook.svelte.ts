/** A module's trace and history. Both survive an unplug, and the history survives a reload too. */
import { History, type HistoryData } from '../../monitor/history.ts';
import { Trace } from '../../bench/trace.ts';
import type { BenchView } from '../../bench/view.ts';
import { Recorder } from '../../monitor/recorder.ts';
import { pageClock } from '../browser/page-clock.ts';
import type { Form } from '../connect/form.ts';
import { historyKey } from '../storage/history-key.ts';
import { HistoryWriter, loadHistory } from '../storage/stored-history.ts';
import type { OpenProfile } from './open-profile.svelte.ts';

export class Logbook {
  readonly trace = new Trace(pageClock);
  /** Replaced by a new object after each change, so that Svelte notices. */
  history: HistoryData;
  /** Whether the last attempt to store the history succeeded. */
  isStored = $state(true);

  private recorder: Recorder;
  private readonly writer = new HistoryWriter();
  private writtenRevision = 0;

  /** Opens a logbook that continues the profile's stored history. */
  static async open(form: Form, openProfile: OpenProfile): Promise<Logbook> {
    const history = await loadHistory(historyKey(openProfile.key, form.virtual));
    history.interrupt();
    if (history.events.length > 0)
      history.mark({ atMs: Date.now(), text: 'Connected again', isBad: false });
    return new Logbook(form, openProfile, history);
  }

  private constructor(
    private form: Form,
    private readonly openProfile: OpenProfile,
    history: History,
  ) {
    this.recorder = new Recorder(form.chip, form.setup, history);
    this.history = $state.raw(history.data);
    this.trace.listen((entry) => this.recorder.countFault(entry, Date.now()));
  }

  record(view: BenchView): void {
    this.recorder.record(view, Date.now());
    if (this.recorder.history.revision !== this.writtenRevision) this.changed();
  }

  markReconnection(form: Form): void {
    this.form = form;
    this.recorder = new Recorder(form.chip, form.setup, this.recorder.history);
    const text = 'Reconnected. The state of the module is unknown';
    this.trace.markGap(text);
    this.recorder.history.mark({ atMs: Date.now(), text, isBad: false });
  }

  clearHistory(): void {
    this.recorder = new Recorder(this.form.chip, this.form.setup, new History());
    this.changed();
  }

  clearIncidents(): void {
    this.recorder.history.clearIncidents();
    this.changed();
  }

  private changed(): void {
    const { history } = this.recorder;
    this.history = history.data;
    this.writtenRevision = history.revision;
    const key = historyKey(this.openProfile.key, this.form.virtual);
    void this.writer.write(key, history).then((isStored) => (this.isStored = isStored));
  }
}
