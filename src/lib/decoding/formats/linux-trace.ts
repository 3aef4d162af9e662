/**
 * The Linux kernel's i2c trace events. It logs a transfer's messages before it sends them, then what
 * was read, and then the result: the number of messages that went through, or an error below 0.
 */
import { parseHex } from '../../bus/hex.ts';
import type { I2cPhase } from '../recording.ts';
import type { Format } from './format.ts';

const EVENT = /(?:(\d+\.\d+):\s+)?(?:\bi2c:)?\bi2c_(write|read|reply|result):\s+(i2c-\d+)\s+(.*)/;
const DATA = /\[([\da-f -]*)\]/i;
/** The flags I2C_M_TEN and I2C_M_IGNORE_NAK. */
const TEN_BIT = 0x0010;
const IGNORES_NAK = 0x1000;
/** Linux's I2C_RDWR_IOCTL_MAX_MSGS. */
export const MOST_MESSAGES = 42;
const ENXIO = -6;
const EREMOTEIO = -121;
const OTHER_ERRORS: Record<number, string> = {
  [-5]: ' (EIO), which some drivers give for a NAK',
  [-11]: ' (EAGAIN): arbitration was lost',
  [-16]: ' (EBUSY): the bus stayed busy',
  [-110]: ' (ETIMEDOUT): a line may be stuck low',
};

interface Message {
  readonly phase: I2cPhase;
  readonly flags: number;
}

export const linuxTrace: Format = {
  name: 'Linux i2c trace',
  addresses: '7',
  recognises: (text) => text.includes('i2c_') && EVENT.test(text),
  open(recording) {
    /** For each adapter, the messages that wait for their result. */
    const pending = new Map<string, Message[]>();
    /** The addresses that have taken a message. */
    const answering = new Set<number>();

    const take = (text: string, line: number): boolean => {
      if (/\bLOST \d+ EVENTS\b/.test(text))
        recording.warn(line, 'the kernel has lost events here.');
      const [, seconds, kind, adapter = '', rest = ''] =
        (text.includes('i2c_') && EVENT.exec(text)) || [];
      if (!kind) return false;
      if (!recording.includesAnalyzer(adapter, line)) return true;
      const messages = pending.get(adapter) ?? [];
      if (kind === 'result') {
        const result = /\bret=(-?\d+)/.exec(rest)?.[1];
        if (result !== undefined) settle(messages, Number(result), answering);
        pending.delete(adapter);
        return result !== undefined;
      }

      const index = Number(/#(\d+)/.exec(rest)?.[1] ?? messages.length);
      const address = parseInt(/\ba=([\da-f]+)/i.exec(rest)?.[1] ?? '', 16);
      const flags = parseInt(/\bf=([\da-f]+)/i.exec(rest)?.[1] ?? '0', 16);
      const length = Number(/\bl=(\d+)/.exec(rest)?.[1]);
      const bytes = parseHex(
        kind === 'read' ? '' : (DATA.exec(rest)?.[1]?.replaceAll('-', ' ') ?? '?'),
      );
      if (!bytes || !(address < 0x80) || flags & TEN_BIT) return false;
      if (kind !== 'read' && bytes.length < length)
        recording.warn(
          line,
          `the trace shows only ${bytes.length} of this message's ${length} bytes. The rest is missing here.`,
        );

      const asked =
        kind === 'reply'
          ? messages.find(
              ({ phase }) => phase.isRead && phase.address === address && phase.bytes.length === 0,
            )
          : undefined;
      const phase =
        asked?.phase ??
        recording.phase({
          line,
          atUs: seconds === undefined ? undefined : Math.round(Number(seconds) * 1e6),
          address,
          isRead: kind !== 'write',
          isJoined: index > 0,
        });
      recording.add(phase.bytes, bytes, line);
      if (!asked)
        pending.set(adapter, [
          ...(index > 0 ? messages.slice(1 - MOST_MESSAGES) : []),
          { phase, flags },
        ]);
      return true;
    };
    return { take };
  },
};

function settle(messages: readonly Message[], result: number, answering: Set<number>): void {
  const done = Math.max(result, 0);
  for (const { phase, flags } of messages.slice(0, done)) {
    phase.hasAcks = !(flags & IGNORES_NAK);
    if (phase.hasAcks) answering.add(phase.address);
  }
  const [first, ...later] = messages.slice(done).map(({ phase }) => phase);
  if (!first) return;

  const failure =
    result < 0
      ? `Linux reports error ${result}${OTHER_ERRORS[result] ?? ''}.`
      : `Linux sent only ${result} of ${messages.length} messages.`;
  for (const phase of later) phase.failure = failure;
  first.hasAcks = result === ENXIO || result === EREMOTEIO;
  if (!first.hasAcks) first.failure = failure;
  // EREMOTEIO stands for any NAK. A device that has answered before more likely refused data.
  else if (result === EREMOTEIO && answering.has(first.address) && first.bytes.length > 0)
    first.refusedAt = first.bytes.length - 1;
  else first.isRefused = true;
}
