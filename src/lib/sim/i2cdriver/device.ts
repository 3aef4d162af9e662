import type { Clock } from '../../bus/clock.ts';
import { hexByte } from '../../bus/hex.ts';
import type { ByteBus } from '../byte-bus.ts';
import type { WiringFaults } from '../emulator.ts';
import { SerialEmulator } from '../serial-emulator.ts';
import { Violation } from '../target.ts';

export interface I2cDriverOptions {
  /** How long its USB serial chip holds a short reply back: up to 16 ms. */
  readonly latencyMs?: number;
  /**
   * An earlier program stopped in the middle of a write, and the firmware waits for this many more
   * bytes.
   */
  readonly owedBytes?: number;
}

const BAUD_RATE = 1_000_000;

/** A step of the firmware: it yields for each byte that it reads, and gives its reply. */
type Work<T> = Generator<undefined, T, number>;

/** An I2CDriver. Its firmware has no receive queue, so nothing may arrive while it owes a reply. */
export class EmulatedI2cDriver extends SerialEmulator {
  private readonly firmware: Work<never>;
  private hasReplied = false;
  private hasStarted = false;

  constructor(
    private readonly bus: ByteBus,
    clock: Clock,
    faults: WiringFaults,
    private readonly options: I2cDriverOptions = {},
  ) {
    super(clock, faults);
    this.firmware = this.serve();
    this.firmware.next();
  }

  get stats(): { usbRoundTrips: number; busBytes: number } {
    return { usbRoundTrips: this.roundTrips, busBytes: this.bus.byteCount };
  }

  protected receive(bytes: Uint8Array): void {
    if (this.baudRate !== BAUD_RATE) throw new Violation(`The port runs at ${this.baudRate} baud.`);
    this.bus.waitUntil(this.clock.nowUs());
    this.hasReplied = false;
    for (const byte of bytes) {
      if (this.hasReplied && byte !== 0x40)
        throw new Violation('A command arrived while the firmware was busy.');
      this.firmware.next(byte);
    }
  }

  private *serve(): Work<never> {
    const { owedBytes = 0, latencyMs = 16 } = this.options;
    let reply = owedBytes > 0 ? yield* this.write(owedBytes) : [];
    for (;;) {
      if (reply.length > 0) {
        this.send(reply, Math.max(0, this.bus.timeUs - this.clock.nowUs()) / 1000 + latencyMs);
        this.hasReplied = true;
      }
      reply = yield* this.execute(yield);
    }
  }

  private *execute(command: number): Work<number[]> {
    const { bus } = this;
    const read = (length: number, ends: boolean): number[] =>
      Array.from({ length }, (_, index) => bus.read(!ends || index < length - 1));
    if (command >= 0xc0) return yield* this.write(command - 0xc0 + 1);
    if (command >= 0x80) return read(command - 0x80 + 1, true);

    const letter = String.fromCharCode(command);
    if (letter === 'e') return [yield];
    if (letter === 'a') return read(yield, false);
    if (letter === '?') return this.status();
    if (letter === 'p' && !this.hasStarted) throw new Violation('A STOP without a START.');
    if ('spx'.includes(letter)) this.hasStarted = letter === 's';
    if (letter === 's') {
      bus.start();
      return yield* this.write(1);
    }
    if (letter === 'p' || letter === 'x') bus.stop(letter === 'x');
    else if (letter === '1' || letter === '4') bus.speedHz = Number(letter) * 100_000;
    else if (letter !== '@') throw new Violation(`Command ${hexByte(command)} is not modelled.`);
    return letter === 'x' ? [0x30 + 2 * Number(bus.lines.sda) + Number(bus.lines.scl)] : [];
  }

  /** The firmware carries on past a NACK, and reports only the last byte's ACK. */
  private *write(count: number): Work<number[]> {
    const bytes: number[] = [];
    while (bytes.length < count) bytes.push(yield);
    const { scl, sda } = this.bus.lines;
    if (!scl || !sda) return [scl ? 0x34 : 0x32];
    return [0x30 + Number(bytes.map((byte) => this.bus.write(byte)).at(-1))];
  }

  private status(): number[] {
    const { lines, speedHz } = this.bus;
    const text = `i2cdriver1 DO00TEST 000000042 5.012 000 24.5 I ${Number(lines.sda)} ${Number(lines.scl)} ${speedHz / 1000} 24 ffff`;
    return [...new TextEncoder().encode(`[${text.padEnd(78)}]`)];
  }
}
