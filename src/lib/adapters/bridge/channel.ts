import { isFault } from '../../bus/error.ts';
import type { SerialLine } from '../serial-line.ts';
import { encodeFrame, frameReader } from './frames.ts';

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

interface Patience {
  readonly workMs?: number;
  readonly tries?: number;
}

const REPLY_DEADLINE_MS = 250;
const TRIES = 4;
const LAST_PART = 0x80;

/** Requests and their replies. A request is repeated under its number, so it never runs twice. */
export class Channel {
  private sequence = 0;
  private command = 0;
  private reply: Reply | undefined;

  constructor(readonly line: SerialLine) {
    line.onBytes = frameReader((body) => {
      const [sequence, command, status = 0] = body;
      // Answered from the read loop, since a hidden page's timers may be a minute late.
      if (command === COMMAND.call)
        line.write(encodeFrame([0, COMMAND.call])).catch(() => undefined);
      else if (sequence === this.sequence && command === this.command)
        this.reply = { status, payload: body.subarray(3) };
    });
  }

  request(command: number, payload: readonly number[] = [], patience?: Patience): Promise<Reply> {
    return this.exchange(command, [payload], patience);
  }

  /** Each part is a frame, so the bus works on one while the next is still on the serial line. */
  runInParts(parts: readonly number[][], patience: Patience): Promise<Reply> {
    const numbered = parts.map((part, index) => [
      index === parts.length - 1 ? index | LAST_PART : index,
      ...part,
    ]);
    return this.exchange(COMMAND.part, numbered, patience);
  }

  private async exchange(
    command: number,
    payloads: readonly (readonly number[])[],
    { workMs = 0, tries = TRIES }: Patience = {},
  ): Promise<Reply> {
    this.sequence = (this.sequence + 1) & 0xff;
    this.command = command;
    this.reply = undefined;
    const frames = payloads.flatMap((payload) => encodeFrame([this.sequence, command, ...payload]));
    for (let left = tries - 1; ; left--) {
      await this.line.write(frames);
      try {
        return await this.line.until(REPLY_DEADLINE_MS + workMs, () => this.reply);
      } catch (error) {
        if (left === 0 || !isFault(error, 'timeout')) throw error;
      }
    }
  }
}
