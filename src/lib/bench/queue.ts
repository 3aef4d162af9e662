/** Runs jobs one at a time, in order. Whatever touches the adapter goes through here. */
export class Queue {
  private tail: Promise<unknown> = Promise.resolve();
  private readonly waiting = new Map<string, Promise<void>>();

  private unfinished = 0;

  get isIdle(): boolean {
    return this.unfinished === 0;
  }

  /** What is asked for after this job runs after it, and joins nothing that waits before it. */
  run<T>(job: () => Promise<T>): Promise<T> {
    this.waiting.clear();
    return this.append(job);
  }

  /**
   * Like `run`, but joins a job of the same name that has not started yet. Such a job reads what
   * is wanted when its turn comes, so stale values never line up.
   */
  once(name: string, job: () => Promise<void>): Promise<void> {
    const result =
      this.waiting.get(name) ??
      this.append(() => {
        this.waiting.delete(name);
        return job();
      });
    this.waiting.set(name, result);
    return result;
  }

  private append<T>(job: () => Promise<T>): Promise<T> {
    this.unfinished++;
    const result = this.tail.then(job).finally(() => this.unfinished--);
    this.tail = result.catch(() => undefined);
    return result;
  }
}
