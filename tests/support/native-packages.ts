/** Stand-ins for the native packages, in front of our emulators. They keep the packages' own rules. */
import { EventEmitter } from 'node:events';
import { onBoard } from '../../src/lib/session/board.ts';
import { NodeHidDevice } from '../../src/lib/devices/node/hid.ts';
import { NODE_ADAPTERS } from '../../src/lib/devices/node/list.ts';
import { NodeSerialPort } from '../../src/lib/devices/node/serial.ts';
import { NodeUsbDevice } from '../../src/lib/devices/node/usb-device.ts';

/** An adapter's kind. With `inNode`, it opens an emulator behind a package and our wrapper of that. */
export function kindFor({ adapter = 'ft232h', pins, inNode = false }) {
  const kind = onBoard(
    NODE_ADAPTERS.find(({ id }) => id === adapter),
    pins,
  );
  if (!inNode) return kind;
  const wrappers = new WeakMap();
  const open = (emulator, ...rest) => {
    if (!wrappers.has(emulator)) wrappers.set(emulator, throughNode(kind.api, emulator));
    return kind.open(wrappers.get(emulator), ...rest);
  };
  return { ...kind, open };
}

function throughNode(api, emulator) {
  if (api === 'usb') return new NodeUsbDevice(new LibusbDevice(emulator));
  if (api === 'serial') return new NodeSerialPort(serialBinding(emulator), '/dev/ttyUSB0');
  return new NodeHidDevice(emulator.vendorId, emulator.productId, {
    open: () => HidHandle.open(emulator),
    lock: async () => () => undefined,
  });
}

const LIBUSB_NAMES = {
  AbortError: 'LIBUSB_TRANSFER_CANCELLED',
  NetworkError: 'LIBUSB_TRANSFER_NO_DEVICE',
  NotFoundError: 'LIBUSB_ERROR_NO_DEVICE',
};
const libusbError = (error) => new Error(LIBUSB_NAMES[error.name] ?? error.message);

/** A `Device` of `usb` 2. A kernel driver holds it at first, as `ftdi_sio` would. */
export class LibusbDevice {
  interfaces = undefined;
  hasKernelDriver = process.platform === 'linux';
  unfinished = 0;

  constructor(emulator, { port = 1, serialNumber, mayOpen = true } = {}) {
    Object.assign(this, { emulator, serialNumber, mayOpen, busNumber: 1, portNumbers: [port] });
    this.deviceDescriptor = {
      idVendor: emulator.vendorId,
      idProduct: emulator.productId,
      bcdDevice: emulator.deviceVersionMajor << 8,
      iSerialNumber: serialNumber ? 3 : 0,
    };
    const endpoints = emulator.configuration.interfaces[0].alternate.endpoints.map((it) => ({
      bEndpointAddress: it.endpointNumber + (it.direction === 'in' ? 0x80 : 0),
      bmAttributes: { bulk: 2, interrupt: 3 }[it.type],
      wMaxPacketSize: it.packetSize,
    }));
    this.configDescriptor = { interfaces: [[{ endpoints }]] };
  }

  open() {
    if (!this.mayOpen) throw new Error('LIBUSB_ERROR_ACCESS');
    this.interfaces = [];
  }

  close() {
    if (this.unfinished > 0) throw new Error("Can't close device with a pending request");
    this.interfaces = undefined;
  }

  getStringDescriptor(index, callback) {
    callback(undefined, index === 3 ? this.serialNumber : undefined);
  }

  controlTransfer(type, request, value, index, data, callback) {
    if (type !== 0x40 || !Buffer.isBuffer(data)) throw new TypeError('Expected a vendor request.');
    const setup = { requestType: 'vendor', recipient: 'device', request, value, index };
    this.submit(() => this.emulator.controlTransferOut(setup), callback);
  }

  interface() {
    if (!this.interfaces) throw new Error('Device must be open before searching for interfaces');
    const { emulator } = this;
    return {
      isKernelDriverActive: () => this.hasKernelDriver,
      detachKernelDriver: () => (this.hasKernelDriver = false),
      claim: () => {
        if (this.hasKernelDriver) throw new Error('LIBUSB_ERROR_BUSY');
        this.claimed = emulator.open().then(() => emulator.claimInterface(0));
        this.claimed.catch(() => undefined);
      },
      releaseAsync: () => this.claimed.then(() => emulator.close()),
      endpoint: (address) => ({
        makeTransfer: (timeoutMs, callback) => this.makeTransfer(address, callback),
      }),
    };
  }

  makeTransfer(address, callback) {
    const canceller = new AbortController();
    const transfer = async (buffer) => {
      const { signal } = canceller;
      if (address < 0x80) return this.emulator.transferOut(address, buffer, signal);
      const { status, data } = await this.emulator.transferIn(
        address - 0x80,
        buffer.length,
        signal,
      );
      if (status === 'babble') throw new Error('LIBUSB_TRANSFER_OVERFLOW');
      buffer.set(new Uint8Array(data.buffer, data.byteOffset, data.byteLength));
      return { bytesWritten: data.byteLength };
    };
    return {
      cancel: () => canceller.abort(),
      submit: (buffer) => {
        if (!Buffer.isBuffer(buffer)) throw new TypeError('Buffer arg [0] must be Buffer');
        this.submit(
          () => transfer(buffer),
          (error, length) => callback(error, buffer, length),
        );
      },
    };
  }

  submit(work, callback) {
    this.unfinished++;
    this.claimed
      .then(work)
      .finally(() => this.unfinished--)
      .then(
        ({ bytesWritten }) => callback(undefined, bytesWritten),
        (error) => callback(libusbError(error), 0),
      );
  }
}

/** An `HIDAsync` of `node-hid`. An unplug is an `error` event whose value is a string. */
export class HidHandle extends EventEmitter {
  static async open(emulator) {
    await emulator.open().catch(() => {
      throw new Error('cannot open device with path /dev/hidraw0: No such file or directory');
    });
    return new HidHandle(emulator);
  }

  constructor(emulator) {
    super();
    this.emulator = emulator;
    this.forward = ({ data }) => this.emit('data', Buffer.from(data.buffer));
    emulator.addEventListener('inputreport', this.forward);
    emulator.onUnplug = () => this.emit('error', 'could not read from HID device');
  }

  async write([reportId, ...report]) {
    if (report.length !== 64) throw new Error('Cannot write to hid device');
    await this.emulator.sendReport(reportId, Uint8Array.from(report));
  }

  async close() {
    if (this.isClosed) throw new TypeError('device is already closed');
    this.isClosed = true;
    this.emulator.removeEventListener('inputreport', this.forward);
    this.emulator.onUnplug = undefined;
    await this.emulator.close().catch(() => undefined);
  }
}

/** The binding of `@serialport/bindings-cpp`. Only closing ends a pending read. */
export function serialBinding(emulator) {
  return {
    async open({ baudRate }) {
      await emulator.open({ baudRate });
      const reader = emulator.readable.getReader();
      const writer = emulator.writable.getWriter();
      const requireBuffer = (it) => {
        if (!Buffer.isBuffer(it)) throw new TypeError('"buffer" is not a Buffer');
      };
      return {
        async read(buffer, offset) {
          requireBuffer(buffer);
          const { value, done } = await reader.read();
          if (done) throw Object.assign(new Error('Canceled'), { canceled: true });
          buffer.set(value, offset);
          return { bytesRead: value.length };
        },
        async write(buffer) {
          requireBuffer(buffer);
          await writer.write(Uint8Array.from(buffer));
        },
        set: ({ dtr = false, rts = false }) =>
          emulator.setSignals({ dataTerminalReady: dtr, requestToSend: rts }),
        drain: async () => undefined,
        async close() {
          await reader.cancel().catch(() => undefined);
          reader.releaseLock();
          writer.releaseLock();
          await emulator.close();
        },
      };
    },
  };
}
