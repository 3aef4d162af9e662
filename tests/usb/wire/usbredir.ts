/** The device's end of QEMU's usb-redir protocol, after `usbredirproto.h`. All is little-endian. */
import { setMaxListeners } from 'node:events';
import type { Socket } from 'node:net';
import { standardReply, word, type Description } from './descriptors.ts';
import { IN, type Bytes, type Peripheral } from './peripheral.ts';
import { endpointTable, interfaceTable } from './usbredir-tables.ts';

const MESSAGE = {
  hello: 0,
  connect: 1,
  disconnect: 2,
  reset: 3,
  interfaces: 4,
  endpoints: 5,
  setConfiguration: 6,
  getConfiguration: 7,
  configuration: 8,
  startPolling: 15,
  stopPolling: 16,
  polling: 17,
  cancel: 21,
  control: 100,
  bulk: 101,
  interrupt: 103,
};
const STATUS = { ok: 0, cancelled: 1, stall: 4, babble: 6 };
/** Device release, packet sizes, 64-bit ids and 32-bit bulk lengths. xHCI needs the last three. */
const CAPABILITIES = (1 << 1) | (1 << 4) | (1 << 5) | (1 << 6);

/** Where each kind of transfer has its status and length, and where its data begins. */
const LAYOUTS = {
  [MESSAGE.control]: { statusAt: 3, lengthAt: 8, dataAt: 10 },
  [MESSAGE.bulk]: { statusAt: 1, lengthAt: 2, dataAt: 10 },
  [MESSAGE.interrupt]: { statusAt: 1, lengthAt: 2, dataAt: 4 },
};

export interface Plug {
  readonly description: Description;
  readonly peripheral: Peripheral;
  /** Hears why a transfer was stalled. */
  onStall(error: unknown): void;
}

/** A USB socket of the guest. */
export class UsbSocket {
  private plug: Plug | undefined;
  private unread = Buffer.alloc(0);
  /** The hellos have short ids, since neither side yet knows what the other can do. */
  private headerBytes = 12;
  private readonly transfers = new Map<bigint, AbortController>();
  private readonly polls = new Map<number, AbortController>();

  constructor(private readonly socket: Socket) {
    const hello = Buffer.alloc(12 + 68);
    hello.writeUInt32LE(68, 4);
    hello.write('cogbench', 12);
    hello.writeUInt32LE(CAPABILITIES, 12 + 64);
    socket.write(hello);
    socket.on('data', (bytes) => this.receive(bytes));
  }

  connect(plug: Plug): void {
    if (this.plug) throw new Error('The socket is taken.');
    this.plug = plug;
    const { description } = plug;
    const { isHighSpeed, usbClass, vendorId, productId, release } = description;
    this.send(MESSAGE.interfaces, 0n, interfaceTable(description));
    this.send(MESSAGE.endpoints, 0n, endpointTable(description));
    const ids = [vendorId, productId, release].flatMap(word);
    this.send(MESSAGE.connect, 0n, [isHighSpeed ? 2 : 1, ...usbClass, ...ids]);
  }

  disconnect(): void {
    if (!this.plug) return;
    this.plug = undefined;
    this.send(MESSAGE.disconnect, 0n, []);
    for (const work of [...this.transfers.values(), ...this.polls.values()]) work.abort();
  }

  private send(type: number, id: bigint, body: Bytes): void {
    const header = Buffer.alloc(16);
    header.writeUInt32LE(type, 0);
    header.writeUInt32LE(body.length, 4);
    header.writeBigUInt64LE(id, 8);
    this.socket.write(Buffer.concat([header, Uint8Array.from(body)]));
  }

  private receive(bytes: Buffer): void {
    this.unread = Buffer.concat([this.unread, bytes]);
    while (this.unread.length >= this.headerBytes) {
      const { unread, headerBytes, plug } = this;
      const end = headerBytes + unread.readUInt32LE(4);
      if (unread.length < end) return;
      this.unread = unread.subarray(end);
      const type = unread.readUInt32LE(0);
      if (type === MESSAGE.hello) this.headerBytes = 16;
      else if (plug) this.handle(plug, type, unread.readBigUInt64LE(8), unread.subarray(16, end));
    }
  }

  private handle(plug: Plug, type: number, id: bigint, body: Buffer): void {
    const [first = 1] = body;
    switch (type) {
      case MESSAGE.control:
      case MESSAGE.bulk:
      case MESSAGE.interrupt:
        return void this.transfer(plug, type, id, body);
      case MESSAGE.cancel:
        return this.transfers.get(id)?.abort();
      case MESSAGE.setConfiguration:
      case MESSAGE.getConfiguration:
        return this.send(MESSAGE.configuration, id, [STATUS.ok, first]);
      case MESSAGE.startPolling:
      case MESSAGE.stopPolling:
        this.polls.get(first)?.abort();
        this.send(MESSAGE.polling, id, [STATUS.ok, first]);
        if (type === MESSAGE.startPolling) void this.poll(plug, first);
        return;
      case MESSAGE.reset:
        return;
      default:
        throw new Error(`QEMU sent usb-redir message ${type}, which is not handled.`);
    }
  }

  /** The reply is the request's own header, with the status and the true length. */
  private async transfer(plug: Plug, type: number, id: bigint, body: Buffer): Promise<void> {
    const { statusAt, lengthAt, dataAt } = LAYOUTS[type];
    const header = Buffer.from(body.subarray(0, dataAt));
    const length = header.readUInt16LE(lengthAt);
    const work = new AbortController();
    this.transfers.set(id, work);

    let reply: number[] = [];
    let status = STATUS.stall;
    try {
      const result = await perform(plug, type, header, length, body.subarray(dataAt), work.signal);
      if (result) status = result.length > length ? STATUS.babble : STATUS.ok;
      reply = [...(result ?? [])].slice(0, length);
    } catch (error) {
      if (work.signal.aborted) status = STATUS.cancelled;
      else plug.onStall(error);
    }
    if (this.transfers.get(id) === work) this.transfers.delete(id);
    if (this.plug !== plug) return;

    header[statusAt] = status;
    const hasWritten = status === STATUS.ok && !(header.readUInt8(0) & IN);
    header.writeUInt16LE(hasWritten ? length : reply.length, lengthAt);
    this.send(type, id, [...header, ...reply]);
  }

  /** QEMU does not pass on each poll of an interrupt endpoint: reports go to it unasked. */
  private async poll(plug: Plug, endpoint: number): Promise<void> {
    const work = new AbortController();
    this.polls.set(endpoint, work);
    // Every read of the loop listens to this one signal.
    setMaxListeners(0, work.signal);
    try {
      while (!work.signal.aborted) {
        const report = await plug.peripheral.read(endpoint, 64, work.signal);
        this.send(MESSAGE.interrupt, 0n, [endpoint, STATUS.ok, ...word(report.length), ...report]);
      }
    } catch (error) {
      if (!work.signal.aborted) plug.onStall(error);
    }
  }
}

/** Gives the bytes for the host; `undefined` for a standard request that the device refuses. */
async function perform(
  { description, peripheral }: Plug,
  type: number,
  header: Buffer,
  length: number,
  data: Buffer,
  signal: AbortSignal,
): Promise<Bytes | undefined> {
  if (type === MESSAGE.control) {
    const request = {
      request: header.readUInt8(1),
      type: header.readUInt8(2),
      value: header.readUInt16LE(4),
      index: header.readUInt16LE(6),
      length,
    };
    const isStandard = (request.type & 0x60) === 0;
    if (isStandard) return standardReply(description, request)?.slice(0, length);
    return (await peripheral.control(request, data)) ?? [];
  }
  const endpoint = header.readUInt8(0);
  if (endpoint & IN) return peripheral.read(endpoint, length, signal);
  await peripheral.write(endpoint, Uint8Array.from(data), signal);
  return [];
}
