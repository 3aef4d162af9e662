/** Decodes I²C from the edges of SCL and SDA, as the I²C-bus specification (UM10204) has it. */
import type { Meter } from './meter.ts';
import { bitOf, type SignalListener } from './signals.ts';
import type { I2cWiring } from './wiring.ts';

export interface I2cSink {
  /** `byte` holds the address and the direction. Returns whether this phase's clock is timed. */
  address(byte: number, isAcked: boolean, startNs: number, isJoined: boolean): boolean;
  data(byte: number, isAcked: boolean): void;
}

/** Fast-mode inputs ignore spikes shorter than this (t_SP), so the chip never saw them. */
const SPIKE_NS = 50;
/** Nine pulses and a STOP are the usual way to free a bus. More are a transfer without its START. */
const MOST_STRAY_BITS = 10;

export class I2cDecoder implements SignalListener {
  readonly watched: number;
  isSclHigh = true;
  isSdaHigh = true;
  /** When either line last changed. */
  edgeNs = -Infinity;
  /** The longest time for which a line was held low and then let go. */
  longestHoldNs = 0;
  /** Bits since the last START; `undefined` while the bus is free. */
  bits: number | undefined;

  private readonly sclBit: number;
  private readonly sdaBit: number;
  private heldNs: number | undefined;
  private heldLevels = 0;
  private hasStarted = false;
  private strayBits = 0;
  private startNs = 0;
  private firstBitNs = 0;
  private eighthBitNs = 0;
  private shifted = 0;
  private isJoined = false;
  private isTimed = false;

  constructor(
    { scl, sda }: I2cWiring,
    private readonly meter: Meter,
    private readonly sink: I2cSink,
  ) {
    this.sclBit = bitOf(scl.index);
    this.sdaBit = bitOf(sda.index);
    this.watched = this.sclBit | this.sdaBit;
  }

  /** A change is held back until the next one shows that it was no spike. */
  change(atNs: number, levels: number): void {
    if (this.heldNs === undefined || atNs - this.heldNs >= SPIKE_NS) {
      this.takeHeld();
      this.heldNs = atNs;
    }
    this.heldLevels = levels;
  }

  /** A data byte whose ACK lies beyond the end of the capture is not taken as refused. */
  end(): void {
    this.takeHeld();
    const { bits = 0 } = this;
    if (bits > 9 && bits % 9 === 8) this.sink.data(this.shifted, true);
  }

  private takeHeld(): void {
    const atNs = this.heldNs;
    if (atNs === undefined) return;
    const isSclHigh = (this.heldLevels & this.sclBit) !== 0;
    const isSdaHigh = (this.heldLevels & this.sdaBit) !== 0;
    if (this.edgeNs > -Infinity) {
      if (isSclHigh === this.isSclHigh && isSdaHigh === this.isSdaHigh) return;
      if (this.hasStarted && !(this.isSclHigh && this.isSdaHigh))
        this.longestHoldNs = Math.max(this.longestHoldNs, atNs - this.edgeNs);
      // If both lines change in one sample, SDA is taken to have changed while SCL was low.
      if (isSclHigh && this.isSclHigh) this.startOrStop(atNs, !isSdaHigh);
      else if (isSclHigh) this.bit(atNs, isSdaHigh);
    }
    this.isSclHigh = isSclHigh;
    this.isSdaHigh = isSdaHigh;
    this.edgeNs = atNs;
  }

  private startOrStop(atNs: number, isStart: boolean): void {
    const { bits, meter } = this;
    // STOP and repeated START take one clock pulse of their own.
    if (bits !== undefined && bits > 1) meter.endTransfer(atNs, bits % 9 <= 1);
    if (this.hasStarted && this.strayBits > MOST_STRAY_BITS) meter.endTransfer(atNs, false);
    else if (!this.hasStarted && !isStart && this.strayBits > 0) meter.startsInTransfer = true;
    this.strayBits = 0;
    this.hasStarted ||= isStart;
    this.isJoined = bits !== undefined;
    this.bits = isStart ? 0 : undefined;
    this.startNs = atNs;
  }

  private bit(atNs: number, isHigh: boolean): void {
    if (this.bits === undefined) {
      if (++this.strayBits > MOST_STRAY_BITS && !this.hasStarted)
        this.meter.startsInTransfer = true;
      return;
    }
    const position = this.bits++ % 9;
    if (position === 0) this.firstBitNs = atNs;
    if (position === 7) this.eighthBitNs = atNs;
    if (position < 8) {
      this.shifted = ((this.shifted << 1) | Number(isHigh)) & 0xff;
      return;
    }
    if (this.bits > 9) this.sink.data(this.shifted, !isHigh);
    else this.isTimed = this.sink.address(this.shifted, !isHigh, this.startNs, this.isJoined);
    if (this.isTimed) this.meter.timeByte(this.eighthBitNs - this.firstBitNs);
  }
}
