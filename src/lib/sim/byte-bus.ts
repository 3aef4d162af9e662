import { idleLevels, type WiringFaults } from './emulator.ts';
import { Violation, type Target } from './target.ts';

/**
 * A module's bus, a byte at a time, for adapters whose bit timing no driver controls. It counts
 * bytes and time.
 */
export class ByteBus {
  byteCount = 0;
  /** When the bus finishes the bytes that it has been given so far. */
  timeUs = 0;
  speedHz = 100_000;

  private phase: 'idle' | 'address' | 'writing' | 'reading' | 'read-ended' | 'ignored' | 'spi' =
    'idle';

  constructor(
    readonly target: Target,
    private readonly faults: WiringFaults,
    private readonly maxHz: { i2c?: number; spi?: number },
  ) {}

  get lines(): { scl: boolean; sda: boolean } {
    return idleLevels(this.faults);
  }

  waitUntil(atUs: number): void {
    this.timeUs = Math.max(this.timeUs, atUs);
  }

  start(): void {
    this.requireSpeed('i2c');
    this.endRead();
    this.phase = 'address';
  }

  /** Whether SDA was low for the acknowledge. */
  write(byte: number): boolean {
    const atUs = this.clock(9);
    if (this.faults.stuckLow) return !this.lines.sda;
    let acknowledged = false;
    if (this.phase === 'address') {
      acknowledged = this.target.address(byte >> 1, (byte & 1) === 1, atUs);
      this.phase = !acknowledged ? 'ignored' : byte & 1 ? 'reading' : 'writing';
    } else if (this.phase === 'writing') {
      acknowledged = this.target.receive(byte);
    } else if (this.phase === 'reading') {
      throw new Violation('A byte was written while the target was sending.');
    }
    return acknowledged && !this.faults.outputOpen;
  }

  read(acknowledge: boolean): number {
    this.clock(9);
    if (this.faults.stuckLow) {
      this.phase = 'ignored';
      return this.lines.sda ? 0xff : 0;
    }
    if (this.phase === 'writing')
      throw new Violation('A byte was read while the target was listening.');
    if (this.phase !== 'reading') return 0xff;
    if (!acknowledge) this.phase = 'read-ended';
    return this.asReceived(this.target.send());
  }

  /** Only a forced STOP may end a read that has had no NACK. */
  stop(forced = false): void {
    if (!forced) this.endRead();
    this.phase = 'idle';
    this.target.stop();
  }

  select(selected: boolean): void {
    if (selected === (this.phase === 'spi')) return;
    if (!selected) return this.stop();
    this.requireSpeed('spi');
    this.phase = 'spi';
    this.target.select(this.timeUs);
  }

  exchange(byte: number): number {
    if (this.phase !== 'spi') return 0xff;
    this.clock(8);
    const reply = this.asReceived(this.target.send());
    this.target.receive(byte);
    return reply;
  }

  private asReceived(byte = 0xff): number {
    return this.faults.outputOpen ? 0xff : byte;
  }

  private clock(cycles: number): number {
    const atUs = this.timeUs;
    this.byteCount++;
    this.timeUs += (cycles * 1e6) / this.speedHz;
    return atUs;
  }

  private endRead(): void {
    if (this.phase === 'reading' && !this.faults.stuckLow)
      throw new Violation('A read ended without a NACK.');
  }

  private requireSpeed(bus: 'i2c' | 'spi'): void {
    // The MCP2221's two divider formulas differ by 3.5 %, and both are in use.
    if (this.speedHz <= (this.maxHz[bus] ?? 0) * 1.04) return;
    throw new Violation(`The module does not take ${bus} at ${Math.round(this.speedHz)} Hz.`);
  }
}
