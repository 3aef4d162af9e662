import { sleep, unlessAborted } from '../bus/clock.ts';
import type { SequenceName } from '../chips/sequence-steps.ts';
import type { Step, Task } from '../chips/steps.ts';
import type { Link } from './link.ts';
import { makeSafe, perform, type Safety } from './perform.ts';

/** Unattended, what a person would have to do is taken as done. */
export type Pace = 'step' | 'all' | 'unattended';

export type Outcome =
  | { readonly kind: 'done' }
  | { readonly kind: 'aborted'; readonly safety: Safety }
  | { readonly kind: 'failed'; readonly error: unknown; readonly safety: Safety };

export interface RunView {
  readonly name: SequenceName;
  readonly steps: readonly Step[];
  /** The step at hand; after a failure, the one that failed. */
  readonly index: number;
  readonly waitingFor: 'go' | 'person' | undefined;
  readonly outcome: Outcome | undefined;
}

export interface RunHooks {
  changed(): void;
  /** A person has done a task. */
  taskDone(task: Task): void;
  /** The steps that make the module safe from the state that it is in by then. */
  switchOff(): Step[];
}

const PING_MS = 1000;

/** One pass through a sequence, at the user's pace. */
export class Run {
  view: RunView;

  private readonly aborter = new AbortController();
  private wake: (() => void) | undefined;

  constructor(
    name: SequenceName,
    steps: readonly Step[],
    private pace: Pace,
    private readonly hooks: RunHooks,
  ) {
    this.view = { name, steps, index: 0, waitingFor: undefined, outcome: undefined };
  }

  /** Does the next step, or all that are left. */
  go(pace: Pace): void {
    this.pace = pace;
    if (this.view.waitingFor === 'go') this.wake?.();
  }

  /** The person has done what the step asks. */
  confirm(): void {
    if (this.view.waitingFor === 'person') this.wake?.();
  }

  abort(): void {
    this.aborter.abort();
  }

  /** `prepare` comes before the first step of a start-up. */
  async execute(link: Link, wasOff: boolean, prepare: () => Promise<void>): Promise<Outcome> {
    const { signal } = this.aborter;
    // A start-up does not open by switching something on.
    const untouchedAt =
      wasOff && this.view.name === 'start-up' ? link.state.now.transfer : undefined;
    try {
      if (this.view.name === 'start-up') await prepare();
      for (const [index, step] of this.view.steps.entries()) {
        this.update({ index });
        if (index > 0 && this.pace === 'step' && step.kind !== 'ask')
          await this.waitFor(link, 'go');
        signal.throwIfAborted();
        link.note(step.title);
        if (step.kind === 'ask') await this.ask(link, step.task);
        else await perform(link, step, signal);
      }
      if (this.view.name === 'start-up') signal.throwIfAborted();
      this.update({ index: this.view.steps.length });
      return { kind: 'done' };
    } catch (error) {
      this.update({ waitingFor: undefined });
      const safety = await makeSafe(link, this.hooks.switchOff(), untouchedAt);
      if (link.loss) return { kind: 'failed', error: link.loss, safety };
      const wasAborted = signal.aborted && error === signal.reason;
      return wasAborted ? { kind: 'aborted', safety } : { kind: 'failed', error, safety };
    }
  }

  finish(outcome: Outcome): void {
    this.update({ outcome });
  }

  private async ask(link: Link, task: Task): Promise<void> {
    if (this.pace !== 'unattended') await this.waitFor(link, 'person');
    link.taskDone(task);
    this.hooks.taskDone(task);
  }

  private async waitFor(link: Link, waitingFor: 'go' | 'person'): Promise<void> {
    let isWoken = false;
    const woken = new Promise<void>((resolve) => (this.wake = resolve)).then(
      () => (isWoken = true),
    );
    this.update({ waitingFor });
    const { signal } = this.aborter;
    // No poll lands inside a sequence, so it has to notice by itself that its clock has gone.
    while (link.setup.clockFromAdapter && !isWoken) {
      await unlessAborted(Promise.race([woken, sleep(link.clock, PING_MS)]), signal);
      await link.ping();
    }
    await unlessAborted(woken, signal);
    this.update({ waitingFor: undefined });
  }

  private update(changes: Partial<RunView>): void {
    this.view = { ...this.view, ...changes };
    this.hooks.changed();
  }
}
