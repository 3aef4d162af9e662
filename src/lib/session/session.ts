/** One live module. What is refused, asked, watched and put back is decided here, for every front end. */
import type { Bench, Job } from '../bench/bench.ts';
import type { Outcome, Pace } from '../bench/run.ts';
import type { BenchView } from '../bench/view.ts';
import { unlessAborted, type Clock } from '../bus/clock.ts';
import { layoutAmong, examplesOf, type GlassNotes } from '../files/profiles/profile.ts';
import type { Layout } from '../glass/layout.ts';
import type { Picture } from '../glass/picture.ts';
import { supplySetting } from '../model/chip-limits.ts';
import type { Chip } from '../model/chip.ts';
import { Refusal } from '../model/finding.ts';
import type { Setup } from '../model/setup.ts';
import { formatVolts } from '../numbers/format.ts';
import type { SequenceName } from '../planning/sequences.ts';
import { withVlcd, type Settings } from '../planning/settings.ts';
import { OpenLoan, type Loan, type LooseEnd } from './loan.ts';
import type { Operator, OperatorRequest } from './operator.ts';
import type { Policy } from './policy.ts';
import { POLL_PERIOD_MS, polls, watchUnattended, type Poll } from './watch.ts';

interface Surroundings {
  readonly policy: Policy;
  readonly operator: Operator;
  readonly clock: Clock;
  readonly glass: () => GlassNotes;
  readonly onLoan: ((borrower: string | undefined) => void) | undefined;
}

export class Session {
  readonly policy: Policy;
  readonly clock: Clock;

  private readonly closing = new AbortController();
  private loan: OpenLoan | undefined;
  private pollPeriodMs = POLL_PERIOD_MS;
  private stopPolling: (() => void) | undefined;

  /** `openSession` makes one. Front ends may look at the bench, but change it only from here. */
  constructor(
    readonly bench: Bench,
    private readonly surroundings: Surroundings,
    readonly warnings: readonly string[],
  ) {
    this.policy = surroundings.policy;
    this.clock = surroundings.clock;
    this.pollEvery(this.pollPeriodMs);
  }

  get chip(): Chip {
    return this.bench.chip;
  }

  get setup(): Setup {
    return this.bench.setup;
  }

  get view(): BenchView {
    return this.bench.view;
  }

  /** The user's own settings and picture, whatever a procedure is trying out. */
  get kept(): Loan['before'] {
    return this.loan?.before ?? this.view;
  }

  get layout(): Layout {
    const { chip, setup, view } = this;
    const examples = examplesOf({ chip, setup, settings: view.settings });
    return layoutAmong(examples, this.surroundings.glass());
  }

  /** Takes over from whatever is in progress, a procedure too. */
  async start(name: SequenceName, pace?: Pace): Promise<Outcome> {
    void this.endLoan(new Refusal(`Stopped, because a ${name} began.`));
    // The sequence deals with V_LCD itself.
    this.remind(undefined);
    const outcome = await this.bench.start(
      name,
      pace ?? (this.policy.asksForTasks ? 'all' : 'unattended'),
    );
    // The first poll is not left waiting for its turn.
    if (name === 'start-up' && outcome.kind === 'done') this.pollEvery(this.pollPeriodMs);
    return outcome;
  }

  /** Stops the sequence, job or procedure in progress, and resolves once it has ended safely. */
  async abort(): Promise<void> {
    const aborted = this.bench.abort();
    await Promise.all([aborted, this.endLoan(new Refusal('Stopped.'))]);
  }

  /** Telling a person to set an external supply is left to the caller, as under a slider. */
  async tune(settings: Settings): Promise<void> {
    this.checkFree();
    return this.retune(settings);
  }

  /** With an external supply, resolves once a person has set it. */
  async setVlcd(volts: number, signal?: AbortSignal): Promise<void> {
    const { chip, setup } = this;
    await this.tune(withVlcd(chip, setup, this.view.settings, volts));
    if (setup.supply !== 'external' || this.view.phase !== 'running' || !this.policy.asksForTasks)
      return;
    const text = `Set ${supplySetting(chip, setup, volts)} (V_LCD ${formatVolts(volts)})`;
    this.bench.trace.note(text);
    await this.betweenSteps(this.ask({ kind: 'task', text }, signal));
  }

  async draw(picture: Picture): Promise<void> {
    this.checkFree();
    return this.bench.draw(picture);
  }

  /** Gives a job the bus. With `updatesSettings`, the fields that it writes become the settings. */
  async use<T>(job: Job<T>, options?: { updatesSettings?: boolean }): Promise<T> {
    this.checkFree();
    return this.bench.use(job, options);
  }

  /** Rejects if the person will not, or when the signal or the session's end withdraws the request. */
  ask(request: OperatorRequest, signal?: AbortSignal): Promise<void> {
    const withdrawn = this.untilClosed(signal);
    return unlessAborted(this.surroundings.operator.ask(request, withdrawn), withdrawn);
  }

  /**
   * Gives a procedure the running module alone: other changes are refused meanwhile. However the
   * work ends, picture and settings are put back. `borrower` completes "The glass is in use by".
   */
  async borrow<T>(
    borrower: string,
    work: (loan: Loan) => Promise<T>,
    signal?: AbortSignal,
  ): Promise<T> {
    this.checkFree();
    if (this.view.phase !== 'running') throw new Refusal('Start the module first.');
    this.untilClosed(signal).throwIfAborted();
    const loan = (this.loan = new OpenLoan(borrower, this.bench, (it) => this.retune(it)));
    this.surroundings.onLoan?.(borrower);
    const stop = (): void => void this.endLoan(signal?.reason, loan);
    signal?.addEventListener('abort', stop);

    const working = (async () => unlessAborted(work(loan), loan.signal))();
    await working.catch(() => undefined);
    signal?.removeEventListener('abort', stop);
    const looseEnd = await this.endLoan(new Refusal('The procedure has ended.'), loan);
    const result = await working;
    if (looseEnd && 'error' in looseEnd) throw new Error(looseEnd.text, { cause: looseEnd.error });
    return result;
  }

  /** Polls now and then periodically, until the returned function is called or the session ends. */
  watch(periodMs: number, onPoll?: (poll: Poll) => void): () => void {
    const stopper = new AbortController();
    const signal = this.untilClosed(stopper.signal);
    const loop = async (): Promise<void> => {
      for await (const poll of polls(this.bench, this.clock, { periodMs, signal })) {
        if (poll.wasDue) onPoll?.(poll);
        if (this.view.phase === 'lost') return;
      }
    };
    loop().catch((error: unknown) => {
      if (!signal.aborted) throw error;
    });
    return () => stopper.abort();
  }

  /** Sets the period of a session that always polls. */
  pollEvery(periodMs: number): void {
    this.pollPeriodMs = periodMs;
    this.stopPolling?.();
    if (this.policy.polls === 'always') this.stopPolling = this.watch(periodMs);
  }

  /** Lets time pass. Rejects if the module stops running, or if it is still in doubt at the end. */
  wait(seconds: number, signal?: AbortSignal): Promise<void> {
    const schedule = { forMs: seconds * 1000, signal: this.untilClosed(signal) };
    return watchUnattended(this.bench, this.clock, schedule);
  }

  /** Awaits a script or a person. Rejects as `wait` does, if the policy is to poll meanwhile. */
  async betweenSteps<T>(next: Promise<T>): Promise<T> {
    if (this.policy.polls !== 'between-steps') return next;
    const stopper = new AbortController();
    const schedule = { afterMs: POLL_PERIOD_MS, signal: this.untilClosed(stopper.signal) };
    const watching = watchUnattended(this.bench, this.clock, schedule).then(() => next);
    return Promise.race([next, watching]).finally(() => stopper.abort());
  }

  /** Call this when the browser reports that the adapter has been unplugged. */
  lose(): void {
    this.bench.lose();
    void this.endLoan(this.view.problem);
  }

  /**
   * Ends work in progress safely and closes the adapter. A running module is not powered down,
   * unless the adapter's dead-man switch does it.
   */
  async close(): Promise<void> {
    const returned = this.endLoan(new Refusal('Stopped, because the connection was closed.'));
    this.closing.abort(new Refusal('The connection is closed.'));
    if (returned) await returned;
    await this.bench.close();
  }

  /** Throws a refusal while a procedure has the glass. */
  checkFree(): void {
    if (this.loan)
      throw new Refusal(`The glass is in use by ${this.loan.borrower}. Stop that first.`);
  }

  /** Once V_LCD has been set anew, nothing is left for a person to set back. */
  private async retune(settings: Settings): Promise<void> {
    const isNewVlcd = settings.vlcdVolts !== this.view.settings.vlcdVolts;
    await this.bench.tune(settings);
    if (this.setup.supply === 'external' ? isNewVlcd : this.view.phase === 'running')
      this.remind(undefined);
  }

  private remind(text: string | undefined): void {
    this.surroundings.operator.remind?.(text);
  }

  private untilClosed(signal?: AbortSignal): AbortSignal {
    return signal ? AbortSignal.any([signal, this.closing.signal]) : this.closing.signal;
  }

  private endLoan(reason: unknown, loan = this.loan): Promise<LooseEnd | undefined> | undefined {
    const returned = loan?.end(reason);
    if (!returned || loan !== this.loan) return returned;
    this.loan = undefined;
    this.surroundings.onLoan?.(undefined);
    return returned.then((looseEnd) => {
      if (looseEnd) this.remind(looseEnd.text);
      return looseEnd;
    });
  }
}
