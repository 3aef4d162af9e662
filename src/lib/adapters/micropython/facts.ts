import type { AdapterFacts } from '../facts.ts';
import { ALL_ROLES, boardOf, pinId, pinLabel, type PinChoice } from './pins.ts';

export function microPythonFacts(choice: PinChoice): AdapterFacts {
  const labels = ALL_ROLES.flatMap((role) => {
    const id = pinId(choice.pins[role]);
    return id === undefined ? [] : [[role, pinLabel(boardOf(choice), id)]];
  });
  return {
    id: 'micropython',
    name: 'MicroPython board',
    // A board may have USB ids of its own, or those of any USB serial chip.
    ids: [],
    capabilities: {
      // Software makes both clocks, with half periods of whole microseconds. The next I²C rate up
      // would hold SCL low for 1 µs, and Fast-mode needs 1.3.
      speedsHz: { i2c: [100_000, 250_000], spi: [100_000, 250_000, 500_000] },
      pins: { ground: 'GND', ...Object.fromEntries(labels) },
      logicVolts: 3.3,
      inputMaxVolts: 3.6,
      raisesI2c: false,
      canIgnoreAck: true,
      waitsForClock: true,
    },
  };
}
