/** The reactive wrapper around a bench: what every page reads and calls. */
import { Bench } from '../bench/bench.ts';
import type { Pace } from '../bench/run.ts';
import type { BenchView } from '../bench/view.ts';
import type { Picture } from '../chips/ram.ts';
import type { Fields } from '../chips/registers.ts';
import type { SequenceName } from '../chips/sequence-steps.ts';
import { refusalOf, type Settings } from '../chips/settings.ts';
import { contentFrom, pictureFrom } from '../files/profile/profile.ts';
import { PATTERNS } from '../glass/patterns.ts';
import type { VirtualModule } from '../sim/module.ts';
import type { Form } from './connect/form.ts';
import type { Hardware } from './connect/hardware.ts';
import { keptAnswers } from './connect/kept-answers.ts';
import { pageClock } from './connect/page-clock.ts';
import { Lab } from './lab.svelte.ts';
import { Recorder } from './monitor/recorder.ts';
import type { Draft } from './profiles/draft.svelte.ts';

export class Connection {
  readonly bench: Bench;
  readonly module: VirtualModule | undefined;
  readonly lab: Lab;
  readonly recorder: Recorder;
  view: BenchView;
  /** The user's own picture, which test patterns only cover up. */
  content = $state.raw<Picture>();
  /** The user's picture that another has replaced as a whole. */
  displaced = $state.raw<Picture>();
  /** The settings to keep, while others are only being tried. */
  beforeTrial = $state.raw<Settings>();
  /** The sensors measure once a second. */
  pollPeriodMs = $state(1000);
  /** Around the virtual module. */
  celsius = $state(25);
  /** Why the last change of settings was turned down. */
  refusal = $state<string>();
  /** How many changes of settings are on their way to the chip. */
  tuning = $state(0);
  /** Register edits that wait to be sent together; `undefined` while edits go out at once. */
  staged = $state.raw<Fields>();

  private isClosing = $state(false);

  constructor(
    readonly form: Form,
    readonly hardware: Hardware,
    readonly draft: Draft,
    mayBeOn: boolean,
    /** Hears when the settings change, or whether the display may be on. */
    onKeep: () => void,
  ) {
    const { adapter, module } = hardware;
    this.module = module;
    if (draft.content.length > 0) this.content = pictureFrom(draft.content);
    this.recorder = new Recorder(form.chip, form.setup);
    this.bench = new Bench({
      adapter,
      chip: form.chip,
      setup: { ...form.setup, answers: keptAnswers(form) },
      mayBeOn,
      settings: form.settings,
      picture: this.content ?? PATTERNS.checker,
      clock: pageClock,
      onChange: (view) => {
        const { settings, mayBeOn } = this.view;
        this.view = view;
        this.recorder.record(view, Date.now());
        if (view.settings !== settings || view.mayBeOn !== mayBeOn) onKeep();
      },
      onTask: module && ((task, vlcdVolts) => module.perform(task, vlcdVolts)),
    });
    this.view = $state.raw(this.bench.view);
    this.recorder.record(this.bench.view, Date.now());
    this.lab = new Lab(form, draft, () => this.view.settings);
    hardware.onLost = () => this.bench.lose();
    this.bench.watch(this.pollPeriodMs);
  }

  /** Whether a sequence would still reach the adapter. */
  get canStart(): boolean {
    return this.view.phase !== 'lost' && !this.isClosing;
  }

  get keptSettings(): Settings {
    return this.beforeTrial ?? this.view.settings;
  }

  async close(): Promise<void> {
    this.isClosing = true;
    await this.bench.close();
    await this.hardware.close();
  }

  tune(settings: Settings): void {
    this.refusal = refusalOf(this.bench.chip, this.bench.setup, settings);
    if (this.refusal) return;
    this.tuning++;
    // A failure on the bus shows as the view's problem.
    const settle = (): number => this.tuning--;
    this.bench.tune(settings).then(settle, settle);
  }

  /** A failure on the bus shows as the view's problem. */
  draw(picture: Picture): void {
    this.bench.draw(picture).catch(() => undefined);
  }

  /** Draws a picture that the profile is to keep. */
  compose(picture: Picture): void {
    this.content = picture;
    this.draft.content = contentFrom(picture, { ...this.form, settings: this.view.settings });
    this.draw(picture);
  }

  /** The same, for a picture that does not build on the present one. */
  replace(picture: Picture): void {
    this.displaced = this.content;
    this.compose(picture);
  }

  pollEvery(periodMs: number): void {
    this.pollPeriodMs = periodMs;
    this.bench.watch(periodMs);
  }

  setTemperature(celsius: number): void {
    this.celsius = celsius;
    this.module?.setTemperature(celsius);
  }

  async start(name: SequenceName, pace: Pace): Promise<void> {
    const outcome = await this.bench.start(name, pace);
    if (name === 'start-up' && outcome.kind === 'done') this.bench.watch(this.pollPeriodMs);
  }
}
