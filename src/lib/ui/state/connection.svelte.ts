/** A session as reactive state. The pages read it and call it, instead of the session itself. */
import type { Bench, Job } from '../../bench/bench.ts';
import type { Outcome, Pace } from '../../bench/run.ts';
import type { BenchView } from '../../bench/view.ts';
import { contentFrom, pictureFrom, type Profile } from '../../files/profiles/profile.ts';
import { firstLight, nameOfPattern } from '../../glass/patterns.ts';
import { Refusal } from '../../model/finding.ts';
import type { Picture } from '../../glass/picture.ts';
import type { Fields } from '../../model/registers.ts';
import { sequenceCheck } from '../../monitor/sequence-check.ts';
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
import type { GlassState } from './glass-state.svelte.ts';
import { Logbook } from './logbook.svelte.ts';
import type { ModuleProgress } from './module-progress.svelte.ts';
import type { OpenProfile } from './open-profile.svelte.ts';
import { PageOperator } from './page-operator.svelte.ts';
import type { Workbench } from './workbench.svelte.ts';

interface ConnectionOptions {
  readonly form: Form;
  readonly profile: Profile;
  readonly hardware: Hardware;
  readonly workbench: Workbench;
  readonly glassState: GlassState;
  readonly mayBeOn: boolean;
  /** The connection that this one takes over from, as after an unplug. */
  readonly previous: AppConnection | undefined;
}

/** Work that goes on while its own page is not shown, with the means to stop it. */
export interface BackgroundWork {
  readonly text: string;
  stop(): void;
}

export class AppConnection {
  readonly form: Form;
  readonly hardware: Hardware;
  readonly openProfile: OpenProfile;
  /** To look at. Changes go through the session. */
  readonly bench: Bench;
  readonly module: VirtualModule | undefined;
  readonly glassState: GlassState;
  readonly progress: ModuleProgress;
  view: BenchView;
  /** The picture that the user has drawn. It is kept while a test pattern is on the glass. */
  content = $state.raw<Picture>();
  /** The procedure that has the glass, such as "the camera". */
  borrower = $state<string>();
  pollPeriodMs = $state(POLL_PERIOD_MS);
  /** The ambient temperature of the virtual module. */
  celsius = $state(25);
  /** Why the last change of settings or picture was turned down. */
  refusal = $state<string>();
  backgroundWork = $state.raw<BackgroundWork>();
  /** Work that would go on by itself, if the module were running. */
  pausedWork = $state.raw<BackgroundWork>();
  /** How many changes of settings are on their way to the chip. */
  tuning = $state(0);
  /** Register edits that wait to be sent together; `undefined` while edits go out at once. */
  staged = $state.raw<Fields>();

  private hasOtherUnit = false;
  private isClosing = $state(false);
  private backgroundLoan: AbortController | undefined;
  private readonly workbench: Workbench;

  /** Opens the adapter, and sends nothing. */
  static async open(options: ConnectionOptions): Promise<AppConnection> {
    const { form, profile, hardware, workbench, glassState, mayBeOn, previous } = options;
    const logbook = previous?.logbook ?? (await Logbook.open(form, workbench.openProfile));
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
        glass: () => glassState.notes,
        onChange: (view) => connection?.show(view),
        onLoan: (borrower) => connection?.showLoan(borrower),
      }),
    );
    connection = new AppConnection(session, operator, logbook, options);
    return connection;
  }

  private constructor(
    readonly session: Session,
    readonly operator: PageOperator,
    readonly logbook: Logbook,
    options: ConnectionOptions,
  ) {
    const { bench } = session;
    const { form, profile, hardware, workbench, previous } = options;
    this.form = form;
    this.hardware = hardware;
    this.workbench = workbench;
    this.openProfile = workbench.openProfile;
    this.progress = workbench.progress;
    this.glassState = options.glassState;
    this.bench = bench;
    this.module = hardware.virtualModule;
    if (profile.content.length > 0) this.content = bench.view.picture;
    if (previous) logbook.markReconnection(form);
    this.view = $state.raw(bench.view);
    logbook.record(bench.view);
    if (previous) this.carryOn(previous);
    hardware.onUnplug(() => session.lose());
  }

  /** Whether a start-up or power-down can begin: the adapter is neither lost nor being closed. */
  get canStart(): boolean {
    return this.view.phase !== 'lost' && !this.isClosing;
  }

  /** What is on the glass in place of the user's picture, if anything is. */
  get testPattern(): Picture | undefined {
    const { picture } = this.session.kept;
    return picture === this.content ? undefined : picture;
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

  announce(work: BackgroundWork | undefined): void {
    this.backgroundWork = work;
  }

  announcePause(work: BackgroundWork | undefined): void {
    this.pausedWork = work;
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

  /**
   * Draws a picture that the profile is to keep, and returns whether it was accepted. Changes in a
   * row with the same `gesture` are undone together.
   */
  compose(picture: Picture, gesture?: unknown): boolean {
    if (!this.showAsOwn(picture, picture)) return false;
    const content = contentFrom(picture, { ...this.form, settings: this.view.settings });
    this.glassState.keepPicture(content, gesture);
    return true;
  }

  /** Draws a picture that the profile had before, and returns whether it was accepted. */
  showContent(content: readonly string[]): boolean {
    const own = content.length > 0 ? pictureFrom(content) : undefined;
    return this.showAsOwn(own ?? firstLight(this.glassState.layout), own);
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

  /** The sequences of a unit that is being inspected are no checks of this module. */
  async withOtherUnit<T>(work: () => Promise<T>): Promise<T> {
    this.hasOtherUnit = true;
    return work().finally(() => (this.hasOtherUnit = false));
  }

  private showAsOwn(picture: Picture, content: Picture | undefined): boolean {
    this.draw(picture);
    if (this.view.picture !== picture) return false;
    this.content = content;
    return true;
  }

  /** Other errors are dropped, because the bench reports them in its view. */
  private showingRefusal(change: Promise<void>): Promise<void> {
    return change.catch((error: unknown) => {
      if (error instanceof Refusal) this.refusal = error.message;
    });
  }

  private showLoan(borrower: string | undefined): void {
    this.borrower = borrower;
    if (!borrower) this.tellWorkbench();
  }

  private show(view: BenchView): void {
    const before = this.view;
    this.view = view;
    this.logbook.record(view);
    this.tellWorkbench();
    if (!view.run?.outcome || view.run.outcome === before.run?.outcome) return;
    const check = sequenceCheck(this.bench.chip, this.bench.setup, view);
    if (check && !this.hasOtherUnit) this.progress.noteCheck(view.run.name, check);
  }

  /** What a procedure is only trying out does not reach the profile. */
  private tellWorkbench(): void {
    const { settings, picture } = this.session.kept;
    const { mayBeOn } = this.view;
    const pattern = picture === this.content ? undefined : nameOfPattern(picture);
    this.workbench.noteLive({ setup: this.bench.setup, settings, mayBeOn, pattern });
  }

  /** Keeps the user's unfinished work across a reconnection. */
  private carryOn(previous: AppConnection): void {
    this.staged = previous.staged;
    this.pollEvery(previous.pollPeriodMs);
    this.setTemperature(previous.celsius);
  }
}
