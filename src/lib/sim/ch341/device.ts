import { chunks } from '../../bus/bytes.ts';
import type { Clock } from '../../bus/clock.ts';
import type { Bus } from '../../bus/ops.ts';
import type { ByteBus } from '../byte-bus.ts';
import type { WiringFaults } from '../emulator.ts';
import { Violation } from '../target.ts';
import { TransferQueue } from '../transfer-queue.ts';
import { inResult, UsbEmulator } from '../usb-emulator.ts';
import { Streams, type Ch341Options } from './streams.ts';

const PACKET_BYTES = 32;
const MOST_UNREAD = 4;
/** Half a full-speed frame each way. */
const USB_DELAY_US = 500;

const ENDPOINTS = [
  { endpointNumber: 1, direction: 'in', type: 'interrupt', packetSize: 8 },
  { endpointNumber: 2, direction: 'in', type: 'bulk', packetSize: PACKET_BYTES },
  { endpointNumber: 2, direction: 'out', type: 'bulk', packetSize: PACKET_BYTES },
] as const;

/** A CH341A. It takes no packet while four replies are unread, and keeps them through a close. */
export class EmulatedCh341 extends UsbEmulator {
  private readonly streams: Streams;
  private readonly writes = new TransferQueue<USBOutTransferResult, { packets: Uint8Array[] }>();
  private readonly reads = new TransferQueue<USBInTransferResult, { received: number[] }>();
  private readonly replies: { bytes: number[]; readyUs: number }[] = [];
  private roundTrips = 0;
  private cancelTimer: (() => void) | undefined;

  constructor(
    private readonly bus: ByteBus,
    wiredFor: Bus,
    private readonly clock: Clock,
    faults: WiringFaults,
    options: Ch341Options = {},
  ) {
    const productId = options.mode === 'uart' ? 0x5523 : 0x5512;
    super({ vendorId: 0x1a86, productId, deviceVersionMajor: 3, endpoints: ENDPOINTS }, faults);
    this.streams = new Streams(bus, wiredFor, options);
    if (options.hasStaleReply ?? true) this.replies.push({ bytes: [0x55, 0xaa], readyUs: 0 });
  }

  get stats(): { usbRoundTrips: number; busBytes: number } {
    return { usbRoundTrips: this.roundTrips, busBytes: this.bus.byteCount };
  }

  protected controlOut(): never {
    throw new Violation('The CH341A needs no control request.');
  }

  protected controlIn(): never {
    return this.controlOut();
  }

  protected write(data: Uint8Array, signal?: AbortSignal): Promise<USBOutTransferResult> {
    const result = this.writes.add(data.length, { packets: chunks(data, PACKET_BYTES) }, signal);
    this.pump();
    return result;
  }

  protected read(length: number, signal?: AbortSignal): Promise<USBInTransferResult> {
    const result = this.reads.add(length, { received: [] }, signal);
    this.pump();
    return result;
  }

  protected failPending(error: unknown): void {
    this.writes.rejectAll(error);
    this.reads.rejectAll(error);
  }

  private pump(): void {
    this.cancelTimer?.();
    try {
      while (this.deliver() || this.execute());
    } catch (error) {
      this.halt(error);
    }
    const [next] = this.replies;
    if (!next || !this.reads.first) return;
    this.cancelTimer = this.clock.after((next.readyUs - this.clock.nowUs()) / 1000, () => {
      next.readyUs = 0;
      this.pump();
    });
  }

  private execute(): boolean {
    const write = this.writes.first;
    if (!write || this.replies.length >= MOST_UNREAD) return false;
    this.bus.waitUntil(this.clock.nowUs() + USB_DELAY_US);
    const bytes = this.streams.run([...(write.packets.shift() ?? [])]);
    if (bytes.length > PACKET_BYTES) throw new Violation('A reply is longer than a packet.');
    const delayUs = bytes.length > 0 ? this.takeDelayMs() * 1000 : Infinity;
    if (delayUs < Infinity)
      this.replies.push({ bytes, readyUs: this.bus.timeUs + USB_DELAY_US + delayUs });
    if (write.packets.length === 0) write.resolve({ status: 'ok', bytesWritten: write.length });
    return true;
  }

  /** A short packet ends the host's transfer. Reads that overlap count as one round trip. */
  private deliver(): boolean {
    const read = this.reads.first;
    const [reply] = this.replies;
    if (!read || !reply || reply.readyUs > this.clock.nowUs()) return false;
    this.replies.shift();
    read.received.push(...reply.bytes);
    if (reply.bytes.length === PACKET_BYTES && read.received.length < read.length) return true;
    read.resolve(inResult(read.received, read.length));
    if (!this.reads.first) this.roundTrips++;
    return true;
  }
}
