/** Runs jobs one at a time, in order. Whatever touches the adapter goes through here. */
export class Queue {
  private tail: Promise<unknown> = Promise.resolve();
  private readonly waiting = new Map<string, Promise<void>>();

  private unfinished = 0;

  get isIdle(): boolean {
    return this.unfinished === 0;
  }

  /**
   * Queues a job. Later calls of `once` run after it, and do not merge with jobs queued before it.
   */
  run<T>(job: () => Promise<T>): Promise<T> {
    this.waiting.clear();
    return this.append(job);
  }

  /**
   * Like `run`, but if a job of the same name is still waiting, returns that job's result instead
   * of queueing another. Such a job must look up its values when it starts, so that only the newest
   * are sent.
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
