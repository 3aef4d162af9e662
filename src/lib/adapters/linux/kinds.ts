/** The buses of a Linux board, such as a Raspberry Pi. No browser can reach them. */
import type { Adapter, BusConfig, Capabilities } from '../../bus/adapter.ts';
import type { AdapterFacts } from '../facts.ts';
import type { LinuxDevice } from './device.ts';
import { I2cDevDriver } from './i2c-dev.ts';
import { SpidevDriver } from './spidev.ts';

export interface LinuxKind extends AdapterFacts {
  readonly api: 'linux';
  /** Matches the names that the kernel gives such a bus in /dev. */
  readonly fileName: RegExp;
  open(device: LinuxDevice, config: BusConfig): Promise<Adapter>;
}

const ANY_BOARD = {
  logicVolts: undefined,
  raisesI2c: true,
  // A Raspberry Pi claims to ignore a NACK, but stops at it and only hides the error.
  canIgnoreAck: false,
  waitsForClock: false,
} satisfies Partial<Capabilities>;

const I2C_DEV: LinuxKind = {
  api: 'linux',
  id: 'i2c-dev',
  name: 'Linux I²C bus',
  ids: [],
  fileName: /^i2c-\d+$/,
  capabilities: {
    ...ANY_BOARD,
    // The speed is fixed at boot. This one is the usual default, and only dates a trace's lines.
    speedsHz: { i2c: [100_000] },
    pins: { ground: 'GND', scl: 'SCL', sda: 'SDA' },
  },
  open: (device, config) => new I2cDevDriver(I2C_DEV, device, config).open(),
};

const SPIDEV: LinuxKind = {
  api: 'linux',
  id: 'spidev',
  name: 'Linux SPI bus',
  ids: [],
  fileName: /^spidev\d+\.\d+$/,
  capabilities: {
    ...ANY_BOARD,
    speedsHz: { spi: [100_000, 500_000, 1_000_000, 3_000_000] },
    pins: { ground: 'GND', sck: 'SCLK', mosi: 'MOSI', miso: 'MISO', cs: 'CE' },
  },
  open: (device, config) => new SpidevDriver(SPIDEV, device, config).open(),
};

export const LINUX_ADAPTERS: readonly LinuxKind[] = [I2C_DEV, SPIDEV];
