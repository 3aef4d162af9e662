import type { BusConfig, Lines } from '../../bus/adapter.ts';
import type { Clock } from '../../bus/clock.ts';
import type { UsbDevice } from '../../bus/devices.ts';
import { BusError, protocolError, unavailable } from '../../bus/error.ts';
import {
  excusesNack,
  hasWritePhase,
  RESERVED_ADDRESS,
  type BusOp,
  type I2cOp,
  type SpiOp,
} from '../../bus/ops.ts';
import { BulkPipe } from '../../transport/bulk-pipe.ts';
import { Driver } from '../driver.ts';
import { CH341, PRODUCT_IDS } from './facts.ts';
import {
  i2cPackets,
  inputsPacket,
  pinsPacket,
  recoveryPacket,
  reversed,
  speedPacket,
  spiPackets,
  type Packet,
} from './packets.ts';

/** The masks of the pins D0 to D5. */
const PIN = { select: 0x01, reset: 0x02, powerDown: 0x04, spiOutputs: 0x29 };
const NACK = 0x80;
const REPLY_DEADLINE_MS = 1000;
/** With more replies than this unread, the chip is said to crash. */
const MOST_UNREAD = 4;
/** Far more than the chip can hold. */
const MOST_STALE_REPLIES = 64;

/** An address and a data byte that nothing on a healthy bus acknowledges. */
const RESERVED_WRITE: I2cOp = {
  kind: 'i2c',
  address: RESERVED_ADDRESS,
  write: Uint8Array.of(0xff),
  readLength: 0,
};

/** A CH341A. A batch is pipelined, and carries on past a NACK. */
export class Ch341Driver extends Driver {
  private readonly pipe: BulkPipe;
  private levels = PIN.select | PIN.reset;
  private acksPerPacket = 1;
  /** Only one source says that SCL can be read, so the bit counts once it has been seen high. */
  private reportsScl = false;
  private synchronizations = 0;

  constructor(device: UsbDevice, config: BusConfig, clock: Clock) {
    super(CH341.name, CH341.capabilities, config);
    this.pipe = new BulkPipe(device, clock);
  }

  protected async synchronize(): Promise<void> {
    const { productId } = this.pipe.device;
    if (productId !== PRODUCT_IDS.bus) {
      const mode = productId === PRODUCT_IDS.uart ? 'UART' : 'printer';
      throw unavailable(
        `The CH341A is in ${mode} mode. Move its jumper to I²C/SPI, and plug it in again.`,
      );
    }
    await this.pipe.open();
    await this.dropStaleReplies();
    await this.exchange([speedPacket(this.config.speedHz)]);
    if (this.config.bus === 'spi') return;

    // No source says whether the chip reports more than one ACK in a packet, so this tries two.
    const [packet] = i2cPackets(RESERVED_WRITE, Infinity);
    const both = Promise.all([this.pipe.read(1), this.pipe.write(packet?.bytes ?? [])]);
    const [reply] = await this.pipe.within(REPLY_DEADLINE_MS, both);
    this.acksPerPacket = reply.length === 2 ? Infinity : 1;
    await this.readLines();
  }

  protected async execute(ops: readonly BusOp[]): Promise<Uint8Array[]> {
    const checksLines = ops.some(({ kind }) => kind === 'i2c');
    const lineCheck = checksLines ? [inputsPacket()] : [];
    const groups = [lineCheck, ...ops.map((op) => this.packetsOf(op)), lineCheck];
    const replies = await this.exchange(groups.flat());
    const [before = [], ...results] = groups.map(({ length }) =>
      replies.splice(0, length).flatMap((it) => [...it]),
    );

    // A stuck SDA looks like an ACK of every byte. An ACK of the reserved address confirms it.
    for (const inputs of checksLines ? [before, results.at(-1) ?? []] : []) {
      const { scl, sda } = this.linesOf(inputs);
      if (scl === false) throw new BusError({ kind: 'stuck', line: 'SCL' });
      if (!sda && (await this.acknowledgesReserved()))
        throw new BusError({ kind: 'stuck', line: 'SDA' });
    }

    return ops.map((op, index) => {
      const reply = results[index] ?? [];
      if (op.kind === 'pin') return new Uint8Array();
      return op.kind === 'i2c' ? this.i2cResult(op, reply) : spiResult(op, reply);
    });
  }

  protected async readLines(): Promise<Lines> {
    const [inputs = []] = await this.exchange([inputsPacket()]);
    return this.linesOf([...inputs]);
  }

  protected async freeBus(): Promise<void> {
    await this.exchange([recoveryPacket()]);
  }

  protected async checkPresence(): Promise<void> {
    await this.exchange([inputsPacket()]);
  }

  protected release(): Promise<void> {
    return this.pipe.close();
  }

  private packetsOf(op: BusOp): Packet[] {
    if (op.kind === 'i2c') return i2cPackets(op, this.acksPerPacket);
    if (op.kind === 'pin') {
      this.levels = op.high ? this.levels | PIN[op.pin] : this.levels & ~PIN[op.pin];
      return [this.pins()];
    }
    const bytes = Uint8Array.from([...op.write, ...new Uint8Array(op.readLength)]);
    return [this.pins(this.levels & ~PIN.select), ...spiPackets(bytes), this.pins()];
  }

  private pins(levels = this.levels): Packet {
    return pinsPacket(
      levels,
      PIN.reset | PIN.powerDown | (this.config.bus === 'spi' ? PIN.spiOutputs : 0),
    );
  }

  private i2cResult(op: I2cOp, reply: number[]): Uint8Array {
    const written: (number | 'address')[] = [
      ...(hasWritePhase(op) ? ['address' as const, ...op.write.keys()] : []),
      ...(op.readLength > 0 ? ['address' as const] : []),
    ];
    const isExcused = (byte: number | 'address'): boolean =>
      this.config.ignoreAck || excusesNack(op, byte);
    const byte = written.find((it, index) => (reply[index] ?? NACK) & NACK && !isExcused(it));
    if (byte !== undefined) throw new BusError({ kind: 'nack', address: op.address, byte });
    return Uint8Array.from(reply.slice(written.length));
  }

  private linesOf([, , lines = 0]: number[]): Lines {
    const scl = (lines & 0x40) !== 0;
    this.reportsScl ||= scl;
    return { scl: this.reportsScl ? scl : undefined, sda: (lines & 0x80) !== 0 };
  }

  private async acknowledgesReserved(): Promise<boolean> {
    const [[status = NACK] = []] = await this.exchange(
      i2cPackets(RESERVED_WRITE, this.acksPerPacket),
    );
    return !(status & NACK);
  }

  /**
   * Each packet is a USB transfer of its own: joining them takes padding, which SPI would clock
   * out.
   */
  private exchange(packets: Packet[]): Promise<Uint8Array[]> {
    const send = async ({ bytes, replyLength, mayBeLonger }: Packet): Promise<Uint8Array> => {
      const reading = replyLength > 0 ? this.pipe.read(1) : new Uint8Array();
      const [reply] = await Promise.all([reading, this.pipe.write(bytes)]);
      if (reply.length === replyLength || (mayBeLonger && reply.length > replyLength)) return reply;
      throw protocolError(`The CH341A sent ${reply.length} bytes instead of ${replyLength}.`);
    };
    const pipeline = async (): Promise<Uint8Array[]> => {
      const replies: Promise<Uint8Array>[] = [];
      for (const packet of packets) {
        await replies.at(-MOST_UNREAD);
        const reply = send(packet);
        // If an earlier packet fails, this one is never awaited, and must not be an unhandled
        // rejection.
        reply.catch(() => undefined);
        replies.push(reply);
      }
      return Promise.all(replies);
    };
    return this.pipe.within(REPLY_DEADLINE_MS, pipeline());
  }

  /**
   * The chip has no command that drops unread replies. So three SPI packets of unusual lengths go
   * out with chip select high, and replies are read until those lengths come back. The first length
   * changes each time, so that an earlier attempt's replies do not match.
   */
  private async dropStaleReplies(): Promise<void> {
    const lengths = [20 + (this.synchronizations++ % 8), 2, 11];
    const write = async (): Promise<void> => {
      const markers = lengths.flatMap((length) => spiPackets(new Uint8Array(length)));
      for (const { bytes } of [this.pins(), ...markers]) await this.pipe.write(bytes);
    };
    const read = async (): Promise<void> => {
      const replyLengths: number[] = [];
      while (replyLengths.slice(-lengths.length).join() !== lengths.join()) {
        if (replyLengths.length > MOST_STALE_REPLIES)
          throw protocolError('The CH341A does not stop sending.');
        replyLengths.push((await this.pipe.read(1)).length);
      }
    };
    await this.pipe.within(REPLY_DEADLINE_MS, Promise.all([read(), write()]));
  }
}

/** The reply's first and last bytes answer the packets that move chip select. */
const spiResult = ({ write }: SpiOp, reply: number[]): Uint8Array =>
  Uint8Array.from(reply.slice(1 + write.length, -1), reversed);
