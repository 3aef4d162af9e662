/**
 * A clock that keeps time in a background tab. A browser may fire a hidden page's timers only once
 * a minute, but it does not throttle those of a worker.
 */
import { systemClock, type Clock } from '../../bus/clock.ts';

const waiting = new Map<number, () => void>();
let worker: Worker | undefined;
let lastId = 0;

function startWorker(): Worker {
  const started = new Worker(new URL('./timer-worker.ts', import.meta.url), { type: 'module' });
  started.onmessage = ({ data: id }: MessageEvent<number>) => waiting.get(id)?.();
  return started;
}

/**
 * While the page is hidden, a page timer and a worker timer both run, and the first to fire counts.
 */
export const pageClock: Clock = {
  nowUs: systemClock.nowUs,
  after(ms, callback) {
    if (!document.hidden) return systemClock.after(ms, callback);
    const id = ++lastId;
    const cancel = (): void => {
      waiting.delete(id);
      cancelOwn();
    };
    const fire = (): void => {
      cancel();
      callback();
    };
    const cancelOwn = systemClock.after(ms, fire);
    waiting.set(id, fire);
    (worker ??= startWorker()).postMessage({ id, ms });
    return cancel;
  },
};
