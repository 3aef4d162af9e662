import type { AdapterId } from '../../bus/adapter-ids.ts';
import type { AdapterFacts } from '../facts.ts';

export interface FtdiVariant extends AdapterFacts {
  /** Whether its pins can be told never to drive high. */
  readonly hasDriveZero: boolean;
}

/** The chips with several channels are used on channel A. */
const variant = (id: AdapterId, productIds: number[], hasDriveZero: boolean): FtdiVariant => ({
  id,
  name: id.toUpperCase(),
  ids: productIds.map((productId) => ({ vendorId: 0x0403, productId })),
  kernelModules: ['ftdi_sio'],
  hasDriveZero,
  capabilities: {
    speedsHz: { i2c: [100_000, 400_000], spi: [100_000, 500_000, 1_000_000, 3_000_000] },
    logicVolts: 3.3,
    raisesI2c: !hasDriveZero,
    // Outside MPSSE mode the chip is a UART, and AD0, AD2 and AD4 are its outputs.
    raisesI2cUntilOpened: true,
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

/** The later ids are the HP parts, which add USB power delivery, and the automotive FT4232HA. */
export const FTDI_VARIANTS = [
  variant('ft232h', [0x6014, 0x6044, 0x6045], true),
  variant('ft2232h', [0x6010, 0x6040, 0x6042], false),
  variant('ft4232h', [0x6011, 0x6041, 0x6043, 0x6048], false),
] as const;
