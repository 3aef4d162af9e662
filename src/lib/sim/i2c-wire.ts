import { requireGap, Violation, type Target } from './target.ts';

/** Minima in µs: Fast-mode (PCA8539 Table 40), and the I²C specification's Standard-mode. */
const FAST = { period: 2.5, low: 1.3, high: 0.6, busFree: 1.3, condition: 0.6, dataSetUp: 0.1 };
const STANDARD = { period: 10, low: 4.7, high: 4, busFree: 4.7, condition: 4, dataSetUp: 0.25 };
/**
 * The data sheet's minimum hold time is 0, but two edges at one instant could arrive in any order.
 */
const DATA_HOLD_US = 0.01;

/** Turns the levels of SCL and SDA into a target's bytes, and checks the host's timing. */
export class I2cWire {
  /** Whether the target pulls SDA low. */
  pullsLow = false;
  byteCount = 0;

  private phase: 'idle' | 'address' | 'receiving' | 'sending' | 'bystander' = 'idle';
  private levels = { scl: true, sda: true };
  private last = {
    rise: -Infinity,
    fall: -Infinity,
    data: -Infinity,
    start: -Infinity,
    stop: -Infinity,
  };
  private clocks = 0;
  private shifted = 0;
  private outgoing = 0xff;
  private startUs = 0;

  private readonly minima: typeof FAST;

  constructor(
    private readonly target: Target,
    maxHz = 400_000,
  ) {
    this.minima = maxHz > 100_000 ? FAST : STANDARD;
  }

  /** Notes the host's levels while a stuck line hides them from the target, whose transfer ends. */
  updateUnseen(scl: boolean, sda: boolean): void {
    this.levels = { scl, sda };
    this.phase = 'idle';
    this.pullsLow = false;
  }

  /** `scl` and `sda` are the levels that the host leaves the lines at. */
  update(scl: boolean, sda: boolean, atUs: number): void {
    const sclMoved = scl !== this.levels.scl;
    const sdaMoved = sda !== this.levels.sda;
    if (sclMoved && sdaMoved) throw new Violation('SCL and SDA changed in one step.');
    this.levels = { scl, sda };
    if (sclMoved) return scl ? this.rise(atUs) : this.fall(atUs);
    if (!sdaMoved) return;
    if (scl && !this.pullsLow) return sda ? this.stop(atUs) : this.start(atUs);
    requireGap('Data hold time', this.last.fall, atUs, DATA_HOLD_US);
    this.last.data = atUs;
  }

  /** The host lets go of both lines at once, as it does when it is reset. */
  release(): void {
    if (!this.levels.scl) this.rise(Infinity);
    this.levels = { scl: true, sda: true };
    this.last.rise = -Infinity;
  }

  private start(atUs: number): void {
    requireGap('Bus free time', this.last.stop, atUs, this.minima.busFree);
    requireGap('START set-up time', this.last.rise, atUs, this.minima.condition);
    this.last.start = this.startUs = atUs;
    this.phase = 'address';
    this.clocks = 0;
  }

  private stop(atUs: number): void {
    requireGap('STOP set-up time', this.last.rise, atUs, this.minima.condition);
    if (this.phase === 'sending') throw new Violation('A read ended without a NACK.');
    this.last.stop = atUs;
    this.phase = 'idle';
    this.target.stop();
  }

  private rise(atUs: number): void {
    requireGap('SCL low time', this.last.fall, atUs, this.minima.low);
    requireGap('SCL period', this.last.rise, atUs, this.minima.period);
    requireGap('Data set-up time', this.last.data, atUs, this.minima.dataSetUp);
    this.last.rise = atUs;
    if (this.phase === 'idle') return;
    const bit = this.levels.sda && !this.pullsLow;
    if (++this.clocks <= 8) this.shifted = ((this.shifted << 1) | Number(bit)) & 0xff;
    else if (this.phase === 'sending' && bit) this.phase = 'bystander';
  }

  /** The target changes SDA only while SCL is low. */
  private fall(atUs: number): void {
    requireGap('SCL high time', this.last.rise, atUs, this.minima.high);
    requireGap('START hold time', this.last.start, atUs, this.minima.condition);
    this.last.fall = atUs;
    if (this.phase === 'idle') return;
    if (this.clocks === 8) {
      this.byteCount++;
      this.pullsLow = this.acknowledge();
      return;
    }
    if (this.clocks === 9) {
      this.clocks = 0;
      if (this.phase === 'sending') this.outgoing = this.target.send() ?? 0xff;
    }
    this.pullsLow = this.phase === 'sending' && !((this.outgoing << this.clocks) & 0x80);
  }

  private acknowledge(): boolean {
    if (this.phase === 'receiving') return this.target.receive(this.shifted);
    if (this.phase !== 'address') return false;
    const read = (this.shifted & 1) === 1;
    const answers = this.target.address(this.shifted >> 1, read, this.startUs);
    this.phase = !answers ? 'bystander' : read ? 'sending' : 'receiving';
    return answers;
  }
}
