/** Decodes SPI, highest bit first, from the edges of its clock, data and chip enable. */
import type { Meter } from './meter.ts';
import { bitOf, type SignalListener } from './signals.ts';
import type { SpiWiring } from './wiring.ts';

export interface SpiSink {
  /** `startNs` is given with the first byte of a transfer. */
  byte(mosi: number, miso: number, startNs: number | undefined): void;
}

/** Where in the clock's cycle MOSI changes, counted within bytes only. */
export class DataTiming {
  withRise = 0;
  /** In the first half of the high pulse. */
  afterRise = 0;
  /** From the middle of the high pulse up to and with the falling edge. */
  withFall = 0;
  whileLow = 0;

  get changes(): number {
    return this.withRise + this.afterRise + this.withFall + this.whileLow;
  }

  /**
   * Whether the controller shifts on the rising edge, as in modes 1 and 2. Changes in the very
   * sample of that edge could also lie just before it, and they do if others are seen before it
   * and none after.
   */
  get shiftsOnRise(): boolean {
    const isJustBefore = this.afterRise === 0 && this.whileLow > 0;
    return !isJustBefore && this.withRise + this.afterRise > this.changes / 2;
  }
}

export class SpiDecoder implements SignalListener {
  readonly watched: number;
  readonly timing = new DataTiming();
  /** The bits that were clocked at each level of chip enable. */
  readonly bitsWithCe = { low: 0, high: 0 };
  /** Bits in the present transfer; `undefined` between transfers. */
  bits: number | undefined;
  /** Whether the transfer that the capture starts in has turned out to lack part of a byte. */
  startsInByte = false;

  private readonly sclBit: number;
  private readonly mosiBit: number;
  private readonly misoBit: number;
  private readonly ceBit: number;
  private levels: number | undefined;
  private sawStart = false;
  private startNs = 0;
  private firstBitNs = -Infinity;
  private riseNs = 0;
  private changeWhileHighNs: number | undefined;
  private mosi = 0;
  private miso = 0;

  constructor(
    private readonly wiring: SpiWiring,
    private readonly meter: Meter,
    private readonly sink: SpiSink,
  ) {
    this.sclBit = bitOf(wiring.scl.index);
    this.mosiBit = bitOf(wiring.mosi?.index);
    this.misoBit = bitOf(wiring.miso?.index);
    this.ceBit = bitOf(wiring.ce?.index);
    this.watched = this.sclBit | this.mosiBit | this.misoBit | this.ceBit;
  }

  change(atNs: number, levels: number): void {
    const { ceActive, spiEdge, pauseNs } = this.wiring;
    const isFirst = this.levels === undefined;
    const changed = levels ^ (this.levels ?? levels);
    this.levels = levels;
    const isFramed = pauseNs === undefined;
    const isSelected = ((levels & this.ceBit) !== 0) === (ceActive === 'high');
    if (isFramed && isSelected && this.bits === undefined) this.open(atNs, !isFirst);

    const isSclHigh = (levels & this.sclBit) !== 0;
    const hasClocked = (changed & this.sclBit) !== 0;
    this.timeData(atNs, isSclHigh, hasClocked, (changed & this.mosiBit) !== 0);
    if (hasClocked) {
      // An edge in the sample that ends a transfer may be its last bit, but never starts a byte.
      const isSpare = isFramed && !isSelected && this.bits !== undefined && this.bits % 8 === 0;
      if (isSclHigh === (spiEdge === 'rising') && !isSpare) this.bit(atNs, levels);
    }
    if (isFramed && !isSelected) this.close(atNs);
  }

  end(atNs: number): void {
    if (this.wiring.pauseNs !== undefined) this.close(atNs);
  }

  private open(atNs: number, sawStart: boolean): void {
    this.bits = 0;
    this.startNs = atNs;
    this.sawStart = sawStart;
  }

  private close(atNs: number): void {
    const { bits, meter } = this;
    this.bits = undefined;
    if (!bits) return;
    if (this.sawStart) return meter.endTransfer(atNs, bits % 8 === 0);
    meter.startsInTransfer = true;
    this.startsInByte = bits % 8 > 0;
  }

  private bit(atNs: number, levels: number): void {
    const { pauseNs } = this.wiring;
    this.bitsWithCe[levels & this.ceBit ? 'high' : 'low']++;
    if (pauseNs !== undefined && atNs - this.firstBitNs > pauseNs) {
      this.close(atNs);
      this.open(atNs, true);
    }
    if (this.bits === undefined) return;
    if (this.bits++ % 8 === 0) this.firstBitNs = atNs;
    this.mosi = ((this.mosi << 1) | (levels & this.mosiBit ? 1 : 0)) & 0xff;
    this.miso = ((this.miso << 1) | (levels & this.misoBit ? 1 : 0)) & 0xff;
    if (this.bits % 8 > 0 || (this.wiring.startsInByte && !this.sawStart)) return;
    this.meter.timeByte(atNs - this.firstBitNs);
    this.sink.byte(this.mosi, this.miso, this.bits === 8 ? this.startNs : undefined);
  }

  private timeData(atNs: number, isHigh: boolean, hasClocked: boolean, hasChanged: boolean): void {
    const { timing, changeWhileHighNs } = this;
    if (hasClocked && isHigh) this.riseNs = atNs;
    if (hasClocked) this.changeWhileHighNs = undefined;
    // Between bytes, controllers do as they like with MOSI.
    if ((this.bits ?? 0) % 8 === 0) return;
    if (hasClocked && changeWhileHighNs !== undefined)
      timing[changeWhileHighNs < (this.riseNs + atNs) / 2 ? 'afterRise' : 'withFall']++;
    if (!hasChanged) return;
    if (hasClocked) timing[isHigh ? 'withRise' : 'withFall']++;
    else if (isHigh) this.changeWhileHighNs = atNs;
    else timing.whileLow++;
  }
}
