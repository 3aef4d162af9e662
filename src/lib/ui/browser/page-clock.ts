/** A hidden page's timers may fire only once a minute. A worker's are left alone. */
import { systemClock, type Clock } from '../../bus/clock.ts';

const waiting = new Map<number, () => void>();
let worker: Worker | undefined;
let lastId = 0;

function startWorker(): Worker {
  const started = new Worker(new URL('./timer-worker.ts', import.meta.url), { type: 'module' });
  started.onmessage = ({ data: id }: MessageEvent<number>) => waiting.get(id)?.();
  return started;
}

/** While the page is hidden, both timers run, and the first one counts. */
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
