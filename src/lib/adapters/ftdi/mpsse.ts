/** The MPSSE command stream: opcodes, the low port's pins, and a builder for one batch. */
import { littleEndian } from '../../bus/bytes.ts';

export const OPCODE = {
  /** Data changes on the falling edge and is sampled on the rising one, MSB first. */
  writeBytes: 0x11,
  writeBits: 0x13,
  readBytes: 0x20,
  readBits: 0x22,
  exchangeBytes: 0x31,
  setPins: 0x80,
  readPins: 0x81,
  loopbackOff: 0x85,
  setDivisor: 0x86,
  flush: 0x87,
  base60Mhz: 0x8a,
  threePhaseOn: 0x8c,
  threePhaseOff: 0x8d,
  adaptiveOff: 0x97,
  driveZeroOnly: 0x9e,
} as const;

export const PIN = {
  clock: 0x01,
  dataOut: 0x02,
  dataIn: 0x04,
  select: 0x08,
  reset: 0x10,
  powerDown: 0x20,
} as const;

/** Sources put one pin command at 0.15 to 0.5 µs, so hold times count on the shorter. */
const PIN_COMMAND_US = 0.15;

/** Rounds so that the clock is never faster than asked. A bit takes two phases, or three. */
export function divisor(speedHz: number, phases: 2 | 3): number[] {
  return [OPCODE.setDivisor, ...littleEndian(Math.ceil(60e6 / (phases * speedHz)) - 1, 2)];
}

/** Picks an op's result out of the batch's reply, or throws what went wrong with it. */
export type Collect = (reply: Uint8Array) => Uint8Array;

export class MpsseProgram {
  readonly bytes: number[] = [];
  replyLength = 0;

  /** `control` holds the levels of RST and PD, which every pin command has to repeat. */
  constructor(
    private readonly outputs: (levels: number) => number,
    public control: number,
  ) {}

  emit(bytes: Iterable<number>): void {
    for (const byte of bytes) this.bytes.push(byte);
  }

  /** Emits a command that answers, and gives the answer's place in the reply. */
  ask(bytes: Iterable<number>, length = 1): number {
    this.emit(bytes);
    this.replyLength += length;
    return this.replyLength - length;
  }

  /** The MPSSE has no wait command, so levels are held by repeating the command that sets them. */
  setPins(levels: number, holdUs = PIN_COMMAND_US): void {
    const directions = this.outputs(levels) | PIN.reset | PIN.powerDown;
    for (let count = Math.ceil(holdUs / PIN_COMMAND_US - 1e-9); count > 0; count--) {
      this.emit([OPCODE.setPins, levels | this.control, directions]);
    }
  }
}

/** What differs between I²C and SPI. */
export interface BusEngine<Op> {
  /** Which pins are outputs, given the levels that they are to have. */
  readonly outputs: (levels: number) => number;
  readonly idle: number;
  readonly setUp: readonly number[];
  append(program: MpsseProgram, op: Op): Collect;
}
