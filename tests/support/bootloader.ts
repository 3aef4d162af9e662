/** An Arduino's STK500v1 bootloader. As Optiboot does, it leaves at the first byte that is out of step. */
import { Violation } from '../../src/lib/sim/target.ts';

const PAGE_BYTES = 128;

export class Bootloader {
  constructor(flash, clock, options, board) {
    Object.assign(this, {
      baudRate: 115_200,
      blinkMs: 375,
      syncReply: [0x14, 0x10],
      patienceMs: 1000,
      signature: [0x1e, 0x95, 0x0f],
      ...options,
      flash,
      clock,
      board,
    });
    this.listensFromUs = clock.nowUs() + this.blinkMs * 1000;
    this.pending = [];
    this.wait();
  }

  stop() {
    this.cancel?.();
  }

  wait(ms = this.patienceMs) {
    this.stop();
    this.cancel = this.clock.after(ms, this.board.leave);
  }

  receive(bytes, baudRate) {
    if (this.isDeaf) return;
    if (baudRate !== this.baudRate) return this.wait(16);
    if (this.clock.nowUs() < this.listensFromUs) return this.holdBack(bytes);
    this.wait();
    this.pending.push(...bytes);
    const [command, high = 0, low = 0] = this.pending;
    const length = { 0x55: 4, 0x64: 5 + high * 256 + low, 0x74: 5 }[command] ?? 2;
    if (this.pending.length < length) return;
    const [, ...args] = this.pending.splice(0, length);
    if (args.pop() !== 0x20) return this.wait(16);
    if (command === 0x30) return this.board.send(this.syncReply);
    this.board.send([0x14, ...this.execute(command, args), 0x10]);
  }

  /** While the LED blinks the UART holds one sync. More overruns it. */
  holdBack(bytes) {
    if (this.isHolding || bytes.length > 2) return this.wait(16);
    this.isHolding = true;
    this.stop();
    const leftMs = Math.ceil((this.listensFromUs - this.clock.nowUs()) / 1000);
    this.cancel = this.clock.after(leftMs, () => this.receive(bytes, this.baudRate));
  }

  execute(command, args) {
    if (command === 0x75) return this.signature;
    if (command === 0x74) return this.flash.subarray(this.address, this.address + args[1]);
    if (command === 0x55) this.address = 2 * (args[0] + 256 * args[1]);
    if (command === 0x51) this.wait(16);
    if (command === 0x64) {
      if (
        this.address % PAGE_BYTES ||
        args[1] !== PAGE_BYTES ||
        args[2] !== 0x46 ||
        this.address >= 0x7800
      ) {
        throw new Violation('A write is not one whole page of the application flash.');
      }
      this.flash.set(args.slice(3), this.address);
      if (this.wornAddress !== undefined)
        this.flash[this.wornAddress] ^= 0x10 * Number(this.address === 0);
    }
    return [];
  }
}
