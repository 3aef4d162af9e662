/** What was typed into a Bus Pirate. The transfers wait here, in case their echo follows. */
import { bytesOf, ScriptError, tokens, WAIT_MS, type Token } from '../../console/pirate.ts';
import { lineError } from '../../files/text/text.ts';
import type { Recording } from '../recording.ts';
import { checkListLength, type ByteList } from './byte-lists.ts';

const MOST_REPEATS = 4096;
const MOST_WAITING_BYTES = 1_000_000;
const MOST_WAITING_TRANSFERS = 200;

export class Typed {
  private waiting: ByteList[] = [];
  private waitingBytes = 0;
  private open: ByteList | undefined;

  constructor(
    private readonly recording: Recording,
    private readonly record: (list: ByteList) => void,
    private readonly isTimed: boolean,
  ) {}

  get isOpen(): boolean {
    return this.open !== undefined;
  }

  take(text: string, line: number): void {
    if (!this.open && this.waiting.length > MOST_WAITING_TRANSFERS) this.recordAll();
    // The sniffer writes + after a byte that was acknowledged, and - after one that was not.
    const spaced = text
      .replaceAll('{', '[')
      .replaceAll('}', ']')
      .replace(/(0x[\da-f]{2})([-+])/gi, '$1 $2 ');
    try {
      for (const token of tokens(spaced)) this.takeToken(token, line);
    } catch (error) {
      if (!(error instanceof ScriptError)) throw error;
      const culprit = spaced.slice(error.position, error.position + Math.min(error.length, 40));
      throw lineError({ line }, `at "${culprit}": ${error.message}`);
    }
  }

  /** Records an echo in place of the transfer that it echoes, after those typed before that one. */
  replaceBy(echo: ByteList): void {
    const { waiting } = this;
    const isEchoed = ({ sent }: ByteList): boolean =>
      sent.every((byte, index) => byte === (echo.sent[index] ?? byte));
    const lastLine = waiting.at(-1)?.line;
    const onLastLine = waiting.findIndex((it) => it.line === lastLine && isEchoed(it));
    const index = onLastLine < 0 ? waiting.findIndex(isEchoed) : onLastLine;
    const passed = waiting.splice(0, index < 0 ? waiting.length : index + 1);
    const original = index < 0 ? undefined : passed.pop();
    for (const list of passed) this.record(list);
    this.record(echo);
    if (original && original.sent.length > echo.sent.length && echo.refusedAt === undefined)
      this.recording.warn(
        echo.line,
        `the echo has ${echo.sent.length} of the ${original.sent.length} bytes that were typed. Only those are decoded.`,
      );
    if (waiting.length > 0) return;
    this.open = undefined;
    this.waitingBytes = 0;
  }

  recordAll(): void {
    for (const list of this.waiting) this.record(list);
    this.waiting = [];
    this.waitingBytes = 0;
  }

  private takeToken(token: Token, line: number): void {
    const { recording, open } = this;
    const { word, count } = token;
    if (word === '[') {
      if (
        this.waitingBytes > MOST_WAITING_BYTES ||
        this.waiting.length > 2 * MOST_WAITING_TRANSFERS
      )
        this.recordAll();
      const atUs = this.isTimed ? recording.scriptUs : undefined;
      this.open = { line, atUs, isJoined: open !== undefined, sent: [], received: [] };
      this.waiting.push(this.open);
    } else if (word === ']') this.open = undefined;
    else if (Object.hasOwn(WAIT_MS, word))
      recording.scriptUs += 1000 * (WAIT_MS[word] ?? 0) * Math.min(count, 1e9);
    else if (/^[wp]$/i.test(word))
      recording.mention(
        line,
        `${word} switches the supply or the pull-ups, which cogbench does not do.`,
      );
    else if (open?.sent.length && (word === '+' || word === '-')) {
      open.hasAcks = true;
      if (word === '-') open.refusedAt ??= open.sent.length - 1;
    } else if (!/^r+$/i.test(word)) {
      const bytes = bytesOf(token);
      if (count > MOST_REPEATS) token.fail(`A byte can be repeated up to ${MOST_REPEATS} times.`);
      if (!open) return token.fail('A byte is outside "[" and "]".');
      checkListLength(open.sent.length + count * bytes.length, line);
      for (let left = count; left > 0; left--) for (const byte of bytes) open.sent.push(byte);
      this.waitingBytes += count * bytes.length;
    }
  }
}
