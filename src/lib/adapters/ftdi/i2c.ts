/**
 * I²C on MPSSE. Three-phase clocking holds data across the falling edge, and every step moves one
 * line. A chip with drive-zero only ever pulls low; the others let go of a line by making it an
 * input, and drive both ways within a byte. Clock stretching is not supported.
 */
import type { BusConfig } from '../../bus/adapter.ts';
import { BusError } from '../../bus/error.ts';
import { excusesNack, hasWritePhase, type I2cOp } from '../../bus/ops.ts';
import { divisor, OPCODE, PIN, type BusEngine, type MpsseProgram } from './mpsse.ts';

export const SCL = PIN.clock;
export const SDA = PIN.dataOut;

/**
 * The I²C specification's minima, each with time for the pull-ups to raise a line on top. SCL is
 * high for a third of a bit, so Standard-mode's 4 µs allow no more than 83 kHz.
 */
const STANDARD_MODE = { holdUs: 4.7 + 1, busFreeUs: 4.7 + 1, fastestHz: 83_334 };
const FAST_MODE = { holdUs: 0.6 + 0.3, busFreeUs: 1.3 + 0.3, fastestHz: 400_000 };

export function i2cEngine(
  { speedHz, ignoreAck }: BusConfig,
  hasDriveZero: boolean,
): BusEngine<I2cOp> {
  const { holdUs, busFreeUs, fastestHz } = speedHz > 100_000 ? FAST_MODE : STANDARD_MODE;

  const start = (program: MpsseProgram): void => {
    program.setPins(SCL, holdUs);
    program.setPins(0, holdUs);
  };
  const repeatedStart = (program: MpsseProgram): void => {
    program.setPins(SDA, holdUs);
    program.setPins(SCL | SDA, holdUs);
    start(program);
  };
  const stop = (program: MpsseProgram): void => {
    program.setPins(0, holdUs);
    program.setPins(SCL, holdUs);
    program.setPins(SCL | SDA);
  };
  const readIdleLines = (program: MpsseProgram): number => {
    program.setPins(SCL | SDA, busFreeUs);
    return program.ask([OPCODE.readPins]);
  };
  /** Makes SDA an output again. It starts low, because the target may still be holding it low. */
  const takeSda = (program: MpsseProgram): void => {
    if (!hasDriveZero) program.setPins(0);
  };
  const writeByte = (program: MpsseProgram, byte: number): number => {
    takeSda(program);
    program.emit([OPCODE.writeBytes, 0, 0, byte]);
    program.setPins(SDA);
    return program.ask([OPCODE.readBits, 0]);
  };
  const readByte = (program: MpsseProgram, isLast: boolean): number => {
    const at = program.ask([OPCODE.readBytes, 0, 0]);
    if (!isLast) takeSda(program);
    program.emit([OPCODE.writeBits, 0, isLast ? 0xff : 0x00]);
    program.setPins(SDA);
    return at;
  };

  return {
    outputs: (levels) => (SCL | SDA) & (hasDriveZero ? 0xff : ~levels),
    idle: SCL | SDA,
    setUp: [
      OPCODE.threePhaseOn,
      ...divisor(Math.min(speedHz, fastestHz), 3),
      ...(hasDriveZero ? [OPCODE.driveZeroOnly, SCL | SDA | PIN.dataIn, 0] : []),
    ],

    append(program, op) {
      const { address, write, readLength } = op;
      const acks: { at: number; byte: number | 'address' }[] = [];
      const send = (value: number, byte: number | 'address'): void => {
        const at = writeByte(program, value);
        if (!excusesNack(op, byte)) acks.push({ at, byte });
      };

      const before = readIdleLines(program);
      start(program);
      if (hasWritePhase(op)) {
        send(address << 1, 'address');
        write.forEach(send);
        if (readLength > 0) repeatedStart(program);
      }
      if (readLength > 0) send((address << 1) | 1, 'address');
      const data = Array.from({ length: readLength }, (_, index) =>
        readByte(program, index === readLength - 1),
      );
      stop(program);
      const after = readIdleLines(program);

      return (reply) => {
        const byteAt = (at: number): number => reply[at] ?? 0;
        // A stuck SDA looks like an ACK of every byte, so the lines are checked before and after.
        const lines = byteAt(before) & byteAt(after);
        if (!(lines & SCL)) throw new BusError({ kind: 'stuck', line: 'SCL' });
        if (!(lines & PIN.dataIn)) throw new BusError({ kind: 'stuck', line: 'SDA' });
        const refused = ignoreAck ? undefined : acks.find(({ at }) => byteAt(at) & 1);
        if (refused) throw new BusError({ kind: 'nack', address, byte: refused.byte });
        return Uint8Array.from(data, byteAt);
      };
    },
  };
}
