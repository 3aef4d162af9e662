/** A bulk transfer that the host has started and the device has not finished. */
export interface PendingTransfer<Result> {
  /** How many bytes the host sends, or at most accepts. */
  readonly length: number;
  resolve(result: Result): void;
  reject(error: unknown): void;
}

export const cancelled = (): DOMException =>
  new DOMException('The transfer was cancelled.', 'AbortError');

/** The unfinished transfers of one endpoint, oldest first. `Progress` is how far each has come. */
export class TransferQueue<Result, Progress> {
  private waiting: (PendingTransfer<Result> & Progress)[] = [];
  private readonly unsettled = new Set<PendingTransfer<Result>>();

  /** The transfer that the device is to serve next. */
  get first(): (PendingTransfer<Result> & Progress) | undefined {
    return this.waiting[0];
  }

  /** Aborting the signal cancels this transfer alone. Bytes that it has moved stay moved. */
  add(length: number, progress: Progress, signal?: AbortSignal): Promise<Result> {
    return new Promise((resolve, reject) => {
      const settling =
        <T>(settle: (outcome: T) => void) =>
        (outcome: T): void => {
          this.waiting = this.waiting.filter((other) => other !== transfer);
          this.unsettled.delete(transfer);
          settle(outcome);
        };
      const transfer = {
        ...progress,
        length,
        resolve: settling(resolve),
        reject: settling(reject),
      };
      this.waiting.push(transfer);
      this.unsettled.add(transfer);
      if (signal?.aborted) transfer.reject(cancelled());
      signal?.addEventListener('abort', () => transfer.reject(cancelled()));
    });
  }

  /**
   * Moves on to the next transfer, while the first one's result is still on its way to the host.
   */
  advance(): void {
    this.waiting.shift();
  }

  rejectAll(error: unknown): void {
    for (const transfer of this.unsettled) transfer.reject(error);
  }
}
