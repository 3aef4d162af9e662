import { requireGap, Violation, type Target } from './target.ts';

/** Minima in µs (PCA8539 Table 41). */
const MINIMA = { period: 0.333, low: 0.15, high: 0.1, select: 0.03, data: 0.03 };

export interface SpiLevels {
  readonly sck: boolean;
  readonly mosi: boolean;
  readonly cs: boolean;
}

/**
 * Turns SPI levels into a target's bytes, and checks that the host keeps to mode 0 and its timing.
 */
export class SpiWire {
  /** `undefined` while the target leaves the line alone. */
  miso: boolean | undefined;
  byteCount = 0;

  private levels: SpiLevels = { sck: false, mosi: false, cs: true };
  private last = { rise: -Infinity, fall: -Infinity, data: -Infinity, select: -Infinity };
  private clocks = 0;
  private shifted = 0;
  private outgoing: number | undefined;

  constructor(private readonly target: Target) {}

  update(levels: SpiLevels, atUs: number): void {
    const before = this.levels;
    this.levels = levels;
    if (levels.cs !== before.cs) {
      if (levels.sck || before.sck) throw new Violation('Chip select moved with the clock high.');
      return levels.cs ? this.deselect(atUs) : this.select(atUs);
    }
    if (levels.cs) return;
    if (levels.mosi !== before.mosi) {
      requireGap('Data hold time', this.last.rise, atUs, MINIMA.data);
      this.last.data = atUs;
    }
    if (levels.sck !== before.sck) return levels.sck ? this.rise(atUs) : this.fall(atUs);
  }

  /** The host lets go of all lines at once, as it does when it is reset. */
  release(): void {
    if (!this.levels.cs) this.target.stop();
    this.levels = { sck: false, mosi: false, cs: true };
    this.miso = undefined;
  }

  private select(atUs: number): void {
    requireGap('Chip select recovery time', this.last.select, atUs, MINIMA.select);
    this.last.select = atUs;
    this.clocks = 0;
    this.target.select(atUs);
  }

  private deselect(atUs: number): void {
    requireGap('Chip select hold time', this.last.fall, atUs, MINIMA.select);
    if (this.clocks !== 0) throw new Violation('Chip select rose in the middle of a byte.');
    this.last.select = atUs;
    this.miso = undefined;
    this.target.stop();
  }

  private rise(atUs: number): void {
    requireGap('Chip select set-up time', this.last.select, atUs, MINIMA.select);
    requireGap('Clock low time', this.last.fall, atUs, MINIMA.low);
    requireGap('Clock period', this.last.rise, atUs, MINIMA.period);
    requireGap('Data set-up time', this.last.data, atUs, MINIMA.data);
    this.last.rise = atUs;
    if (this.clocks === 0) {
      this.outgoing = this.target.send();
      this.driveMiso();
    }
    this.shifted = ((this.shifted << 1) | Number(this.levels.mosi)) & 0xff;
    if (++this.clocks < 8) return;
    this.clocks = 0;
    this.byteCount++;
    this.target.receive(this.shifted);
  }

  private fall(atUs: number): void {
    requireGap('Clock high time', this.last.rise, atUs, MINIMA.high);
    this.last.fall = atUs;
    this.driveMiso();
  }

  private driveMiso(): void {
    const { outgoing, clocks } = this;
    this.miso = outgoing === undefined ? undefined : ((outgoing << clocks) & 0x80) !== 0;
  }
}
