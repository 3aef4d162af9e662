/** What a CH341 does with one packet. */
import { hexByte } from '../../bus/hex.ts';
import type { Bus } from '../../bus/ops.ts';
import type { ByteBus } from '../byte-bus.ts';
import { Violation } from '../target.ts';

export interface Ch341Options {
  /** Whether each checked byte of a packet has a status in the reply, or only the last. */
  readonly ackReports?: 'each' | 'last';
  /** Whether the inputs command shows SCL. */
  readonly reportsScl?: boolean;
  /** The length of the reply to the inputs command: 3 or more. */
  readonly statusBytes?: number;
  /** Whether it starts with a reply that an earlier program left unread. By default it does. */
  readonly hasStaleReply?: boolean;
  readonly mode?: 'bus' | 'uart';
}

const I2C_SPEEDS_HZ = [20_000, 100_000, 400_000, 750_000];
const SPI_HZ = 1_500_000;
const D0 = 0x01;
const D1 = 0x02;
const D2 = 0x04;
const SPI_OUTPUTS = 0x28;

const mirror = (byte: number): number =>
  parseInt([...byte.toString(2).padStart(8, '0')].reverse().join(''), 2);

export class Streams {
  private i2cHz = 100_000;
  private pins = { levels: 0, directions: 0 };

  constructor(
    private readonly bus: ByteBus,
    private readonly wiredFor: Bus,
    private readonly options: Ch341Options,
  ) {}

  /** Gives the reply, which may be empty. */
  run([command, ...rest]: number[]): number[] {
    switch (command) {
      case 0xaa:
        return this.i2c(rest);
      case 0xab:
        return this.uio(rest);
      case 0xa8:
        return this.spi(rest);
      case 0xa0: {
        const { scl, sda } = this.bus.lines;
        const showsScl = scl && this.options.reportsScl !== false;
        const i2cLines = 0x1f | (sda ? 0x80 : 0) | (showsScl ? 0x40 : 0);
        const padding = Array<number>((this.options.statusBytes ?? 6) - 3).fill(0);
        return [this.levels(), 0xef, i2cLines, ...padding];
      }
      default:
        throw new Violation(`${hexByte(command ?? 0)} is not a CH341 command.`);
    }
  }

  private i2c(bytes: number[]): number[] {
    const { bus } = this;
    const reply: number[] = [];
    let lastStatus: number | undefined;
    const take = (count: number): number[] => {
      if (count > bytes.length)
        throw new Violation('A sub-command runs past the end of its packet.');
      return bytes.splice(0, count);
    };
    bus.speedHz = this.i2cHz;
    for (let code = bytes.shift(); code; code = bytes.shift()) {
      if (code === 0x74) bus.start();
      else if (code === 0x75) bus.stop();
      else if ((code & 0xf8) === 0x60) bus.speedHz = this.i2cHz = I2C_SPEEDS_HZ[code & 3] ?? 0;
      else if ((code & 0xe0) === 0x40) bus.timeUs += (code & 15) * (code & 0x10 ? 1000 : 1);
      else if (code === 0x80) {
        if (this.options.ackReports === 'last' && lastStatus !== undefined)
          reply.splice(lastStatus, 1);
        // Bit 7 is the NACK. The other bits are junk, which a driver must ignore.
        lastStatus = reply.push(bus.write(take(1)[0] ?? 0) ? 0x6b : 0x94) - 1;
      } else if (code > 0x80 && code < 0xc0) take(code - 0x80).forEach((byte) => bus.write(byte));
      else if (code === 0xc0) reply.push(bus.read(false));
      else if (code > 0xc0 && code <= 0xe0)
        reply.push(...Array.from({ length: code - 0xc0 }, () => bus.read(true)));
      else throw new Violation(`${hexByte(code)} is not an I²C sub-command.`);
    }
    return reply;
  }

  private uio(bytes: number[]): number[] {
    const reply: number[] = [];
    for (const code of bytes) {
      if (code === 0x20) return reply;
      const before = this.levels();
      if (code === 0) reply.push(before);
      else if (code >= 0xc0) this.bus.timeUs += code & 0x3f;
      else if (code >= 0x80) this.pins.levels = code & 0x3f;
      else if (code >= 0x40) this.pins.directions = code & 0x3f;
      else throw new Violation(`${hexByte(code)} is not a UIO sub-command.`);
      this.drive(before, this.levels());
    }
    throw new Violation('A UIO stream has no end marker.');
  }

  /** The chip shifts LSB first, so an MSB-first module sees each byte mirrored. */
  private spi(bytes: number[]): number[] {
    if (bytes.length === 0) throw new Violation('An SPI packet has no data.');
    const isSelected = this.wiredFor === 'spi' && !(this.levels() & D0);
    if (isSelected && (this.pins.directions & SPI_OUTPUTS) !== SPI_OUTPUTS) {
      throw new Violation('SPI data was sent with its clock and data pins switched off.');
    }
    this.bus.speedHz = SPI_HZ;
    return bytes.map((byte) => mirror(this.bus.exchange(mirror(byte))));
  }

  /** The levels of D0 to D7. An input reads high, except PD, which is pulled down. */
  private levels(): number {
    const { levels, directions } = this.pins;
    return (levels & directions) | (~directions & ~D2 & 0xff);
  }

  private drive(before: number, after: number): void {
    const { bus } = this;
    const changed = before ^ after;
    if (changed & D1) bus.target.drivePin('reset', (after & D1) !== 0, bus.timeUs);
    if (changed & D2) bus.target.drivePin('powerDown', (after & D2) !== 0, bus.timeUs);
    if (changed & D0 && this.wiredFor === 'spi') {
      bus.speedHz = SPI_HZ;
      bus.select(!(after & D0));
    }
  }
}
