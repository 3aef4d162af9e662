/** Turns bus ops into the bridge's instructions, and packs those into requests. */
import { chunkLengths, chunks } from '../../bus/bytes.ts';
import { hasWritePhase, isUncheckedAddress, type BusOp, type Wait } from '../../bus/ops.ts';

const OP = {
  start: 0x01,
  select: 0x02,
  write: 0x03,
  writeUnchecked: 0x04,
  read: 0x05,
  readLast: 0x06,
  stop: 0x07,
  reset: 0x08,
  powerDown: 0x09,
  wait: 0x0a,
};
/** An instruction's count or wait is one byte. */
const LARGEST_ARGUMENT = 255;
/** Short parts reach the bus sooner, but each costs 7 bytes on the serial line. */
const PART_BYTES = 56;
/** A write of this many bytes fills a part, together with its START and STOP. */
const WRITE_BYTES = 48;

export interface Instruction {
  readonly bytes: readonly number[];
  readonly replyLength?: number;
  /**
   * For reporting a NACK: the target's address, and the place of the first byte in its transfer.
   */
  readonly address?: number;
  readonly firstByte?: number;
  /**
   * The firmware ends a request at a NACK of an address, so this one needs a request of its own.
   */
  readonly mayNackAddress?: boolean;
}

export function instructionsOf(op: BusOp | Wait): Instruction[] {
  if (op.kind === 'pin') return [{ bytes: [OP[op.pin], Number(op.high)] }];
  if (op.kind === 'wait')
    return chunkLengths(Math.ceil(op.ms), LARGEST_ARGUMENT).map((ms) => ({ bytes: [OP.wait, ms] }));

  if (op.kind === 'i2c' && isUncheckedAddress(op))
    return [{ bytes: [OP.start, op.address << 1, OP.stop], mayNackAddress: true }];

  const mayNack = op.kind === 'i2c' && op.mayNack && op.write.length > 0;
  const writes = [
    ...chunks(mayNack ? op.write.subarray(0, -1) : op.write, WRITE_BYTES).map((chunk, index) => ({
      bytes: [OP.write, chunk.length, ...chunk],
      firstByte: index * WRITE_BYTES,
    })),
    ...(mayNack ? [{ bytes: [OP.writeUnchecked, 1, ...op.write.subarray(-1)] }] : []),
  ];
  const reads = chunkLengths(op.readLength, LARGEST_ARGUMENT).map((replyLength, index, all) => ({
    bytes: [index === all.length - 1 ? OP.readLast : OP.read, replyLength],
    replyLength,
  }));
  const stop = { bytes: [OP.stop] };
  if (op.kind === 'spi') return [{ bytes: [OP.select] }, ...writes, ...reads, stop];

  const start = (read: 0 | 1): Instruction => ({ bytes: [OP.start, (op.address << 1) | read] });
  return [
    ...(hasWritePhase(op) ? [start(0), ...writes] : []),
    ...(op.readLength > 0 ? [start(1), ...reads] : []),
    stop,
  ].map((instruction) => ({ ...instruction, address: op.address }));
}

/** As few requests as the bridge's buffers allow. A transfer may go on in the next. */
export function intoRequests(
  instructions: Instruction[],
  capacity: { request: number; reply: number },
): Instruction[][] {
  const requests: Instruction[][] = [];
  let used = { request: Infinity, reply: 0 };
  for (const instruction of instructions) {
    const { bytes, replyLength = 0 } = instruction;
    const previous = requests.at(-1)?.at(-1);
    if (
      instruction.mayNackAddress ||
      previous?.mayNackAddress ||
      used.request + bytes.length > capacity.request ||
      used.reply + replyLength > capacity.reply
    ) {
      requests.push([]);
      used = { request: 0, reply: 0 };
    }
    requests.at(-1)?.push(instruction);
    used = { request: used.request + bytes.length, reply: used.reply + replyLength };
  }
  return requests;
}

export const programOf = (instructions: Instruction[]): number[] =>
  instructions.flatMap(({ bytes }) => bytes);

export const intoParts = (request: Instruction[]): number[][] =>
  intoRequests(request, { request: PART_BYTES, reply: Infinity }).map(programOf);

/** The instruction that begins at an offset in its request. */
export function instructionAt(request: Instruction[], offset: number): Instruction | undefined {
  let at = 0;
  return request.find(({ bytes }) => (at += bytes.length) > offset);
}
