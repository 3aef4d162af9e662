export interface Clock {
  nowUs(): number;
  /**
   * Calls back once, no sooner than `ms` from now, unless the returned function is called first.
   */
  after(ms: number, callback: () => void): () => void;
}

export const systemClock: Clock = {
  nowUs: () => performance.now() * 1000,
  after(ms, callback) {
    const dueMs = performance.now() + ms;
    // Timers round to whole milliseconds and may fire early, which a chip's wait must not.
    const check = (): void => {
      const leftMs = dueMs - performance.now();
      if (leftMs > 0) timer = setTimeout(check, Math.ceil(leftMs));
      else callback();
    };
    let timer = setTimeout(check, Math.ceil(ms));
    return () => clearTimeout(timer);
  },
};

export function sleep(clock: Clock, ms: number, signal?: AbortSignal): Promise<void> {
  let cancel: () => void;
  const elapsed = new Promise<void>((resolve) => (cancel = clock.after(ms, resolve)));
  return unlessAborted(elapsed, signal).finally(() => cancel());
}

/** When a blocked page runs again, its expired timer may fire before a reply that came in time. */
const GRACE_MS = 20;

/**
 * Settles as `work` does, or rejects with `late()` once the work has stood still for `ms`.
 * `progressUs` tells when it last moved on; without it, the time counts from now.
 */
export function withDeadline<T>(
  clock: Clock,
  ms: number,
  work: Promise<T>,
  late: () => Error,
  progressUs: () => number = () => -Infinity,
): Promise<T> {
  return new Promise((resolve, reject) => {
    let cancel: () => void;
    const wait = (waitMs: number): void => {
      cancel = clock.after(waitMs, () => (cancel = clock.after(GRACE_MS, check)));
    };
    const check = (): void => {
      const leftMs = ms - (clock.nowUs() - progressUs()) / 1000;
      if (leftMs > 0) wait(leftMs);
      else reject(late());
    };
    wait(ms);
    work.finally(() => cancel()).then(resolve, reject);
  });
}

/** Settles as `work` does, or rejects with the signal's reason as soon as it is aborted. */
export function unlessAborted<T>(work: Promise<T>, signal?: AbortSignal): Promise<T> {
  return new Promise((resolve, reject) => {
    const abort = (): void => reject(signal?.reason);
    if (signal?.aborted) abort();
    signal?.addEventListener('abort', abort);
    work.finally(() => signal?.removeEventListener('abort', abort)).then(resolve, reject);
  });
}
