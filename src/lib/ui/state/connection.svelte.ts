/** A session as reactive state. The pages read it and call it, instead of the session itself. */
import type { Bench, Job } from '../../bench/bench.ts';
import type { Outcome, Pace } from '../../bench/run.ts';
import type { BenchView } from '../../bench/view.ts';
import { contentFrom, glassSegmentsOf, type Profile } from '../../files/profiles/profile.ts';
import { Refusal } from '../../model/finding.ts';
import type { Picture } from '../../glass/picture.ts';
import type { Fields } from '../../model/registers.ts';
import type { SequenceName } from '../../planning/sequences.ts';
import type { Settings } from '../../planning/settings.ts';
import { openSession } from '../../session/open.ts';
import { POLICIES } from '../../session/policy.ts';
import type { Session } from '../../session/session.ts';
import { POLL_PERIOD_MS } from '../../session/watch.ts';
import type { VirtualModule } from '../../sim/module.ts';
import { pageClock } from '../browser/page-clock.ts';
import { confirmedIn, type Form } from '../connect/form.ts';
import { opening, type Hardware } from '../connect/hardware.ts';
import { GlassState } from './glass-state.svelte.ts';
import type { Logbook } from './logbook.svelte.ts';
import type { OpenProfile } from './open-profile.svelte.ts';
import { PageOperator } from './page-operator.svelte.ts';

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
  /** To look at. Changes go through the session. */
  readonly bench: Bench;
  readonly module: VirtualModule | undefined;
  readonly glassState: GlassState;
  readonly logbook: Logbook;
  view: BenchView;
  /** The picture that the user has drawn. It is kept while a test pattern is on the glass. */
  content = $state.raw<Picture>();
  /** Kept so that replacing the whole picture can be undone. */
  previousContent = $state.raw<Picture>();
  /** The procedure that has the glass, such as "the camera". */
  borrower = $state<string>();
  pollPeriodMs = $state(POLL_PERIOD_MS);
  /** The ambient temperature of the virtual module. */
  celsius = $state(25);
  /** Why the last change of settings or picture was turned down. */
  refusal = $state<string>();
  /** Work that goes on while its own page is not shown, with the means to stop it. */
  backgroundWork = $state.raw<{ readonly text: string; stop(): void }>();
  /** How many changes of settings are on their way to the chip. */
  tuning = $state(0);
  /** Register edits that wait to be sent together; `undefined` while edits go out at once. */
  staged = $state.raw<Fields>();

  private isClosing = $state(false);
  private backgroundLoan: AbortController | undefined;
  private readonly onStore: () => void;

  /** Opens the adapter, and sends nothing. */
  static async open(options: ConnectionOptions): Promise<AppConnection> {
    const { form, profile, hardware, openProfile, logbook, mayBeOn, previous } = options;
    let connection: AppConnection | undefined = undefined;
    const operator = previous?.operator ?? new PageOperator();
    const session = await opening(hardware, () =>
      openSession(profile, hardware, {
        policy: POLICIES.app,
        operator,
        confirmed: confirmedIn(form),
        clock: pageClock,
        trace: logbook.trace,
        mayBeOn,
        glass: () => openProfile.glass,
        onChange: (view) => connection?.show(view),
        onLoan: (borrower) => connection?.showLoan(borrower),
      }),
    );
    connection = new AppConnection(session, operator, options);
    return connection;
  }

  private constructor(
    readonly session: Session,
    readonly operator: PageOperator,
    options: ConnectionOptions,
  ) {
    const { bench } = session;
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
    hardware.onUnplug(() => session.lose());
  }

  /** Whether a start-up or power-down can begin: the adapter is neither lost nor being closed. */
  get canStart(): boolean {
    return this.view.phase !== 'lost' && !this.isClosing;
  }

  /** What a procedure is only trying out is not stored. */
  get settingsToStore(): Settings {
    const { settings } = this.view;
    return this.borrower ? this.session.kept.settings : settings;
  }

  async close(): Promise<void> {
    this.isClosing = true;
    await this.session.close().finally(this.hardware.release);
  }

  tune(settings: Settings): void {
    this.endBackgroundLoan();
    this.refusal = undefined;
    this.tuning++;
    void this.showingRefusal(this.session.tune(settings)).finally(() => this.tuning--);
  }

  use<T>(job: Job<T>, options?: { updatesSettings?: boolean }): Promise<T> {
    this.endBackgroundLoan();
    return this.session.use(job, options);
  }

  /**
   * The signal for a loan that the user has not asked for, such as outlining. It ends that loan as
   * soon as anything else needs the module, so that no click is refused because of it.
   */
  beginBackgroundLoan(): AbortSignal {
    this.endBackgroundLoan();
    this.backgroundLoan = new AbortController();
    return this.backgroundLoan.signal;
  }

  endBackgroundLoan(): void {
    this.backgroundLoan?.abort();
  }

  /** Shows the reason for which a page has turned a change down by itself. */
  refuse(reason: string): void {
    this.refusal = reason;
  }

  announce(work: AppConnection['backgroundWork']): void {
    this.backgroundWork = work;
  }

  dismissRefusal(): void {
    this.refusal = undefined;
  }

  stage(edits: Fields | undefined): void {
    this.staged = edits;
  }

  draw(picture: Picture): void {
    this.endBackgroundLoan();
    void this.showingRefusal(this.session.draw(picture));
  }

  /** Draws a picture that the profile is to keep, and returns whether it was accepted. */
  compose(picture: Picture): boolean {
    this.draw(picture);
    if (this.view.picture !== picture) return false;
    this.content = picture;
    this.openProfile.setContent(
      contentFrom(picture, { ...this.form, settings: this.view.settings }),
    );
    return true;
  }

  /** Draws a wholly new picture for the profile to keep, and remembers the old one for an undo. */
  replace(picture: Picture): void {
    const before = this.content;
    if (this.compose(picture)) this.previousContent = before;
  }

  pollEvery(periodMs: number): void {
    this.pollPeriodMs = periodMs;
    this.session.pollEvery(periodMs);
  }

  setTemperature(celsius: number): void {
    this.celsius = celsius;
    this.module?.setTemperature(celsius);
  }

  start(name: SequenceName, pace: Pace): Promise<Outcome> {
    return this.session.start(name, pace);
  }

  glassSegments(settings: Settings): Set<number> | undefined {
    return glassSegmentsOf({ ...this.form, settings }, this.openProfile.glass);
  }

  /** Other errors are dropped, because the bench reports them in its view. */
  private showingRefusal(change: Promise<void>): Promise<void> {
    return change.catch((error: unknown) => {
      if (error instanceof Refusal) this.refusal = error.message;
    });
  }

  private showLoan(borrower: string | undefined): void {
    this.borrower = borrower;
    if (!borrower) this.onStore();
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
    this.pollEvery(previous.pollPeriodMs);
    this.setTemperature(previous.celsius);
    this.glassState.carryOn(previous.glassState);
  }
}
