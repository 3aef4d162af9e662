/** Linux's /dev/spidevB.C, as <linux/spi/spidev.h> defines it. */
import type { Lines } from '../../bus/adapter.ts';
import { unavailable } from '../../bus/error.ts';
import type { BusOp, SpiOp } from '../../bus/ops.ts';
import { oneByOne } from '../driver.ts';
import { errnoOf, kernelError } from './device.ts';
import { LinuxDriver } from './driver.ts';

const SPI_IOC_WR_MODE = 0x40016b01;
/** Mode 0, MSB first, chip select active low. */
const MODE = 0;
const BITS_PER_WORD = 8;

/** An `spi_ioc_transfer`. Its pointers have 64 bits on every machine. */
const TRANSFER = { send: 0, receive: 8, length: 16, speedHz: 20, bitsPerWord: 26, size: 32 };
/** SPI_IOC_MESSAGE holds the size of its argument. */
const messageRequest = (bytes: number): number => 0x40006b00 + (bytes << 16);

/** Each op is one message, through which the kernel holds chip select low. */
export class SpidevDriver extends LinuxDriver {
  protected async synchronize(): Promise<void> {
    const { device } = this;
    await device.open();
    await device.ioctl(SPI_IOC_WR_MODE, Uint8Array.of(MODE)).catch((cause: unknown) => {
      if (errnoOf(cause) !== 'ENOTTY') throw kernelError(device, cause);
      throw unavailable(`${device.path} is not an SPI bus.`, undefined, cause);
    });
  }

  protected execute(ops: readonly BusOp[], signal?: AbortSignal): Promise<Uint8Array[]> {
    return oneByOne(ops, signal, async (op) =>
      op.kind === 'spi' ? this.transfer(op) : new Uint8Array(),
    );
  }

  protected async readLines(): Promise<Lines> {
    throw unavailable('An SPI bus has no I²C lines.');
  }

  private async transfer({ write, readLength }: SpiOp): Promise<Uint8Array> {
    const { device } = this;
    const read = new Uint8Array(readLength);
    const parts = [
      { pointer: TRANSFER.send, bytes: write },
      { pointer: TRANSFER.receive, bytes: read },
    ].filter(({ bytes }) => bytes.length > 0);

    const message = new DataView(new ArrayBuffer(parts.length * TRANSFER.size));
    for (const [index, { pointer, bytes }] of parts.entries()) {
      const at = index * TRANSFER.size;
      message.setBigUint64(at + pointer, device.addressOf(bytes), true);
      message.setUint32(at + TRANSFER.length, bytes.length, true);
      message.setUint32(at + TRANSFER.speedHz, this.config.speedHz, true);
      message.setUint8(at + TRANSFER.bitsPerWord, BITS_PER_WORD);
    }
    try {
      await device.ioctl(messageRequest(message.byteLength), new Uint8Array(message.buffer));
      return read;
    } catch (error) {
      throw kernelError(device, error);
    }
  }
}
