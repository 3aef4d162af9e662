/** An open bench as reactive state. The pages read it and call it, instead of the bench itself. */
import type { Bench } from '../../bench/bench.ts';
import type { Pace } from '../../bench/run.ts';
import type { BenchView } from '../../bench/view.ts';
import { openBench } from '../../session/open-bench.ts';
import {
  contentFrom,
  glassSegmentsOf,
  layoutOf,
  type Profile,
} from '../../files/profiles/profile.ts';
import { firstLight } from '../../glass/patterns.ts';
import { Refusal } from '../../model/finding.ts';
import type { Picture } from '../../glass/picture.ts';
import type { Fields } from '../../model/registers.ts';
import type { SequenceName } from '../../planning/sequences.ts';
import { refusalOf } from '../../planning/settings-checks.ts';
import type { Settings } from '../../planning/settings.ts';
import type { VirtualModule } from '../../sim/module.ts';
import { pageClock } from '../browser/page-clock.ts';
import type { Form } from '../connect/form.ts';
import { opening, type Hardware } from '../connect/hardware.ts';
import { GlassState } from './glass-state.svelte.ts';
import type { Logbook } from './logbook.svelte.ts';
import type { OpenProfile } from './open-profile.svelte.ts';

interface ConnectionOptions {
  readonly form: Form;
  /** The form's chip, set-up and settings, with the open profile's glass and picture. */
  readonly profile: Profile;
  readonly hardware: Hardware;
  readonly openProfile: OpenProfile;
  readonly logbook: Logbook;
  readonly mayBeOn: boolean;
  /** The connection that this one takes over from, as after an unplug. */
  readonly previous: AppConnection | undefined;
  /** Called when something changes that has to survive a reload: the settings, or whether the display may be on. */
  readonly onStore: () => void;
}

export class AppConnection {
  readonly form: Form;
  readonly hardware: Hardware;
  readonly openProfile: OpenProfile;
  readonly bench: Bench;
  readonly module: VirtualModule | undefined;
  readonly glassState: GlassState;
  readonly logbook: Logbook;
  view: BenchView;
  /** The picture that the user has drawn. It is kept while a test pattern is on the glass. */
  content = $state.raw<Picture>();
  /** Kept so that replacing the whole picture can be undone. */
  previousContent = $state.raw<Picture>();
  /** While settings are being tried out, those from before, which are the ones to store. */
  beforeTrial = $state.raw<Settings>();
  /** The default matches the chips, which measure their temperature once a second. */
  pollPeriodMs = $state(1000);
  /** The ambient temperature of the virtual module. */
  celsius = $state(25);
  /** Why the last change of settings was turned down. */
  refusal = $state<string>();
  /** Something that the user has to do about the module. It stays on every page until they confirm it. */
  reminder = $state<string>();
  /** Work that goes on while its own page is not shown, with the means to stop it. */
  backgroundWork = $state.raw<{ readonly text: string; stop(): void }>();
  /** How many changes of settings are on their way to the chip. */
  tuning = $state(0);
  /** Register edits that wait to be sent together; `undefined` while edits go out at once. */
  staged = $state.raw<Fields>();

  private isClosing = $state(false);
  private readonly onStore: () => void;

  /** Opens the adapter, and sends nothing. */
  static async open(options: ConnectionOptions): Promise<AppConnection> {
    const { profile, hardware, openProfile, logbook, mayBeOn } = options;
    const bench = await opening(hardware, () =>
      openBench(profile, hardware, {
        clock: pageClock,
        trace: logbook.trace,
        mayBeOn,
        glass: () => openProfile.glass,
        ...(profile.content.length === 0 && { picture: firstLight(layoutOf(profile)) }),
        // This is never called before `connection` exists, because a new bench does nothing unasked.
        onChange: (view) => connection.show(view),
      }),
    );
    const connection = new AppConnection(bench, options);
    return connection;
  }

  private constructor(bench: Bench, options: ConnectionOptions) {
    const { form, hardware, openProfile, logbook, previous } = options;
    this.form = form;
    this.hardware = hardware;
    this.openProfile = openProfile;
    this.logbook = logbook;
    this.bench = bench;
    this.module = hardware.virtualModule;
    this.onStore = options.onStore;
    if (openProfile.content.length > 0) this.content = bench.view.picture;
    if (previous) logbook.markReconnection(form);
    this.view = $state.raw(bench.view);
    logbook.record(bench.view);
    this.glassState = new GlassState(
      () => form,
      { notes: () => openProfile.glass, note: (changes) => openProfile.noteGlass(changes) },
      () => this.view.settings,
    );
    if (previous) this.carryOn(previous);
    hardware.onUnplug(() => bench.lose());
    bench.watch(this.pollPeriodMs);
  }

  /** Whether a start-up or power-down can begin: the adapter is neither lost nor being closed. */
  get canStart(): boolean {
    return this.view.phase !== 'lost' && !this.isClosing;
  }

  get settingsToStore(): Settings {
    return this.beforeTrial ?? this.view.settings;
  }

  async close(): Promise<void> {
    this.isClosing = true;
    await this.bench.close().finally(this.hardware.release);
  }

  tune(settings: Settings): void {
    const { chip, setup } = this.bench;
    this.refusal = refusalOf(chip, setup, settings, this.glassSegments(settings));
    if (this.refusal) return;
    this.tuning++;
    this.bench
      .tune(settings)
      .catch((error: unknown) => {
        // The bench reports bus errors in its view.
        if (error instanceof Refusal) this.refusal = error.message;
      })
      .finally(() => this.tuning--);
  }

  /** Shows the reason for which a page has turned a change down by itself. */
  refuse(reason: string): void {
    this.refusal = reason;
  }

  remind(text: string | undefined): void {
    this.reminder = text;
  }

  announce(work: AppConnection['backgroundWork']): void {
    this.backgroundWork = work;
  }

  dismissRefusal(): void {
    this.refusal = undefined;
  }

  /** Until `endTrial`, the present settings are the ones that are stored, whatever is tried. */
  beginTrial(): void {
    this.beforeTrial = this.view.settings;
  }

  endTrial(): void {
    this.beforeTrial = undefined;
    this.onStore();
  }

  stage(edits: Fields | undefined): void {
    this.staged = edits;
  }

  /** A bus error is not thrown, because the bench reports it in its view. */
  draw(picture: Picture): void {
    this.bench.draw(picture).catch(() => undefined);
  }

  /** Draws a picture that the profile is to keep. */
  compose(picture: Picture): void {
    this.content = picture;
    this.openProfile.setContent(
      contentFrom(picture, { ...this.form, settings: this.view.settings }),
    );
    this.draw(picture);
  }

  /** Draws a wholly new picture for the profile to keep, and remembers the old one for an undo. */
  replace(picture: Picture): void {
    this.previousContent = this.content;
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

  glassSegments(settings: Settings): Set<number> | undefined {
    return glassSegmentsOf({ ...this.form, settings }, this.openProfile.glass);
  }

  private show(view: BenchView): void {
    const { settings, mayBeOn } = this.view;
    this.view = view;
    this.logbook.record(view);
    if (view.settings !== settings || view.mayBeOn !== mayBeOn) this.onStore();
  }

  /** Keeps the user's unfinished work across a reconnection. */
  private carryOn(previous: AppConnection): void {
    this.previousContent = previous.previousContent;
    this.staged = previous.staged;
    this.reminder = previous.reminder;
    this.pollPeriodMs = previous.pollPeriodMs;
    this.setTemperature(previous.celsius);
    this.glassState.carryOn(previous.glassState);
  }
}
