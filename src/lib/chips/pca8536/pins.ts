/** PCA8536 Table 3 and PCA8546 Table 4. */
import type { WiringRow } from '../../model/chip.ts';
import type { Setup } from '../../model/setup.ts';
import { straps } from '../shared/straps.ts';
import {
  clockRow,
  decoupling,
  I2C_PULL_UP,
  PULL_UP,
  supplyRow,
  vlcdSupplyRow,
} from '../shared/wiring-rows.ts';

export const FIRST_ADDRESS = 0x38;

export const wiring = (setup: Setup): WiringRow[] => [
  ...((setup.bus === 'i2c'
    ? [
        {
          pin: 'SCL (41)',
          signal: 'scl',
          ...I2C_PULL_UP,
          note: `${I2C_PULL_UP.note}; the A type has I²C`,
        },
        { pin: 'SDA (42)', signal: 'sda', ...I2C_PULL_UP },
        ...straps(['A0 (40)'], setup.address - FIRST_ADDRESS, 'Address'),
      ]
    : [
        { pin: 'SCL (41)', signal: 'sck', note: 'The B type has SPI' },
        { pin: 'SDI (42)', signal: 'mosi' },
        { pin: 'CE (40)', signal: 'cs' },
      ]) satisfies WiringRow[]),
  setup.controlPins
    ? { pin: 'RESET (43)', signal: 'reset', ...PULL_UP }
    : { pin: 'RESET (43)', to: 'VDD' },
  { pin: 'VSS (44)', signal: 'ground' },
  { ...supplyRow('VDD (45)', 'VDD', setup.vddVolts), ...decoupling('100 nF') },
  setup.clock === 'external'
    ? { ...clockRow('OSCCLK (46)', setup), note: 'Swings from VSS to VDD' }
    : { pin: 'OSCCLK (46)', to: 'open' },
  {
    ...vlcdSupplyRow('VLCD (47)'),
    capacitor: '100 nF',
    note: 'At least VDD, and switched together with it; 100 nF to VSS',
  },
];

/** The sixteen pins that the backplane swap moves. Backplanes 4 to 7 are segments where unused. */
export function pinout(swapped: boolean, backplanes: number): { pin: number; job: string }[] {
  const eight = [0, 1, 2, 3, 4, 5, 6, 7];
  const commons = eight.map((n) => (n < backplanes ? `BP${n}` : `S${47 - n}`));
  const segments = eight.map((n) => `S${32 + n}`);
  const jobs = swapped ? [...segments, ...commons.toReversed()] : [...commons, ...segments];
  return jobs.map((job, index) => ({ pin: index < 8 ? 12 + index : 24 + index, job }));
}
