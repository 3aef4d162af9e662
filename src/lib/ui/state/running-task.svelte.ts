import { BusError, type Obstacle } from '../../bus/error.ts';
import { explain } from '../status/advice.ts';
import type { Tone } from '../status/readouts.ts';

export interface Remark {
  readonly tone: Tone;
  readonly text: string;
  /** What stood in the way of opening an adapter. */
  readonly obstacle?: Obstacle | 'not-chosen' | undefined;
}

/** Something that a user starts, which takes a while and ends in a remark or an error. */
export class Attempt {
  busy = $state(false);
  remark = $state<Remark>();

  /** Whether the work came to its end. */
  async run(work: () => Promise<Remark | undefined>): Promise<boolean> {
    this.busy = true;
    this.remark = undefined;
    try {
      this.remark = await work();
      return true;
    } catch (error) {
      const obstacle =
        error instanceof BusError && 'obstacle' in error.fault ? error.fault.obstacle : undefined;
      this.remark = { tone: 'bad', text: explain(error), obstacle };
      return false;
    } finally {
      this.busy = false;
    }
  }
}
