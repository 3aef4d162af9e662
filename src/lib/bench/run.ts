import { sleep, unlessAborted } from '../bus/clock.ts';
import { opsOf, type ManualStep, type ManualTask, type Step } from '../model/steps.ts';
import type { SequenceName } from '../planning/sequences.ts';
import type { Link } from './link.ts';
import { perform } from './perform.ts';
import type { Safety } from './phase.ts';
import { makeSafe, safetyAfter } from './switch-off.ts';
import { writesSwitchOn } from './switch-on.ts';

/**
 * `step` waits for the user before each step, and `all` only at manual tasks. `unattended` never
 * waits, and takes manual tasks as done.
 */
export type Pace = 'step' | 'all' | 'unattended';

export type Outcome =
  | { readonly kind: 'done' }
  | { readonly kind: 'aborted'; readonly safety: Safety }
  | { readonly kind: 'failed'; readonly error: unknown; readonly safety: Safety };

export interface RunView {
  readonly name: SequenceName;
  readonly steps: readonly Step[];
  /** The index of the current step; after a failure, of the step that failed. */
  readonly index: number;
  readonly waitingFor: 'go' | 'person' | undefined;
  readonly outcome: Outcome | undefined;
}

export interface RunHooks {
  changed(): void;
  /** Resolves once a person has done the task. The signal withdraws the request. */
  ask(step: ManualStep, signal: AbortSignal): Promise<void>;
  /** Called when switching off after a failure or an abort has failed too, and is tried again. */
  retrying(): void;
  /** Called when the user has done a manual task. */
  taskDone(task: ManualTask): void;
  /** Plans a sequence for the state that the module is in at the time of the call. */
  stepsNow(name: 'power-down' | 'switch-off'): Step[];
}

const PING_MS = 1000;

/** One pass through a sequence, at the user's pace. */
export class SequenceRun {
  view: RunView;

  private readonly aborter = new AbortController();
  private wake: (() => void) | undefined;

  constructor(
    name: SequenceName,
    steps: readonly Step[],
    private pace: Pace,
    private readonly hooks: RunHooks,
  ) {
    this.view = {
      name,
      steps,
      index: 0,
      waitingFor: undefined,
      outcome: undefined,
    };
  }

  /** Does the next step, or all that are left. */
  go(pace: Pace): void {
    this.pace = pace;
    if (this.view.waitingFor === 'go') this.wake?.();
  }

  abort(): void {
    this.aborter.abort();
  }

  /**
   * Runs the steps, and tries to switch the module off after a failure or an abort. `prepare` is
   * called before the first step of a start-up.
   */
  async execute(link: Link, wasOff: boolean, prepare: () => Promise<void>): Promise<Outcome> {
    const { signal } = this.aborter;
    let offSince = wasOff && this.view.name === 'start-up' ? link.state.now.transfer : undefined;
    try {
      // Plan the power-down again: work that was queued before it may have moved RST or PD.
      if (this.view.name === 'power-down')
        this.update({ steps: this.hooks.stepsNow('power-down') });
      else await prepare();
      for (const [index, step] of this.view.steps.entries()) {
        this.update({ index });
        if (index > 0 && this.pace === 'step' && step.kind !== 'ask')
          await this.waitFor(link, 'go', () => new Promise((wake) => (this.wake = wake)));
        signal.throwIfAborted();
        link.note(step.title);
        if (offSince !== undefined && writesSwitchOn(link, opsOf(step))) offSince = undefined;
        if (step.kind === 'ask') await this.ask(link, step);
        else await perform(link, step, signal);
      }
      if (this.view.name === 'start-up') signal.throwIfAborted();
      this.update({ index: this.view.steps.length });
      return { kind: 'done' };
    } catch (error) {
      this.update({ waitingFor: undefined });
      const safety =
        link.loss && this.hasSwitchedOff
          ? safetyAfter(this.view.steps)
          : await makeSafe(link, {
              steps: () => this.hooks.stepsNow('switch-off'),
              offSince,
              onRetry: this.hooks.retrying,
            });
      const wasAborted = signal.aborted && error === signal.reason && !link.loss;
      return wasAborted
        ? { kind: 'aborted', safety }
        : { kind: 'failed', error: link.blame(error), safety };
    }
  }

  finish(outcome: Outcome): void {
    this.update({ outcome });
  }

  /** Whether this is a power-down that has only manual tasks left. */
  private get hasSwitchedOff(): boolean {
    const { name, steps, index } = this.view;
    return name === 'power-down' && steps.slice(index).every(({ kind }) => kind === 'ask');
  }

  private async ask(link: Link, step: ManualStep): Promise<void> {
    if (this.pace !== 'unattended')
      await this.waitFor(link, 'person', (signal) => this.hooks.ask(step, signal));
    link.taskDone(step.task);
    this.hooks.taskDone(step.task);
  }

  private async waitFor(
    link: Link,
    waitingFor: 'go' | 'person',
    request: (signal: AbortSignal) => Promise<void>,
  ): Promise<void> {
    const ended = new AbortController();
    const answer = request(ended.signal).finally(() => ended.abort());
    // A request that is refused or withdrawn during a ping has nobody waiting for it just then.
    answer.catch(() => undefined);
    this.update({ waitingFor });
    const { signal } = this.aborter;
    try {
      // Polling is suspended during a sequence, so ping the adapter to notice if its clock output
      // stops.
      while (link.setup.clockFromAdapter && !ended.signal.aborted) {
        await unlessAborted(Promise.race([answer, sleep(link.clock, PING_MS)]), signal);
        await link.ping();
      }
      await unlessAborted(answer, signal);
    } finally {
      ended.abort();
    }
    this.update({ waitingFor: undefined });
  }

  private update(changes: Partial<RunView>): void {
    this.view = { ...this.view, ...changes };
    this.hooks.changed();
  }
}
