/** The steps that only a person can do, such as switching a supply on. */
import { createInterface, type Interface } from 'node:readline';
import { unlessAborted } from '../lib/bus/clock.ts';

/** A line that is there sooner than this was typed before the question, and does not answer it. */
const TYPED_AHEAD_MS = 100;

export interface Person {
  /** Resolves once the person has done what was last printed, and rejects if they will not. */
  confirm(): Promise<void>;
  close(): void;
}

/** For `--yes`. */
export const AGREES_TO_ALL: Person = {
  confirm: async () => console.error('  Assumed to be done.'),
  close: () => undefined,
};

export class PersonAtTerminal implements Person {
  private input: { lines: Interface; answers: AsyncIterator<string> } | undefined;

  constructor(private readonly signal: AbortSignal) {}

  async confirm(): Promise<void> {
    console.error('  Press Enter when that is done, or type "no" to stop.');
    const answer = await unlessAborted(this.nextLine(), this.signal);
    if (answer === undefined)
      throw new Error(
        'This manual step was not confirmed, because the input has ended. Use --yes to skip the question.',
      );
    if (!/^\s*(y|yes)?\s*$/i.test(answer)) throw new Error('This manual step was not confirmed.');
  }

  close(): void {
    this.input?.lines.close();
  }

  private async nextLine(): Promise<string | undefined> {
    // Standard input may have been used up as a file.
    if (!this.input && process.stdin.readableEnded) return undefined;
    if (!this.input) {
      const lines = createInterface({ input: process.stdin });
      this.input = { lines, answers: lines[Symbol.asyncIterator]() };
    }
    const askedMs = performance.now();
    for (;;) {
      const { done, value } = await this.input.answers.next();
      if (done) return undefined;
      if (!process.stdin.isTTY || performance.now() - askedMs > TYPED_AHEAD_MS) return value;
    }
  }
}
