import type { AdapterFacts } from '../facts.ts';

export interface FtdiVariant extends AdapterFacts {
  /** The major part of bcdDevice. */
  readonly version: number;
  /** Whether its pins can be told never to drive high. */
  readonly hasDriveZero: boolean;
}

/** The chips with several channels are used on channel A. */
const variant = (
  name: string,
  productId: number,
  version: number,
  hasDriveZero: boolean,
): FtdiVariant => ({
  id: name.toLowerCase(),
  name,
  ids: [{ vendorId: 0x0403, productId }],
  kernelModules: ['ftdi_sio'],
  version,
  hasDriveZero,
  capabilities: {
    speedsHz: { i2c: [100_000, 400_000], spi: [100_000, 500_000, 1_000_000, 3_000_000] },
    logicVolts: 3.3,
    raisesI2c: !hasDriveZero,
    canIgnoreAck: true,
    waitsForClock: false,
    pins: {
      ground: 'GND',
      scl: 'AD0',
      sda: 'AD1 + AD2',
      reset: 'AD4',
      powerDown: 'AD5',
      sck: 'AD0',
      mosi: 'AD1',
      miso: 'AD2',
      cs: 'AD3',
    },
  },
});

export const FTDI_VARIANTS = [
  variant('FT232H', 0x6014, 9, true),
  variant('FT2232H', 0x6010, 7, false),
  variant('FT4232H', 0x6011, 8, false),
] as const;
