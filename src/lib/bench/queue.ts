/** Runs jobs one at a time, in order. Whatever touches the adapter goes through here. */
export class Queue {
  private tail: Promise<unknown> = Promise.resolve();
  private readonly waiting = new Map<string, Promise<void>>();

  private unfinished = 0;

  get isIdle(): boolean {
    return this.unfinished === 0;
  }

  run<T>(job: () => Promise<T>): Promise<T> {
    this.unfinished++;
    const result = this.tail.then(job).finally(() => this.unfinished--);
    this.tail = result.catch(() => undefined);
    return result;
  }

  /**
   * Like `run`, but joins a job of the same name that has not started yet. Such a job reads what
   * is wanted when its turn comes, so stale values never line up.
   */
  once(name: string, job: () => Promise<void>): Promise<void> {
    const result =
      this.waiting.get(name) ??
      this.run(() => {
        this.waiting.delete(name);
        return job();
      });
    this.waiting.set(name, result);
    return result;
  }
}
