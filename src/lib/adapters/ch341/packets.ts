/** The CH341's commands. Each is one USB packet, and has one reply packet if it makes any data. */
import { chunkLengths, chunks } from '../../bus/bytes.ts';
import { hasWritePhase, type I2cOp } from '../../bus/ops.ts';

export interface Packet {
  readonly bytes: number[];
  replyLength: number;
  /** Whether the reply may have more bytes than `replyLength`. */
  readonly mayBeLonger?: boolean;
}

const PACKET_BYTES = 32;
const READ_INPUTS = 0xa0;
const SPI_STREAM = 0xa8;
const I2C_STREAM = 0xaa;
const UIO_STREAM = 0xab;
const I2C = { start: 0x74, stop: 0x75, writeChecked: 0x80, read: 0xc0, speed: 0x60, end: 0x00 };
const UIO = { levels: 0x80, directions: 0x40, read: 0x00, end: 0x20 };

/** Sources differ on the length of the reply. The I²C lines are in its third byte. */
export const inputsPacket = (): Packet => ({
  bytes: [READ_INPUTS],
  replyLength: 3,
  mayBeLonger: true,
});

/** This also selects plain SPI, with one data line each way. */
export const speedPacket = (speedHz: number): Packet => ({
  bytes: [I2C_STREAM, I2C.speed + (speedHz === 400_000 ? 2 : 1), I2C.end],
  replyLength: 0,
});

/** Levels go before directions, so that no pin glitches. The read's reply shows that it is done. */
export const pinsPacket = (levels: number, directions: number): Packet => ({
  bytes: [UIO_STREAM, UIO.levels | levels, UIO.directions | directions, UIO.read, UIO.end],
  replyLength: 1,
});

/** The chip shifts LSB first, so every SPI byte is mirrored. */
export function reversed(byte: number): number {
  let result = 0;
  for (let bit = 0; bit < 8; bit++) result |= ((byte >> bit) & 1) << (7 - bit);
  return result;
}

export const spiPackets = (bytes: Uint8Array): Packet[] =>
  chunks(bytes, PACKET_BYTES - 1).map((chunk) => ({
    bytes: [SPI_STREAM, ...chunk.map(reversed)],
    replyLength: chunk.length,
  }));

/** Nine clocks with SDA released, and a STOP. */
export const recoveryPacket = (): Packet => ({
  bytes: [I2C_STREAM, I2C.read, I2C.stop, I2C.end],
  replyLength: 1,
});

/**
 * Every byte is written by the sub-command that reports its ACK. The replies are a status for each
 * byte written, addresses included, and then the bytes read.
 */
export function i2cPackets(op: I2cOp, acksPerPacket: number): Packet[] {
  const packets: Packet[] = [];
  let acks = 0;
  const add = (bytes: number[], replyLength = 0, isAck = false): void => {
    let packet = packets.at(-1);
    if (
      !packet ||
      packet.bytes.length + bytes.length >= PACKET_BYTES ||
      packet.replyLength + replyLength > PACKET_BYTES ||
      (isAck && acks === acksPerPacket)
    ) {
      packets.push((packet = { bytes: [I2C_STREAM], replyLength: 0 }));
      acks = 0;
    }
    packet.bytes.push(...bytes);
    packet.replyLength += replyLength;
    acks += Number(isAck);
  };
  const address = (read: 0 | 1): void =>
    add([I2C.start, I2C.writeChecked, (op.address << 1) | read], 1, true);

  if (hasWritePhase(op)) address(0);
  for (const byte of op.write) add([I2C.writeChecked, byte], 1, true);
  if (op.readLength > 0) {
    address(1);
    for (const length of chunkLengths(op.readLength - 1, PACKET_BYTES - 2))
      add([I2C.read + length], length);
    add([I2C.read], 1);
  }
  add([I2C.stop]);
  for (const { bytes } of packets) bytes.push(I2C.end);
  return packets;
}
