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
import { BulkPipe } from '../bulk-pipe.ts';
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

const D = { select: 0x01, reset: 0x02, powerDown: 0x04, spiOutputs: 0x29 };
const NACK = 0x80;
const REPLY_DEADLINE_MS = 1000;
/** With more replies than this unread, the chip is said to crash. */
const MOST_UNREAD = 4;
/** Far more than the chip can hold. */
const MOST_STALE_REPLIES = 64;

/** Two checked bytes that nothing on a sound bus acknowledges. */
const VOID_WRITE: I2cOp = {
  kind: 'i2c',
  address: RESERVED_ADDRESS,
  write: Uint8Array.of(0xff),
  readLength: 0,
};

/** A CH341A. A batch is pipelined, and carries on past a NACK. */
export class Ch341Driver extends Driver {
  private readonly pipe: BulkPipe;
  private levels = D.select | D.reset;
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

    // No source shows more than one ACK report in a packet, so the chip is asked.
    const [packet] = i2cPackets(VOID_WRITE, Infinity);
    const asking = Promise.all([this.pipe.read(1), this.pipe.write(packet?.bytes ?? [])]);
    const [reply] = await this.pipe.within(REPLY_DEADLINE_MS, asking);
    this.acksPerPacket = reply.length === 2 ? Infinity : 1;
    await this.readLines();
  }

  protected async execute(ops: readonly BusOp[]): Promise<Uint8Array[]> {
    const checksLines = ops.some(({ kind }) => kind === 'i2c');
    const look = checksLines ? [inputsPacket()] : [];
    const groups = [look, ...ops.map((op) => this.packetsOf(op)), look];
    const replies = await this.exchange(groups.flat());
    const [before = [], ...results] = groups.map(({ length }) =>
      replies.splice(0, length).flatMap((it) => [...it]),
    );

    // A low SDA would pass for an ACK of every byte, a void write's too.
    for (const inputs of checksLines ? [before, results.at(-1) ?? []] : []) {
      const { scl, sda } = this.linesOf(inputs);
      if (scl === false) throw new BusError({ kind: 'stuck', line: 'SCL' });
      if (!sda && (await this.acknowledgesVoid()))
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

  protected release(): Promise<void> {
    return this.pipe.close();
  }

  private packetsOf(op: BusOp): Packet[] {
    if (op.kind === 'i2c') return i2cPackets(op, this.acksPerPacket);
    if (op.kind === 'pin') {
      this.levels = op.high ? this.levels | D[op.pin] : this.levels & ~D[op.pin];
      return [this.pins()];
    }
    const bytes = Uint8Array.from([...op.write, ...new Uint8Array(op.readLength)]);
    return [this.pins(this.levels & ~D.select), ...spiPackets(bytes), this.pins()];
  }

  private pins(levels = this.levels): Packet {
    return pinsPacket(
      levels,
      D.reset | D.powerDown | (this.config.bus === 'spi' ? D.spiOutputs : 0),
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

  private async acknowledgesVoid(): Promise<boolean> {
    const [[status = NACK] = []] = await this.exchange(i2cPackets(VOID_WRITE, this.acksPerPacket));
    return !(status & NACK);
  }

  /** Each packet is a transfer of its own, because padding would be clocked out on SPI. */
  private exchange(packets: Packet[]): Promise<Uint8Array[]> {
    const send = async ({ bytes, replyLength, mayBeLonger }: Packet): Promise<Uint8Array> => {
      const reading = replyLength > 0 ? this.pipe.read(1) : new Uint8Array();
      const [reply] = await Promise.all([reading, this.pipe.write(bytes)]);
      if (reply.length === replyLength || (mayBeLonger && reply.length > replyLength)) return reply;
      throw protocolError(`The CH341A sent ${reply.length} bytes where ${replyLength} were due.`);
    };
    const pipeline = async (): Promise<Uint8Array[]> => {
      const replies: Promise<Uint8Array>[] = [];
      for (const packet of packets) {
        await replies.at(-MOST_UNREAD);
        const reply = send(packet);
        // Its failure is met above or below, which may be after another's has ended the batch.
        reply.catch(() => undefined);
        replies.push(reply);
      }
      return Promise.all(replies);
    };
    return this.pipe.within(REPLY_DEADLINE_MS, pipeline());
  }

  /**
   * The chip has no way to drop unread replies. So with chip select high, three SPI packets of
   * telling lengths go out, and everything is read up to their replies.
   */
  private async dropStaleReplies(): Promise<void> {
    const lengths = [20 + (this.synchronizations++ % 8), 2, 11];
    const write = async (): Promise<void> => {
      const markers = lengths.flatMap((length) => spiPackets(new Uint8Array(length)));
      for (const { bytes } of [this.pins(), ...markers]) await this.pipe.write(bytes);
    };
    const read = async (): Promise<void> => {
      const seen: number[] = [];
      while (seen.slice(-lengths.length).join() !== lengths.join()) {
        if (seen.length > MOST_STALE_REPLIES)
          throw protocolError('The CH341A does not stop sending.');
        seen.push((await this.pipe.read(1)).length);
      }
    };
    await this.pipe.within(REPLY_DEADLINE_MS, Promise.all([read(), write()]));
  }
}

/** The reply has a byte from each of the two pin packets around the shifted ones. */
const spiResult = ({ write }: SpiOp, reply: number[]): Uint8Array =>
  Uint8Array.from(reply.slice(1 + write.length, -1), reversed);
