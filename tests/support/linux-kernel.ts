/** The kernel's side of /dev/i2c-N and /dev/spidevB.C, with a virtual module on the bus. */
import { sleep } from '../../src/lib/bus/clock.ts';
import { ByteBus } from '../../src/lib/sim/byte-bus.ts';
import { Emulator } from '../../src/lib/sim/emulator.ts';
import { Violation } from '../../src/lib/sim/target.ts';

const errno = (code) => Object.assign(new Error(code), { code });

export class LinuxKernel extends Emulator {
  path = '/dev/bus';
  opened = false;
  /** Addresses that a kernel driver has taken. */
  taken = [];
  #memory = new Map();
  #calls = 0;
  #mode = 3;

  /** The defaults are those of a Raspberry Pi 4 with a 64-bit system. */
  constructor(module, setup, clock, options) {
    super({});
    const { pointerBytes = 8, nack = 'EREMOTEIO', emptyWrites = true, smbusOnly = false } = options;
    Object.assign(this, { setup, clock, pointerBytes, nack, emptyWrites, smbusOnly });
    this.bus = new ByteBus(module, this.faults, module.chip.maxSpeedHz);
  }

  get stats() {
    return { usbRoundTrips: this.#calls, busBytes: this.bus.byteCount };
  }

  failPending() {}

  async open() {
    this.opened = true;
  }

  async close() {
    this.opened = false;
  }

  async isRemoved() {
    return !this.plugged;
  }

  addressOf(bytes) {
    const address =
      (this.pointerBytes === 8 ? 0x7f00_0000_0000n : 0xb000_0000n) + BigInt(this.#memory.size);
    this.#memory.set(address, bytes);
    return address;
  }

  async ioctl(request, argument) {
    this.#calls++;
    if (!this.opened) throw errno('EBADF');
    this.bus.waitUntil(this.clock.nowUs());
    if (!this.plugged) throw errno('ENODEV');
    const result =
      this.setup.bus === 'i2c' ? this.i2c(request, argument) : this.spi(request, argument);
    this.#memory.clear();
    await sleep(this.clock, (this.bus.timeUs - this.clock.nowUs()) / 1000);
    if (!this.plugged) throw errno('ENODEV');
    return result;
  }

  i2c(request, argument) {
    if (request === 0x0703) {
      if (this.taken.includes(argument)) throw errno('EBUSY');
      return 0;
    }
    if (request === 0x0705) {
      argument.set([this.smbusOnly ? 0x08 : 0x09, 0x00, 0xff, 0x0e]);
      return 0;
    }
    if (request !== 0x0707) throw errno('ENOTTY');

    const size = this.pointerBytes;
    const call = Buffer.from(argument);
    const list = Buffer.from(this.at(call, 0, size));
    const messages = Array.from({ length: call.readUInt32LE(size) }, (_, index) => {
      const message = list.subarray(index * (8 + size));
      const bytes = this.at(message, 8, size).subarray(0, message.readUInt16LE(4));
      return { address: message.readUInt16LE(0), isRead: message.readUInt16LE(2) === 1, bytes };
    });
    if (!this.emptyWrites && messages.some(({ bytes }) => bytes.length === 0))
      throw errno('ENOTSUP');
    if (this.faults.stuckLow) throw errno('ETIMEDOUT');
    try {
      for (const message of messages) this.i2cMessage(message);
    } finally {
      this.bus.stop();
    }
    return messages.length;
  }

  i2cMessage({ address, isRead, bytes }) {
    const { bus } = this;
    bus.start();
    if (!bus.write(address * 2 + Number(isRead))) throw errno(this.nack);
    for (const [index, byte] of bytes.entries()) {
      if (isRead) bytes[index] = bus.read(index < bytes.length - 1);
      else if (!bus.write(byte)) throw errno(this.nack);
    }
  }

  spi(request, argument) {
    if (request === 0x40016b01) {
      [this.#mode] = argument;
      return 0;
    }
    if (request !== 0x40006b00 + argument.length * 0x10000) throw errno('ENOTTY');
    if (this.#mode !== 0) throw new Violation(`SPI is in mode ${this.#mode}.`);
    const { bus } = this;
    for (let at = 0; at < argument.length; at += 32) {
      const transfer = Buffer.from(argument.subarray(at, at + 32));
      const [sent, received] = [0, 8].map((offset) => this.at(transfer, offset, 8));
      bus.speedHz = transfer.readUInt32LE(20);
      bus.select(true);
      for (let index = 0; index < transfer.readUInt32LE(16); index++) {
        const byte = bus.exchange(sent?.[index] ?? 0);
        if (received) received[index] = byte;
      }
    }
    bus.select(false);
    return 0;
  }

  /** What a pointer in a structure leads to; `undefined` for NULL. */
  at(structure, offset, size) {
    const pointer =
      size === 8 ? structure.readBigUInt64LE(offset) : BigInt(structure.readUInt32LE(offset));
    if (pointer !== 0n && !this.#memory.has(pointer)) throw errno('EFAULT');
    return this.#memory.get(pointer);
  }
}
