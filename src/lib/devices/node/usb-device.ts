/** WebUSB's interface on top of version 2 of the `usb` package, which wraps libusb. */
import { promisify } from 'node:util';
import type { Device, Interface } from 'usb';
import type { UsbDevice } from '../../bus/devices.ts';
import { BusError, messageOf, protocolError, unavailable } from '../../bus/error.ts';
import { heldByAnother, needsUdevRule, needsWinUsb } from './obstacles.ts';

/** The fields of bmRequestType and bmAttributes (USB 2.0 Tables 9-2 and 9-13). */
const REQUEST_TYPES = { standard: 0x00, class: 0x20, vendor: 0x40 };
const RECIPIENTS = { device: 0, interface: 1, endpoint: 2, other: 3 };
const ISOCHRONOUS = 1;
const BULK = 2;
const ENDPOINT_IN = 0x80;
/** The drivers set their own deadlines. */
const NO_TIMEOUT = 0;

const STATUSES: Record<string, USBTransferStatus> = {
  LIBUSB_TRANSFER_STALL: 'stall',
  LIBUSB_TRANSFER_OVERFLOW: 'babble',
};

export const isOpen = (device: Device): boolean => device.interfaces !== undefined;

/** The package's own WebUSB class is not used, because it cannot close while a read is pending. */
export class NodeUsbDevice implements UsbDevice {
  readonly vendorId: number;
  readonly productId: number;
  readonly deviceVersionMajor: number;
  opened = false;

  private claimed: Interface | undefined;
  /** Each unfinished transfer, with the function that cancels it. */
  private readonly pending = new Map<Promise<unknown>, () => void>();

  constructor(private readonly device: Device) {
    const { idVendor, idProduct, bcdDevice } = device.deviceDescriptor;
    this.vendorId = idVendor;
    this.productId = idProduct;
    this.deviceVersionMajor = bcdDevice >> 8;
  }

  get configuration(): UsbDevice['configuration'] {
    const interfaces = this.device.configDescriptor?.interfaces.map(([alternate]) => ({
      alternate: {
        endpoints: (alternate?.endpoints ?? []).map((it) => ({
          endpointNumber: it.bEndpointAddress & ~ENDPOINT_IN,
          direction: it.bEndpointAddress & ENDPOINT_IN ? ('in' as const) : ('out' as const),
          type: endpointType(it.bmAttributes & 3),
          packetSize: it.wMaxPacketSize,
        })),
      },
    }));
    return interfaces && { interfaces };
  }

  open(): Promise<void> {
    return translating(() => {
      if (this.opened) return;
      if (isOpen(this.device)) throw unavailable('This program has the adapter open already.');
      this.device.open();
      this.opened = true;
    });
  }

  /**
   * The kernel's driver is not given the adapter back. It would make a serial port of it, and
   * whatever a modem manager then sent there would move the pins of a module that is left lit.
   */
  async close(): Promise<void> {
    if (!this.opened) return;
    const { claimed } = this;
    this.opened = false;
    this.claimed = undefined;
    for (const cancel of this.pending.values()) cancel();
    await Promise.allSettled(this.pending.keys());
    // Releasing fails for an adapter that has been unplugged, which still has to be closed.
    await claimed?.releaseAsync().catch(() => undefined);
    await translating(() => this.device.close());
  }

  selectConfiguration(value: number): Promise<void> {
    return translating(() => promisify(this.device.setConfiguration.bind(this.device))(value));
  }

  claimInterface(number: number): Promise<void> {
    return translating(() => {
      const wanted = this.device.interface(number);
      if (process.platform === 'linux' && wanted.isKernelDriverActive())
        wanted.detachKernelDriver();
      wanted.claim();
      this.claimed = wanted;
    });
  }

  async controlTransferOut(setup: USBControlTransferParameters): Promise<USBOutTransferResult> {
    const { requestType, recipient, request, value, index } = setup;
    const type = REQUEST_TYPES[requestType] | RECIPIENTS[recipient];
    const { status } = await this.track((done) => {
      this.device.controlTransfer(type, request, value, index, Buffer.alloc(0), (error) =>
        done(error, 0),
      );
      // It cannot be cancelled, and times out by itself after a second.
      return () => undefined;
    });
    return { status, bytesWritten: 0 };
  }

  async transferOut(endpoint: number, data: Uint8Array): Promise<USBOutTransferResult> {
    const { status, length } = await this.bulk(endpoint, Buffer.from(data));
    return { status, bytesWritten: length };
  }

  async transferIn(endpoint: number, mostBytes: number): Promise<USBInTransferResult> {
    const buffer = Buffer.alloc(mostBytes);
    const { status, length } = await this.bulk(endpoint | ENDPOINT_IN, buffer);
    return { status, data: new DataView(buffer.buffer, buffer.byteOffset, length) };
  }

  private bulk(address: number, buffer: Buffer): Promise<Finished> {
    return this.track((done) => {
      const endpoint = this.claimed?.endpoint(address);
      if (!endpoint) throw protocolError('The adapter has been closed.');
      const transfer = endpoint.makeTransfer(NO_TIMEOUT, (error, _, length) => done(error, length));
      transfer.submit(buffer);
      return () => {
        try {
          transfer.cancel();
        } catch {
          // The adapter has been unplugged, which ends the transfer as well.
        }
      };
    });
  }

  /** `start` submits a transfer, and gives the function that cancels it. */
  private track(
    start: (done: (error: Error | undefined, length: number) => void) => () => void,
  ): Promise<Finished> {
    let cancel = (): void => undefined;
    const finished = new Promise<Finished>((resolve, reject) => {
      cancel = start((error, length) => {
        const status = error ? STATUSES[error.message] : 'ok';
        if (status) resolve({ status, length });
        else reject(error);
      });
    });
    this.pending.set(finished, cancel);
    return translating(() => finished).finally(() => this.pending.delete(finished));
  }
}

interface Finished {
  readonly status: USBTransferStatus;
  readonly length: number;
}

const endpointType = (code: number): USBEndpointType =>
  code === BULK ? 'bulk' : code === ISOCHRONOUS ? 'isochronous' : 'interrupt';

async function translating<T>(work: () => T | Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (cause) {
    throw usbError(cause);
  }
}

export function usbError(cause: unknown): BusError {
  if (cause instanceof BusError) return cause;
  const message = messageOf(cause);
  if (message.includes('NO_DEVICE')) return new BusError({ kind: 'disconnected' }, { cause });
  const isWindows = process.platform === 'win32';
  if (isWindows && /NOT_SUPPORTED|NOT_FOUND/.test(message)) return needsWinUsb(cause);
  // Outside Linux there are no permissions to lack: access is denied while someone else has it.
  if (message.includes('ERROR_ACCESS') && process.platform === 'linux') return needsUdevRule(cause);
  if (/ERROR_(BUSY|ACCESS)/.test(message)) return heldByAnother(cause);
  return new BusError({ kind: 'protocol', reason: `A transfer failed: ${message}.` }, { cause });
}
