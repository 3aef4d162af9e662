/** The two bulk pipes between a host and the engine's FIFOs. */
import type { Clock } from '../../bus/clock.ts';
import { TransferQueue } from '../transfer-queue.ts';
import { inResult } from '../usb-emulator.ts';
import type { EmulatedMpsse } from './engine.ts';

/** A typical pair of modem and line status bytes. */
export const STATUS = [0x32, 0x60];
/** One high-speed microframe each way. */
const USB_DELAY_US = 125;

interface Chip {
  engine(): EmulatedMpsse;
  takeDelayMs(): number;
  halt(error: unknown): void;
}

export class Pipes {
  latencyMs = 16;
  /** Reads that brought data: each is a reply that the host waited for. */
  roundTrips = 0;

  private readonly writes = new TransferQueue<USBOutTransferResult, { unsent: number[] }>();
  private readonly reads = new TransferQueue<USBInTransferResult, { received: number[] }>();
  private lastPacketUs = 0;
  private cancelTimer: (() => void) | undefined;

  constructor(
    private readonly clock: Clock,
    private readonly packetSize: number,
    private readonly chip: Chip,
  ) {}

  write(data: Uint8Array, signal?: AbortSignal): Promise<USBOutTransferResult> {
    const result = this.writes.add(data.length, { unsent: [...data] }, signal);
    this.pump();
    return result;
  }

  read(length: number, signal?: AbortSignal): Promise<USBInTransferResult> {
    const result = this.reads.add(length, { received: [] }, signal);
    this.pump();
    return result;
  }

  failPending(error: unknown): void {
    this.cancelTimer?.();
    this.writes.rejectAll(error);
    this.reads.rejectAll(error);
  }

  private pump(): void {
    this.cancelTimer?.();
    try {
      const engine = this.chip.engine();
      do engine.resume(this.clock.nowUs() + USB_DELAY_US);
      while (this.sendReady(engine) || this.feed(engine));
      if (!this.reads.first) return;

      const leftMs = this.latencyMs - (this.clock.nowUs() - this.lastPacketUs) / 1000;
      this.cancelTimer = this.clock.after(leftMs, () => {
        this.sendPacket(engine);
        this.pump();
      });
    } catch (error) {
      this.chip.halt(error);
    }
  }

  private feed({ commands, silicon }: EmulatedMpsse): boolean {
    const write = this.writes.first;
    if (!write || commands.length >= silicon.fifoBytes) return false;
    commands.push(...write.unsent.splice(0, silicon.fifoBytes - commands.length));
    if (write.unsent.length === 0) write.resolve({ status: 'ok', bytesWritten: write.length });
    return true;
  }

  private sendReady(engine: EmulatedMpsse): boolean {
    const isFull = engine.replies.length >= this.packetSize - STATUS.length;
    return (isFull || engine.flushed > 0) && this.sendPacket(engine);
  }

  /** Every packet leads with the status bytes. A short one ends the host's transfer. */
  private sendPacket(engine: EmulatedMpsse): boolean {
    const read = this.reads.first;
    if (!read) return false;
    const data = engine.replies.splice(0, this.packetSize - STATUS.length);
    engine.flushed = Math.max(0, engine.flushed - data.length);
    read.received.push(...STATUS, ...data);
    this.lastPacketUs = this.clock.nowUs();

    const isShort = STATUS.length + data.length < this.packetSize;
    if (!isShort && read.received.length < read.length) return true;
    this.reads.advance();
    const hasData = read.received.length > STATUS.length;
    if (hasData) this.roundTrips++;
    const busyMs = hasData
      ? Math.max(0, engine.timeUs - this.clock.nowUs()) / 1000 + this.chip.takeDelayMs()
      : 0;
    if (busyMs === Infinity) return true;
    this.clock.after(busyMs + USB_DELAY_US / 1000, () => {
      read.resolve(inResult(read.received, read.length));
    });
    return true;
  }
}
