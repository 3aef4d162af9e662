import { createInterface, type Interface } from 'node:readline';
import type { Readable } from 'node:stream';
import { unlessAborted } from '../lib/bus/clock.ts';

/** The lines of an input, one at a time. Nothing is read until the first is asked for. */
export class InputLines {
  private reader: { lines: Interface; iterator: AsyncIterator<string> } | undefined;
  private pending: Promise<IteratorResult<string>> | undefined;
  private readonly returned: string[] = [];

  constructor(private readonly input: () => Readable) {}

  /** `undefined` at the end of the input. A line that comes after the signal stays for the next call. */
  async next(signal: AbortSignal): Promise<string | undefined> {
    if (this.returned.length > 0) return this.returned.shift();
    if (!this.reader) {
      const input = this.input();
      // Standard input may have been used up as a file.
      if (input.readableEnded) return undefined;
      const lines = createInterface({ input, crlfDelay: Infinity });
      this.reader = { lines, iterator: lines[Symbol.asyncIterator]() };
    }
    this.pending ??= this.reader.iterator.next();
    const { done, value } = await unlessAborted(this.pending, signal);
    this.pending = undefined;
    return done ? undefined : value;
  }

  /** Makes these the next lines again. */
  putBack(lines: readonly string[]): void {
    this.returned.unshift(...lines);
  }

  /** An input that is still open would keep the process alive. */
  close(): void {
    if (!this.reader) return;
    this.reader.lines.close();
    this.input().destroy();
  }
}
