/** Asks the person at the terminal to do what only a person can, such as switching a supply on. */
import { openSync } from 'node:fs';
import { isatty, ReadStream } from 'node:tty';
import type { Operator, OperatorRequest } from '../lib/session/operator.ts';
import { InputLines } from './input-lines.ts';
import { Outlet } from './outlet.ts';

/** A line that is there sooner than this was typed before the question, and does not answer it. */
const TYPED_AHEAD_MS = 100;
/** A line this soon after another is a double press, or a key that is held until it repeats. */
const SAME_ACT_MS = 750;
const PROMPT = '  Press Enter when that is done, or type "no" to stop.';
const USE_YES = 'Use --yes to skip the question.';

/** For `--yes`. */
export const agreeingOperator = (say: (text: string) => void): Operator => ({
  ask: async () => say('  Assumed to be done.'),
});

interface Terminal {
  readonly answers: InputLines;
  readonly isTyped: boolean;
  prompt(request: OperatorRequest): void;
}

/** The text of a request is on stderr already, as a warning or as progress. */
export class TerminalOperator implements Operator {
  private terminal: Terminal | undefined;
  private lastLineMs = -Infinity;

  /** Answers come from standard input, unless a script's steps do. */
  constructor(
    private readonly stdin: InputLines,
    private readonly stdinHasSteps: boolean,
    private readonly stderr: Outlet,
  ) {}

  async ask(request: OperatorRequest, signal: AbortSignal): Promise<void> {
    const { answers, isTyped, prompt } = (this.terminal ??= this.findTerminal());
    prompt(request);
    const answer = await (isTyped ? this.typedAnswer(answers, signal) : answers.next(signal));
    if (answer === undefined)
      throw new Error(
        `This manual step was not confirmed, because the input has ended. ${USE_YES}`,
      );
    if (!/^\s*(y|yes)?\s*$/i.test(answer)) throw new Error('This manual step was not confirmed.');
  }

  close(): void {
    this.terminal?.answers.close();
  }

  /** Steps that were typed ahead are kept for their turn. */
  private async typedAnswer(lines: InputLines, signal: AbortSignal): Promise<string | undefined> {
    const askedMs = performance.now();
    const typedAhead: string[] = [];
    for (;;) {
      const line = await lines.next(signal);
      const nowMs = performance.now();
      const isSameAct = !line?.trim() && nowMs - this.lastLineMs < SAME_ACT_MS;
      this.lastLineMs = nowMs;
      if (line !== undefined && nowMs - askedMs < TYPED_AHEAD_MS) typedAhead.push(line);
      else if (line === undefined || !isSameAct) {
        if (lines === this.stdin && this.stdinHasSteps) lines.putBack(typedAhead);
        return line;
      }
    }
  }

  private findTerminal(): Terminal {
    const { stdin, stderr } = this;
    const isTyped = isatty(0);
    if (isTyped || !this.stdinHasSteps)
      return { answers: stdin, isTyped, prompt: () => stderr.writeLine(PROMPT) };

    const { keyboard, screen } = openControllingTerminal();
    return {
      answers: new InputLines(() => keyboard),
      isTyped: true,
      // The script may have taken stderr too.
      prompt: ({ text }) =>
        isatty(2) ? stderr.writeLine(PROMPT) : screen.writeLine(`${text}\n${PROMPT}`),
    };
  }
}

function openControllingTerminal(): { keyboard: ReadStream; screen: Outlet } {
  const [input, output] =
    process.platform === 'win32' ? ['\\\\.\\CONIN$', '\\\\.\\CONOUT$'] : ['/dev/tty', '/dev/tty'];
  try {
    return {
      keyboard: new ReadStream(openSync(input, 'r')),
      // A terminal that has gone ends the answers too, which reports it.
      screen: new Outlet(openSync(output, 'w'), () => undefined),
    };
  } catch (cause) {
    const message = `This manual step cannot be confirmed, because there is no terminal. ${USE_YES}`;
    throw new Error(message, { cause });
  }
}
