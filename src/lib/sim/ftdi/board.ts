/** The wires between an FTDI chip's low port and a module. */
import type { Bus } from '../../bus/ops.ts';
import { idleLevels, type WiringFaults } from '../emulator.ts';
import { I2cWire } from '../i2c-wire.ts';
import { SpiWire } from '../spi-wire.ts';
import { Violation, type Target } from '../target.ts';

const AD0 = 0x01;
const AD1 = 0x02;
const AD2 = 0x04;
const AD3 = 0x08;
const AD4 = 0x10;
const AD5 = 0x20;
/** TXD, RTS and DTR, which idle at 3.3 V while the chip is a UART. */
const UART_OUTPUTS = AD0 | AD2 | AD4;
/** How long the chip's own 75 kΩ take to bring 30 pF up to its input threshold (calculated). */
const WEAK_RISE_US = 1.4;

export class FtdiBoard {
  /** Called with the level on every pin, whenever one may have changed. */
  onLevels: ((levels: number, atUs: number) => void) | undefined;
  private readonly wire: I2cWire | SpiWire;
  /** The pins that the chip drives high, as opposed to letting them rise. */
  drivenHigh = 0;
  private isUart = false;
  /** For each I²C pin that is high, when it began to rise. */
  private readonly risingSinceUs = new Map<number, number>();
  private control = { reset: true, powerDown: false };

  constructor(
    bus: Bus,
    private readonly target: Target,
    readonly faults: WiringFaults,
    maxI2cHz?: number,
  ) {
    this.wire = bus === 'i2c' ? new I2cWire(target, maxI2cHz) : new SpiWire(target);
  }

  get busBytes(): number {
    return this.wire.byteCount;
  }

  /**
   * Takes the pins that the MPSSE drives and their levels, and gives the level on every pin. The
   * chip pulls each input up, but PD and the SPI clock have stronger pull-downs on the board.
   */
  update(mpsseDriven: number, mpsseLevels: number, atUs: number): number {
    const driven = this.isUart ? UART_OUTPUTS : mpsseDriven;
    const levels = this.isUart ? UART_OUTPUTS : mpsseLevels;
    this.drivenHigh = driven & levels;
    const pulledDown = AD5 | (this.wire instanceof SpiWire ? AD0 : 0);
    const lines = ((levels & driven) | (~driven & ~pulledDown)) & 0xff;
    for (const [pin, mask] of [
      ['reset', AD4],
      ['powerDown', AD5],
    ] as const) {
      const high = (lines & mask) !== 0;
      if (high !== this.control[pin]) this.target.drivePin(pin, (this.control[pin] = high), atUs);
    }
    const seen =
      this.wire instanceof I2cWire
        ? this.afterRiseTime(this.updateI2c(this.wire, lines, atUs), atUs)
        : this.updateSpi(this.wire, lines, driven, atUs);
    this.onLevels?.(seen, atUs);
    return seen;
  }

  /** A change of mode lets go of the bus, whatever was under way. */
  setMode(mode: 'uart' | 'mpsse'): void {
    this.isUart = mode === 'uart';
    this.wire.release();
  }

  private updateI2c(wire: I2cWire, lines: number, atUs: number): number {
    const { outputOpen, sdaInOpen, stuckLow } = this.faults;
    const scl = (lines & AD0) !== 0 && idleLevels(this.faults).scl;
    const hostSda = (lines & AD1) !== 0 && ((lines & AD2) !== 0 || sdaInOpen === true);
    // No bit can cross a bus with a stuck line.
    if (stuckLow) wire.updateUnseen((lines & AD0) !== 0, hostSda);
    else wire.update(scl, hostSda, atUs);

    const targetPulls = wire.pullsLow && !outputOpen;
    // The target takes up to 0.9 µs to act on a falling edge, so a clash counts with SCL high.
    // What the UART drives is beyond any driver's control.
    if (targetPulls && scl && this.drivenHigh & (AD1 | AD2) && !this.isUart) {
      throw new Violation('The adapter drives SDA high against a target that pulls it low.');
    }
    const sda = hostSda && !targetPulls && idleLevels(this.faults).sda;
    return (
      (lines & ~(AD0 | AD1 | AD2)) |
      (scl ? AD0 : 0) |
      (sda ? AD1 : 0) |
      (sda || sdaInOpen ? AD2 : 0)
    );
  }

  /** The levels as the chip reads them: a line that is still rising counts as low. */
  private afterRiseTime(levels: number, atUs: number): number {
    if (!this.faults.weakPullUpsOnly) return levels;
    let stillRising = 0;
    for (const pin of [AD0, AD1, AD2]) {
      const sinceUs = this.risingSinceUs.get(pin) ?? atUs;
      if (levels & pin) this.risingSinceUs.set(pin, sinceUs);
      else this.risingSinceUs.delete(pin);
      if (atUs - sinceUs < WEAK_RISE_US) stillRising |= pin;
    }
    return levels & ~(stillRising & ~this.drivenHigh);
  }

  private updateSpi(wire: SpiWire, lines: number, driven: number, atUs: number): number {
    if (driven & AD2 && !this.isUart) throw new Violation('The adapter drives MISO.');
    wire.update({ sck: !!(lines & AD0), mosi: !!(lines & AD1), cs: !!(lines & AD3) }, atUs);
    return wire.miso === false && !this.faults.outputOpen ? lines & ~AD2 : lines;
  }
}
