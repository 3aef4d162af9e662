import type { AdapterId } from '../../bus/adapter-ids.ts';
import type { AdapterFacts } from '../facts.ts';

export interface BridgeBoard extends AdapterFacts {
  readonly megahertz: number;
  readonly volts: number;
}

const board = (
  id: AdapterId,
  name: string,
  megahertz: number,
  volts: number,
  baudRates: number[],
): BridgeBoard => ({
  id,
  name,
  megahertz,
  volts,
  // These boards come with many different USB serial chips.
  ids: [],
  firmware: { file: `firmware/bridge-${megahertz}mhz.hex`, megahertz, baudRates },
  capabilities: {
    speedsHz: { i2c: [100_000, 400_000], spi: [125_000, 500_000, 1_000_000, 2_000_000] },
    pins: {
      ground: 'GND',
      scl: 'A5',
      sda: 'A4',
      reset: 'D8',
      powerDown: 'D7',
      clock: 'D9',
      adc: 'A0',
      cs: 'D10',
      mosi: 'D11',
      miso: 'D12',
      sck: 'D13',
    },
    logicVolts: volts,
    adcVolts: volts,
    raisesI2c: false,
    canIgnoreAck: true,
    waitsForClock: true,
  },
});

/** Bootloaders listen at 115200 baud on an Uno, and at 57600 on older Nanos and most Pro Minis. */
export const BRIDGE_BOARDS = [
  board('bridge-5v', 'Uno/Nano bridge', 16, 5, [115_200, 57_600]),
  board('bridge-3v3', 'Pro Mini bridge', 8, 3.3, [57_600, 115_200]),
];
