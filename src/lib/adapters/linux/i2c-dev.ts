/** Linux's /dev/i2c-N, as <linux/i2c-dev.h> and <linux/i2c.h> define it. */
import type { Lines } from '../../bus/adapter.ts';
import { BusError, protocolError, unavailable } from '../../bus/error.ts';
import { formatAddress } from '../../bus/hex.ts';
import {
  hasWritePhase,
  isUncheckedAddress,
  RESERVED_ADDRESS,
  type BusOp,
  type I2cOp,
} from '../../bus/ops.ts';
import { oneByOne } from '../driver.ts';
import { errnoOf, kernelError } from './device.ts';
import { LinuxDriver } from './driver.ts';

const I2C_SLAVE = 0x0703;
const I2C_FUNCS = 0x0705;
const I2C_RDWR = 0x0707;
const I2C_FUNC_I2C = 0x01;
const I2C_M_RD = 0x01;
/** An `i2c_msg` has 16 bits each of address, flags and length, and then a pointer. */
const MESSAGE = { address: 0, flags: 2, length: 4, buffer: 8 };

/** Which of these a NACK gives depends on the board's driver. */
const NACK_ERRNOS: readonly unknown[] = ['ENXIO', 'EREMOTEIO', 'EIO'];

interface Message {
  readonly flags: number;
  readonly bytes: Uint8Array;
}

/** Each op is a call of its own, because the kernel puts no STOP between the messages of one. */
export class I2cDevDriver extends LinuxDriver {
  probesByReading = false;
  private readonly freeAddresses = new Set<number>();

  protected async synchronize(): Promise<void> {
    const { device } = this;
    await device.open();
    const functions = new Uint8Array(device.pointerBytes);
    await device.ioctl(I2C_FUNCS, functions).catch((cause: unknown) => {
      if (errnoOf(cause) !== 'ENOTTY') throw kernelError(device, cause);
      throw unavailable(`${device.path} is not an I²C bus.`, undefined, cause);
    });
    if (((functions[0] ?? 0) & I2C_FUNC_I2C) === 0) {
      throw unavailable(
        `${device.path} supports only SMBus, but these chips need plain I²C transfers.`,
      );
    }
  }

  protected execute(ops: readonly BusOp[], signal?: AbortSignal): Promise<Uint8Array[]> {
    return oneByOne(ops, signal, async (op) => {
      if (op.kind !== 'i2c') return new Uint8Array();
      try {
        await this.requireFree(op.address);
        return await (op.mayNack ? this.writeExcusingLastByte(op) : this.transfer(op));
      } catch (error) {
        throw kernelError(this.device, error);
      }
    });
  }

  /** No request reads the lines. But if an address is refused, SDA was high for that bit. */
  protected async readLines(): Promise<Lines> {
    return { scl: undefined, sda: !(await this.answers(RESERVED_ADDRESS)) };
  }

  /** I2C_RDWR would write to a chip that a kernel driver has taken. Only I2C_SLAVE tells of one. */
  private async requireFree(address: number): Promise<void> {
    if (this.freeAddresses.has(address)) return;
    await this.device.ioctl(I2C_SLAVE, address).catch((cause: unknown) => {
      if (errnoOf(cause) !== 'EBUSY') throw cause;
      const reason = `A kernel driver is using address ${formatAddress(address)} on ${this.device.path}.`;
      throw unavailable(reason, 'claimed', cause);
    });
    this.freeAddresses.add(address);
  }

  /** The kernel does not say which byte was refused, so the op first has to pass without its last. */
  private async writeExcusingLastByte(op: I2cOp): Promise<Uint8Array> {
    if (!isUncheckedAddress(op)) await this.transfer({ ...op, write: op.write.subarray(0, -1) });
    return (await this.attempt(op)) ?? new Uint8Array();
  }

  private async transfer(op: I2cOp): Promise<Uint8Array> {
    const { address, write } = op;
    const read = await this.attempt(op);
    if (read) return read;
    const wasData = write.length > 0 && (await this.answers(address));
    throw new BusError({ kind: 'nack', address, byte: wasData ? 'data' : 'address' });
  }

  private async answers(address: number): Promise<boolean> {
    const probe: I2cOp = { kind: 'i2c', address, write: new Uint8Array(), readLength: 0 };
    return (await this.attempt(probe)) !== undefined;
  }

  /** Gives what the op has read, or `undefined` for a NACK. */
  private async attempt(op: I2cOp): Promise<Uint8Array | undefined> {
    const isProbe = op.write.length === 0 && op.readLength === 0;
    const read = new Uint8Array(op.readLength);
    const messages =
      isProbe && this.probesByReading
        ? [{ flags: I2C_M_RD, bytes: new Uint8Array(1) }]
        : [
            ...(hasWritePhase(op) ? [{ flags: 0, bytes: op.write }] : []),
            ...(op.readLength > 0 ? [{ flags: I2C_M_RD, bytes: read }] : []),
          ];
    try {
      await this.send(op.address, messages);
      return read;
    } catch (error) {
      const errno = errnoOf(error);
      if (NACK_ERRNOS.includes(errno)) return undefined;
      if (errno === 'ETIMEDOUT' || errno === 'EAGAIN') throw stalled(this.device.path);
      // Some controllers, such as the Raspberry Pi 5's, cannot send an address alone.
      if (errno !== 'ENOTSUP' || !isProbe || this.probesByReading) throw error;
      this.probesByReading = true;
      return this.attempt(op);
    }
  }

  private async send(address: number, messages: readonly Message[]): Promise<void> {
    const { device } = this;
    const messageBytes = MESSAGE.buffer + device.pointerBytes;
    const list = new DataView(new ArrayBuffer(messages.length * messageBytes));
    for (const [index, { flags, bytes }] of messages.entries()) {
      const at = index * messageBytes;
      list.setUint16(at + MESSAGE.address, address, true);
      list.setUint16(at + MESSAGE.flags, flags, true);
      list.setUint16(at + MESSAGE.length, bytes.length, true);
      this.setPointer(list, at + MESSAGE.buffer, bytes);
    }
    // An `i2c_rdwr_ioctl_data` is a pointer to the messages, and their number.
    const call = new DataView(new ArrayBuffer(2 * device.pointerBytes));
    this.setPointer(call, 0, new Uint8Array(list.buffer));
    call.setUint32(device.pointerBytes, messages.length, true);

    const done = await device.ioctl(I2C_RDWR, new Uint8Array(call.buffer));
    if (done !== messages.length)
      throw protocolError(`${device.path} sent ${done} of ${messages.length} messages.`);
  }

  private setPointer(structure: DataView, at: number, target: Uint8Array): void {
    const address = this.device.addressOf(target);
    if (this.device.pointerBytes === 8) structure.setBigUint64(at, address, true);
    else structure.setUint32(at, Number(address), true);
  }
}

const stalled = (path: string): BusError =>
  unavailable(
    `The bus ${path} is stuck: SDA or SCL stays low. Check the pull-ups, and look for a short to ground.`,
  );
