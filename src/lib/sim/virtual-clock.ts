import type { Clock } from '../bus/clock.ts';

interface Timer {
  readonly dueUs: number;
  readonly callback: () => void;
}

/** Calls back after all pending promise jobs. `setImmediate` is quicker, but only Node has it. */
const whenIdle: (callback: () => void) => unknown = globalThis.setImmediate ?? setTimeout;

/** Time that jumps to the next timer whenever nothing else is left to do. */
export class VirtualClock implements Clock {
  private timeUs = 0;
  private timers: Timer[] = [];
  private ticking = false;

  nowUs(): number {
    return this.timeUs;
  }

  after(ms: number, callback: () => void): () => void {
    const timer = { dueUs: this.timeUs + Math.max(0, ms) * 1000, callback };
    this.timers.splice(
      this.timers.findLastIndex(({ dueUs }) => dueUs <= timer.dueUs) + 1,
      0,
      timer,
    );
    this.keepTicking();
    return () => (this.timers = this.timers.filter((other) => other !== timer));
  }

  private keepTicking(): void {
    if (this.ticking) return;
    this.ticking = true;
    whenIdle(() => {
      this.ticking = false;
      const timer = this.timers.shift();
      if (!timer) return;
      this.timeUs = timer.dueUs;
      this.keepTicking();
      timer.callback();
    });
  }
}
