import type { AdapterFacts } from '../facts.ts';

export const PRODUCT_IDS = { bus: 0x5512, uart: 0x5523, printer: 0x5584 };

export const CH341: AdapterFacts = {
  id: 'ch341',
  name: 'CH341A',
  ids: Object.values(PRODUCT_IDS).map((productId) => ({
    vendorId: 0x1a86,
    productId,
    isWrongMode: productId !== PRODUCT_IDS.bus,
  })),
  kernelModules: ['spi-ch341', 'ch341'],
  warning:
    'The common black CH341A boards put 5 V on their signals, even though the socket says 3.3 V. Software cannot detect this. Measure the idle SCL pin before you connect a module.',
  capabilities: {
    speedsHz: { i2c: [100_000, 400_000], spi: [1_500_000] },
    pins: {
      ground: 'GND',
      scl: 'SCL',
      sda: 'SDA',
      reset: 'D1 (CS1)',
      powerDown: 'D2 (CS2)',
      cs: 'D0 (CS0)',
      sck: 'D3 (SCK)',
      mosi: 'D5 (MOSI)',
      miso: 'D7 (MISO)',
    },
    logicVolts: undefined,
    raisesI2c: true,
    canIgnoreAck: true,
    waitsForClock: false,
  },
};
