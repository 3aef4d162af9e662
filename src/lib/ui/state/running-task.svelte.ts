import { BusError, type Obstacle } from '../../bus/error.ts';
import type { Tone } from '../../monitor/tone.ts';
import { explain } from '../../bus/advice.ts';

export interface TaskNotice {
  readonly tone: Tone;
  readonly text: string;
  /** What stood in the way of opening an adapter. */
  readonly obstacle?: Obstacle | 'not-chosen' | undefined;
}

/** Something that a user starts, which takes a while and ends in a notice or an error. */
export class RunningTask {
  busy = $state(false);
  notice = $state<TaskNotice>();

  clear(): void {
    this.notice = undefined;
  }

  fail(text: string): void {
    this.notice = { tone: 'bad', text };
  }

  /** Runs the work and shows its notice or its error. Returns whether it succeeded. */
  async run(work: () => Promise<TaskNotice | undefined>): Promise<boolean> {
    this.busy = true;
    this.notice = undefined;
    try {
      this.notice = await work();
      return true;
    } catch (error) {
      const obstacle =
        error instanceof BusError && 'obstacle' in error.fault ? error.fault.obstacle : undefined;
      this.notice = { tone: 'bad', text: explain(error), obstacle };
      return false;
    } finally {
      this.busy = false;
    }
  }
}
