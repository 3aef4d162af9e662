/** PCA8536 Table 3 and PCA8546 Table 4. */
import type { WiringRow } from '../../model/chip.ts';
import type { Setup } from '../../model/setup.ts';
import { straps } from '../shared/straps.ts';

export const FIRST_ADDRESS = 0x38;

export const wiring = (setup: Setup): WiringRow[] => [
  ...((setup.bus === 'i2c'
    ? [
        { pin: 'SCL (41)', signal: 'scl', note: 'Pull-up to VDD; the A type has I²C' },
        { pin: 'SDA (42)', signal: 'sda', note: 'Pull-up to VDD' },
        ...straps(['A0 (40)'], setup.address - FIRST_ADDRESS, 'Address'),
      ]
    : [
        { pin: 'SCL (41)', signal: 'sck', note: 'The B type has SPI' },
        { pin: 'SDI (42)', signal: 'mosi' },
        { pin: 'CE (40)', signal: 'cs' },
      ]) satisfies WiringRow[]),
  setup.controlPins
    ? { pin: 'RESET (43)', signal: 'reset', note: '10 kΩ to VDD' }
    : { pin: 'RESET (43)', to: 'VDD' },
  { pin: 'VSS (44)', signal: 'ground' },
  { pin: 'VDD (45)', to: `${setup.vddVolts} V supply`, note: '100 nF or more' },
  setup.clock === 'external'
    ? { pin: 'OSCCLK (46)', to: `${setup.clockHz} Hz clock`, note: 'From VSS to VDD' }
    : { pin: 'OSCCLK (46)', to: 'open' },
  { pin: 'VLCD (47)', to: 'V_LCD supply', note: 'VDD or more, on and off with it; 100 nF' },
];

/** The sixteen pins that the backplane swap moves. Backplanes 4 to 7 are segments where unused. */
export function pinout(swapped: boolean, backplanes: number): { pin: number; job: string }[] {
  const eight = [0, 1, 2, 3, 4, 5, 6, 7];
  const commons = eight.map((n) => (n < backplanes ? `BP${n}` : `S${47 - n}`));
  const segments = eight.map((n) => `S${32 + n}`);
  const jobs = swapped ? [...segments, ...commons.toReversed()] : [...commons, ...segments];
  return jobs.map((job, index) => ({ pin: index < 8 ? 12 + index : 24 + index, job }));
}
