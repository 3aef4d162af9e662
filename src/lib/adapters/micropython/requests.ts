/** From bus ops to calls of the agent, and from its replies to bytes or faults. */
import type { BusConfig } from '../../bus/adapter.ts';
import { littleEndian } from '../../bus/bytes.ts';
import { BusError, protocolError, unavailable } from '../../bus/error.ts';
import { parseHex } from '../../bus/hex.ts';
import type { BusOp, Wait } from '../../bus/ops.ts';
import { STEP } from './agent.ts';
import type { PinSignal } from './boards.ts';
import { pinId, type PinChoice } from './pins.ts';

/** A request is in the board's RAM three times over: as text, as a constant and decoded. */
const REQUEST_BYTES = 2048;
const LONGEST_TRANSFER_BYTES = 8192;
const HEADER_BYTES = 6;

/** A pin as a Python literal. */
export function pinLiteral({ pins }: PinChoice, role: PinSignal): string {
  const id = pinId(pins[role]);
  return id === undefined ? 'None' : JSON.stringify(id);
}

/** The statement that takes the pins over. */
export function agentStart(choice: PinChoice, { bus, speedHz, ignoreAck }: BusConfig): string {
  const pins = (...roles: PinSignal[]): string => roles.map((it) => pinLiteral(choice, it)).join();
  const busObject =
    bus === 'i2c'
      ? `I2cBus(${speedHz},${Number(ignoreAck)},${pins('sda', 'scl')})`
      : `SpiBus(${speedHz},${pins('sck', 'mosi', 'miso', 'cs')})`;
  return `agent=Agent(${busObject},${pins('reset', 'powerDown')})`;
}

/** The program travels as base64, because bytes 01 to 04 are commands to the REPL. */
export function agentCall(job: 'run' | 'arm', steps: readonly (BusOp | Wait)[]): string {
  const program = steps.flatMap(encode);
  const text = btoa(program.map((byte) => String.fromCharCode(byte)).join(''));
  const total = program.reduce((sum, byte) => sum + byte, 0);
  return `agent.serve(agent.${job},b'${text}',${program.length},${total})`;
}

function encode(step: BusOp | Wait): number[] {
  if (step.kind === 'wait') return header(STEP.wait, 0, 0, Math.ceil(step.ms));
  if (step.kind === 'pin') return header(STEP[step.pin], Number(step.high), 0, 0);
  const { write, readLength } = step;
  if (step.kind === 'spi') return [...header(STEP.spi, 0, write.length, readLength), ...write];
  const kind = step.mayNack ? STEP.i2cMayNack : STEP.i2c;
  return [...header(kind, step.address, write.length, readLength), ...write];
}

const header = (kind: number, target: number, length: number, count: number): number[] => [
  kind,
  target,
  ...littleEndian(length, 2),
  ...littleEndian(count, 2),
];

export const readLengthOf = (op: BusOp): number => (op.kind === 'pin' ? 0 : op.readLength);

/** Groups whole ops into requests that a small board has room for. */
export function intoRequests(ops: readonly BusOp[]): BusOp[][] {
  const requests: BusOp[][] = [];
  let usedBytes = Infinity;
  for (const op of ops) {
    const bytes = op.kind === 'pin' ? 0 : op.write.length + op.readLength;
    if (bytes > LONGEST_TRANSFER_BYTES)
      throw unavailable(
        `A MicroPython board supports at most ${LONGEST_TRANSFER_BYTES} bytes in a transfer.`,
      );
    if (usedBytes + HEADER_BYTES + bytes > REQUEST_BYTES) {
      requests.push([]);
      usedBytes = 0;
    }
    requests.at(-1)?.push(op);
    usedBytes += HEADER_BYTES + bytes;
  }
  return requests;
}

/** The bytes that a call has read. Throws the fault that the agent reports. */
export function bytesRead(reply: string, expectedLength: number): Uint8Array {
  const [status, first = '', second] = reply.split(' ');
  switch (status) {
    case 'ok': {
      const bytes = parseHex(first);
      if (bytes?.length === expectedLength) return bytes;
      break;
    }
    case 'nack': {
      // The agent counts the address as byte 0.
      const byte = second === '0' ? 'address' : Number(second) - 1;
      throw new BusError({ kind: 'nack', address: Number(first), byte });
    }
    case 'stuck':
      throw new BusError({ kind: 'stuck', line: first === 'SCL' ? 'SCL' : 'SDA' });
    case 'tripped':
      throw new BusError({ kind: 'tripped', succeeded: first === 'succeeded' });
    case 'garbled':
      throw protocolError('A request was damaged on its way to the board, which did not run it.');
  }
  throw protocolError("The board's reply is corrupted.");
}
