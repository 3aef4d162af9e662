import type { Adapter } from '../bus/adapter.ts';
import type { Clock } from '../bus/clock.ts';
import { changeOps } from '../codec/change-ops.ts';
import { interlock } from '../interpreter/interpreter.ts';
import { answered, canRead } from '../model/chip-limits.ts';
import type { Chip, Plan } from '../model/chip.ts';
import { Refusal } from '../model/finding.ts';
import type { Picture } from '../glass/picture.ts';
import type { Conditions, Setup } from '../model/setup.ts';
import { opsOf, type ManualTask, type Step } from '../model/steps.ts';
import { planFor } from '../planning/plan.ts';
import { retune } from '../planning/retune.ts';
import { sequenceSteps, type SequenceName } from '../planning/sequences.ts';
import { checkSettings } from '../planning/settings-checks.ts';
import type { Settings } from '../planning/settings.ts';
import { Guard } from './guard.ts';
import { Link } from './link.ts';
import * as phases from './phase.ts';
import { Queue } from './queue.ts';
import { SequenceRun, type Outcome, type Pace, type RunHooks } from './run.ts';
import type { Readings } from './shadow.ts';
import { Trace } from './trace.ts';
import { performRetune } from './tuning.ts';
import type { BenchView } from './view.ts';
import { WantedSettings } from './wanted-settings.ts';

export interface BenchOptions {
  readonly adapter: Adapter;
  readonly chip: Chip;
  readonly setup: Setup;
  readonly settings: Settings;
  readonly picture: Picture;
  readonly clock: Clock;
  /** Whether an earlier connection may have left the display on. */
  readonly mayBeOn?: boolean;
  /** The trace to append to. It may already hold the entries of an earlier connection. */
  readonly trace?: Trace;
  /** The segment pins that the layout wires to the glass, with these settings. */
  readonly glassSegments?: (settings: Settings) => Conditions['glassSegments'];
  readonly ask: RunHooks['ask'];
  readonly onChange?: (view: BenchView) => void;
  /** Called when the user has done a manual task, so that a virtual module can simulate it. */
  readonly onTask?: ((task: ManualTask, vlcdVolts: number) => void) | undefined;
}

/** Work that has the bus to itself. The signal asks it to end, so that a sequence can take over. */
export type Job<T> = (link: Link, plan: Plan, signal: AbortSignal) => Promise<T>;

/** The bus and the state of one live module. A session creates it, which sends nothing. */
export class Bench {
  readonly trace: Trace;
  /** The sequence in progress, or the last one. */
  run: SequenceRun | undefined;

  private readonly link: Link;
  private readonly queue = new Queue();
  private readonly guard: Guard;
  private readonly settings: WantedSettings;
  private picture: Picture;
  private isPoweredDown = false;
  /** The errors of failed jobs, by job name, with the newest last. */
  private readonly problems = new Map<string, unknown>();
  private jobs = new AbortController();

  constructor(private readonly options: BenchOptions) {
    const { adapter, chip, setup, settings, picture, clock, glassSegments } = options;
    this.picture = picture;
    this.settings = new WantedSettings(settings);
    this.trace = options.trace ?? new Trace(clock);
    this.link = new Link(adapter, answered(chip, setup.answers), setup, clock, this.trace, () => ({
      chosen: this.settings.present.fields,
      glassSegments: glassSegments?.(this.settings.present),
    }));
    this.guard = new Guard(this.link, options.mayBeOn ?? false, {
      plan: () => this.plan(),
      changed: () => this.changed(),
    });
  }

  get chip(): Chip {
    return this.link.chip;
  }

  get setup(): Setup {
    return this.link.setup;
  }

  get view(): BenchView {
    const { picture, link, trace } = this;
    const { present: settings, baseline, leftOut } = this.settings;
    const { phase } = this.guard;
    return {
      phase: phases.shownPhase(phase, link.loss !== undefined),
      state: link.state,
      conditions: link.conditions,
      readings: link.readings,
      settings,
      baseline,
      leftOut,
      picture,
      isPictureUnwritten: phase === 'running' && this.problems.has('draw'),
      run: this.run?.view,
      findings: trace.findings,
      problem: link.loss ?? [...this.problems.values()].at(-1),
      mayBeOn: phases.mayBeOn(phase),
      switchOffTrouble: this.guard.switchOffTrouble,
      isPoweredDown: phase === 'off' && this.isPoweredDown,
      traceCount: trace.count,
    };
  }

  /** The steps that a sequence would take now. */
  steps(name: SequenceName): Step[] {
    return sequenceSteps(name, this.plan());
  }

  /**
   * Aborts whatever is in progress and runs a sequence. No other work uses the bus until it ends.
   */
  async start(name: SequenceName, pace: Pace): Promise<Outcome> {
    const steps = this.steps(name);
    const settings = this.settings.present;
    const isStartUp = name === 'start-up';
    const wasOff = !phases.mayBeOn(this.guard.phase) && this.queue.isIdle;
    if (isStartUp) interlock(this.chip, this.setup, this.link.state, steps.flatMap(opsOf));

    this.abortWork();
    const run = new SequenceRun(name, steps, pace, {
      changed: () => this.changed(),
      ask: this.options.ask,
      retrying: () => this.guard.noteRetry(),
      taskDone: (task) => this.options.onTask?.(task, settings.vlcdVolts),
      stepsNow: (which) => sequenceSteps(which, this.plan()),
    });
    this.run = run;
    this.settings.holdVlcd(isStartUp && pace !== 'unattended' && this.setup.supply === 'external');
    this.guard.follow({ kind: 'sequence-began', name });
    this.changed();

    return this.queue.run(async () => {
      this.problems.clear();
      if (isStartUp) {
        this.settings.beginStartUp(settings);
        this.link.beginStartUp();
      }
      const outcome = await run.execute(this.link, wasOff, () => this.guard.arm());
      if (this.run === run) {
        this.settings.holdVlcd(false);
        this.isPoweredDown = !isStartUp && outcome.kind === 'done';
        this.guard.follow(
          outcome.kind === 'done'
            ? { kind: 'sequence-done', name }
            : { kind: 'sequence-stopped', safety: outcome.safety },
        );
      }
      await this.guard.disarmIfOff();
      run.finish(outcome);
      return outcome;
    });
  }

  /** Takes new settings, and writes what differs if the chip is running. A refusal changes nothing. */
  async tune(settings: Settings): Promise<void> {
    checkSettings(this.chip, this.setup, settings, this.options.glassSegments?.(settings));
    this.settings.change(settings);
    return this.writeSettings();
  }

  /** Goes back to earlier settings. They stay wanted, even if they cannot be written now. */
  restore(settings: Settings): Promise<void> {
    this.settings.restore(settings);
    return this.writeSettings();
  }

  /** Takes a new picture, and writes what differs into the input bank if the chip is running. */
  async draw(picture: Picture): Promise<void> {
    this.picture = picture;
    this.changed();
    return this.whileRunning('draw', (link, { chip, setup, state, picture }) =>
      link.send(changeOps(chip, setup, state, picture)),
    );
  }

  /** Reads temperature and status in one batch. */
  async read(): Promise<Readings> {
    if (!canRead(this.chip, this.setup)) throw new Refusal(`This ${this.chip.id} cannot be read.`);
    return this.queue.run(() => this.guarded(() => this.guard.poll(false)));
  }

  /**
   * Looks after a module that may be on: reads the chip, or else asks the adapter whether all is
   * well. `view.problem` reports a failure too.
   */
  poll(): Promise<void> {
    const isRead = (): boolean =>
      canRead(this.chip, this.setup) && phases.needsWatching(this.guard.phase, this.link);
    return this.once(
      'poll',
      (link) => (isRead() ? this.guard.poll(true) : link.ping()),
      () => phases.isExposed(this.guard.phase),
    );
  }

  /** What the adapter's ADC reads; `undefined` unless the chip is running and the read succeeds. */
  async readAdcVolts(): Promise<number | undefined> {
    await this.whileRunning('adc', (link) => link.readAdc()).catch(() => undefined);
    return this.guard.phase === 'running' ? this.link.adcVolts : undefined;
  }

  /** Gives a job the bus. With `updatesSettings`, the fields that it writes become the settings. */
  async use<T>(job: Job<T>, { updatesSettings = false } = {}): Promise<T> {
    if (this.run && !this.run.view.outcome) {
      throw new Refusal('A sequence is in progress. Finish or abort it first.');
    }
    const { link, guard } = this;
    const { signal } = this.jobs;
    // A script can light the glass long before it ends, so the phase is updated after each batch. A
    // new view is made only if the phase changes, because one per transfer would slow the script.
    const followEachBatch = (): void => {
      if (guard.follow({ kind: 'manual-commands' })) this.changed();
    };
    const armedJob = async (): Promise<T> => {
      if (updatesSettings) await guard.arm();
      return job(link, this.plan(), signal);
    };
    const work = async (): Promise<T> => {
      signal.throwIfAborted();
      const { resetsSeen, readings } = link;
      try {
        return await link.tracking(armedJob, updatesSettings ? followEachBatch : undefined);
      } finally {
        if (updatesSettings) {
          this.settings.takeInTypedFields(link);
          this.isPoweredDown = false;
        }
        if (link.readings.status !== readings.status) await guard.checkVlcd();
        if (link.resetsSeen > resetsSeen) await guard.afterReset();
        else guard.follow({ kind: 'manual-commands' });
      }
    };
    return this.queue.run(() => this.guarded(work));
  }

  /** Aborts the sequence or the job in progress, and resolves once it has ended safely. */
  abort(): Promise<void> {
    this.abortWork('This action was aborted.');
    return this.queue.run(async () => undefined);
  }

  /** Call this when the browser reports that the adapter has been unplugged. */
  lose(): void {
    this.link.lose();
    this.abortWork();
    this.changed();
  }

  /**
   * Ends work in progress safely and closes the adapter. A running module is not powered down,
   * unless the adapter's dead-man switch does it.
   */
  async close(): Promise<void> {
    this.abortWork();
    await this.queue.run(() => this.options.adapter.close());
  }

  private plan(): Plan {
    const { chip, setup, settings, picture } = this;
    return planFor(chip, setup, settings.present, picture, this.link.state);
  }

  private writeSettings(): Promise<void> {
    this.changed();
    return this.whileRunning('tune', async (link, plan, signal) => {
      const steps = retune(plan, this.problems.has('draw'));
      // All the steps pass the interlock before any is sent.
      this.settings.acceptAfter(() =>
        interlock(link.chip, link.conditions, link.state, steps.flatMap(opsOf)),
      );
      if (link.setup.supply === 'external') this.options.onTask?.('apply-vlcd', plan.vlcdVolts);
      const hasRestarted = await performRetune(link, this.guard, plan, steps, signal);
      if (hasRestarted) this.problems.delete('draw');
      await this.guard.armForRestingLevels();
    });
  }

  private abortWork(reason = 'This action was stopped, because a sequence was started.'): void {
    this.run?.abort();
    this.jobs.abort(new Refusal(reason));
    this.jobs = new AbortController();
  }

  private whileRunning(name: string, job: Job<unknown>): Promise<void> {
    return this.once(name, job, () => this.guard.phase === 'running');
  }

  /**
   * Queues a job, unless one of the same name is still waiting. If the job fails, the view reports
   * the error until a job of that name succeeds.
   */
  private once(name: string, job: Job<unknown>, isDue: () => boolean): Promise<void> {
    return this.queue.once(name, async () => {
      if (!isDue()) return;
      if (this.link.loss) throw this.link.loss;
      await this.guarded(async () => {
        try {
          await job(this.link, this.plan(), this.jobs.signal).finally(() =>
            this.problems.delete(name),
          );
        } catch (error) {
          // A refusal has sent nothing, so it leaves nothing to put right.
          if (!(error instanceof Refusal)) this.problems.set(name, error);
          throw error;
        }
      });
    });
  }

  private guarded<T>(work: () => Promise<T>): Promise<T> {
    return this.guard.over(work).finally(() => this.changed());
  }

  private changed(): void {
    this.options.onChange?.(this.view);
  }
}
