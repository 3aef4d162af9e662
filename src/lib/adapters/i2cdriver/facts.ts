import type { AdapterFacts } from '../facts.ts';

export const I2CDRIVER: AdapterFacts = {
  id: 'i2cdriver',
  name: 'I2CDriver',
  ids: [{ vendorId: 0x0403, productId: 0x6015 }],
  capabilities: {
    speedsHz: { i2c: [100_000, 400_000] },
    // At 400 kHz SCL is low for about 0.9 µs (calculated), where Fast-mode requires 1.3 µs.
    i2cInSpecUpToHz: 100_000,
    pins: { ground: 'GND', scl: 'SCL', sda: 'SDA' },
    logicVolts: 3.3,
    raisesI2c: true,
    canIgnoreAck: true,
    waitsForClock: true,
  },
};
