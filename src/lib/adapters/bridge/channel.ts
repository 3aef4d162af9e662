import { sleep, type Clock } from '../../bus/clock.ts';
import { isFault } from '../../bus/error.ts';
import type { SerialLine } from '../../transport/serial-line.ts';
import { encodeFrame, FrameReader } from './frames.ts';

export const COMMAND = {
  hello: 0x01,
  configure: 0x02,
  run: 0x03,
  sense: 0x04,
  recover: 0x05,
  adc: 0x06,
  clock: 0x07,
  arm: 0x08,
  trip: 0x09,
  call: 0x0a,
  part: 0x0b,
} as const;

export interface Reply {
  readonly status: number;
  readonly payload: Uint8Array;
}

interface RetryOptions {
  /** How long the bridge may be busy before it replies. */
  readonly workMs?: number;
  readonly tries?: number;
}

export const BAUD_RATE = 500_000;
/** Opening the port resets the board. Bytes that reach its bootloader can keep it from leaving. */
const BOOT_MS = 1200;
/** Some boards take 3 s to boot, and this many tries last longer than that. */
const HELLO_TRIES = 14;
const REPLY_DEADLINE_MS = 250;
const TRIES = 4;
const LAST_PART = 0x80;

/**
 * Requests and their replies. A retry keeps its sequence number, so the bridge never runs it twice.
 */
export class BridgeChannel {
  private sequence = 0;
  private command = 0;
  private reply: Reply | undefined;
  private readonly frames: FrameReader;

  constructor(readonly line: SerialLine) {
    this.frames = new FrameReader((body) => {
      const [sequence, command, status = 0] = body;
      // The dead-man switch's call is answered at once: a hidden page's timers may be a minute
      // late.
      if (command === COMMAND.call)
        line.write(encodeFrame([0, COMMAND.call])).catch(() => undefined);
      else if (sequence === this.sequence && command === this.command)
        this.reply = { status, payload: body.subarray(3) };
    });
    line.onBytes = (bytes) => this.frames.take(bytes);
  }

  /** The reply to HELLO from a board that has just been reset, or `undefined` if none comes. */
  async greet(clock: Clock): Promise<Reply | undefined> {
    await sleep(clock, BOOT_MS);
    try {
      return await this.request(COMMAND.hello, [], { tries: HELLO_TRIES });
    } catch (error) {
      if (isFault(error, 'timeout')) return undefined;
      throw error;
    }
  }

  request(
    command: number,
    payload: readonly number[] = [],
    options?: RetryOptions,
  ): Promise<Reply> {
    return this.exchange(command, [payload], options);
  }

  /** Each part is a frame, so the bus works on one while the next is still on the serial line. */
  runInParts(parts: readonly number[][], options: RetryOptions): Promise<Reply> {
    const numbered = parts.map((part, index) => [
      index === parts.length - 1 ? index | LAST_PART : index,
      ...part,
    ]);
    return this.exchange(COMMAND.part, numbered, options);
  }

  private async exchange(
    command: number,
    payloads: readonly (readonly number[])[],
    { workMs = 0, tries = TRIES }: RetryOptions = {},
  ): Promise<Reply> {
    this.sequence = (this.sequence + 1) & 0xff;
    this.command = command;
    this.reply = undefined;
    const frames = payloads.flatMap((payload) => encodeFrame([this.sequence, command, ...payload]));
    // Until HELLO is answered, the bytes may be any other device's, and must not prolong the wait.
    const progress = (): number => (command === COMMAND.hello ? 0 : this.frames.pendingBytes);
    for (let triesLeft = tries - 1; ; triesLeft--) {
      await this.line.write(frames);
      try {
        return await this.line.until(REPLY_DEADLINE_MS + workMs, () => this.reply, progress);
      } catch (error) {
        if (triesLeft === 0 || !isFault(error, 'timeout')) throw error;
      }
    }
  }
}
