/** FTDI's USB transport: the vendor requests that start the MPSSE, and bulk exchanges with it. */
import { sleep, type Clock } from '../../bus/clock.ts';
import { protocolError } from '../../bus/error.ts';
import type { BulkPipe } from '../../transport/bulk-pipe.ts';
import { OPCODE } from './mpsse.ts';

const CHANNEL_A = 1;
export const STATUS_BYTES = 2;
const BAD_OPCODE_REPLY = 0xfa;
/** Twice the largest reply FIFO of the family. */
const MOST_STALE_BYTES = 8192;

/** Every exchange ends with a flush, so a short latency timer would only add empty packets. */
const LATENCY_MS = 100;
/** FTDI's examples pause this long after entering MPSSE mode. */
const MPSSE_START_MS = 50;
const REPLY_DEADLINE_MS = 1000;

const ENTER_MPSSE: [request: number, value: number][] = [
  [0x00, 0], // reset the channel
  [0x09, LATENCY_MS],
  [0x06, 0], // no event character
  [0x07, 0], // no error character
  [0x0b, 0x0000], // leave any bit mode
  [0x00, 1], // empty both FIFOs
  [0x00, 2],
  [0x0b, 0x0200], // MPSSE, all pins inputs
];

export async function openMpsse(pipe: BulkPipe, clock: Clock): Promise<void> {
  await pipe.open();
  for (const [request, value] of ENTER_MPSSE) {
    const setup = {
      requestType: 'vendor',
      recipient: 'device',
      request,
      value,
      index: CHANNEL_A,
    } as const;
    const { status } = await pipe.within(REPLY_DEADLINE_MS, pipe.device.controlTransferOut(setup));
    if (status !== 'ok') throw protocolError(`The adapter refused request ${request}: ${status}.`);
  }
  await sleep(clock, MPSSE_START_MS);
  for (const badOpcode of [0xaa, 0xab]) {
    const both = Promise.all([pipe.write([badOpcode, OPCODE.flush]), awaitEcho(pipe, badOpcode)]);
    await pipe.within(REPLY_DEADLINE_MS, both);
  }
}

/** The MPSSE echoes an opcode that it does not know. Bytes that outlived the purge come first. */
async function awaitEcho(pipe: BulkPipe, badOpcode: number): Promise<void> {
  const received: number[] = [];
  while (received.at(-2) !== BAD_OPCODE_REPLY || received.at(-1) !== badOpcode) {
    if (received.length > MOST_STALE_BYTES)
      throw protocolError("The adapter's MPSSE does not synchronise.");
    received.push(...(await pipe.read(1)));
  }
}

/**
 * Reads while it writes. Otherwise a full reply FIFO would stop the MPSSE, and the write with it.
 */
export async function exchange(
  pipe: BulkPipe,
  commands: number[],
  replyLength: number,
  workMs = 0,
): Promise<Uint8Array> {
  const both = Promise.all([pipe.write([...commands, OPCODE.flush]), read(pipe, replyLength)]);
  const [, reply] = await pipe.within(REPLY_DEADLINE_MS + workMs, both);
  return reply;
}

async function read(pipe: BulkPipe, length: number): Promise<Uint8Array> {
  const { packetSize } = pipe;
  const reply: number[] = [];
  while (reply.length < length) {
    const data = await pipe.read(Math.ceil((length - reply.length) / (packetSize - STATUS_BYTES)));
    reply.push(...data);
  }
  if (reply.length > length) {
    throw protocolError(`The adapter sent ${reply.length} bytes instead of ${length}.`);
  }
  return Uint8Array.from(reply);
}
