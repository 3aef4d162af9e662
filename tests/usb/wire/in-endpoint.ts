import { TransferQueue } from '../../../src/lib/sim/transfer-queue.ts';
import type { Bytes } from './peripheral.ts';

/** An IN endpoint's buffer: packets wait in it for the host's reads, and reads for packets. */
export class InEndpoint {
  private readonly packets: Bytes[] = [];
  private readonly reads = new TransferQueue<Bytes, { received: number[] }>();

  /** A shorter packet ends the host's transfer. */
  constructor(private readonly packetSize: number) {}

  get isEmpty(): boolean {
    return this.packets.length === 0;
  }

  offer(packet: Bytes): void {
    this.packets.push(packet);
    this.deliver();
  }

  read(length: number, signal: AbortSignal): Promise<Bytes> {
    const result = this.reads.add(length, { received: [] }, signal);
    this.deliver();
    return result;
  }

  private deliver(): void {
    for (let read; (read = this.reads.first) && !this.isEmpty;) {
      const packet = this.packets.shift() ?? [];
      read.received.push(...packet);
      const isOver = packet.length < this.packetSize || read.received.length >= read.length;
      if (isOver) read.resolve(read.received);
    }
  }
}
