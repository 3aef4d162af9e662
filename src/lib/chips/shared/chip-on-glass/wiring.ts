/** The pins that the chip-on-glass drivers share (PCA8539 Table 3, PCA8530 Table 4). */
import type { WiringRow } from '../../../model/chip.ts';
import type { Setup } from '../../../model/setup.ts';
import { straps } from '../straps.ts';

/** `addressPins` are named from bit 0 up, and count from `firstAddress`. */
export function busWiring(setup: Setup, addressPins: string[], firstAddress: number): WiringRow[] {
  if (setup.bus === 'spi') {
    return [
      { pin: 'SCL', signal: 'sck' },
      { pin: 'SDI', signal: 'mosi' },
      { pin: 'SDO', signal: 'miso' },
      { pin: 'CE', signal: 'cs', note: '10 kΩ to VDD' },
      { pin: 'IFS', to: 'VSS', note: 'Selects SPI' },
      { pin: [...addressPins, 'SDAOUT'].join(', '), to: 'VSS', note: 'Unused on SPI' },
    ];
  }
  return [
    { pin: 'SCL', signal: 'scl', note: 'Pull-up to VDD' },
    { pin: 'SDAIN', signal: 'sda', note: 'Pull-up to VDD' },
    setup.ignoreAck
      ? { pin: 'SDAOUT', to: 'open', note: 'No ACK and no reads' }
      : { pin: 'SDAOUT', to: 'SDAIN', note: 'Carries ACK and reads' },
    { pin: 'IFS, CE', to: 'VDD', note: 'IFS selects I²C' },
    ...straps(addressPins, setup.address - firstAddress, 'Address'),
    { pin: 'SDO', to: 'open' },
  ];
}

/** PCA8539 §8.3. */
function vddWiring({ vddVolts, vdd2Volts = vddVolts }: Setup, analogPins: string): WiringRow[] {
  if (vdd2Volts === vddVolts)
    return [{ pin: `VDD1, ${analogPins}`, to: `${vddVolts} V supply`, note: '300 nF or more' }];
  return [
    { pin: 'VDD1', to: `${vddVolts} V supply`, note: 'VDD in this table; 100 nF or more' },
    { pin: analogPins, to: `${vdd2Volts} V supply`, note: '100 nF or more' },
  ];
}

/** `analogPins` are the ones that VDD2 feeds. */
export const supplyWiring = (setup: Setup, analogPins: string): WiringRow[] => [
  { pin: 'VSS1 to VSS3', signal: 'ground' },
  ...vddWiring(setup, analogPins),
  setup.supply === 'internal'
    ? { pin: 'VLCDIN, VLCDSENSE', to: 'VLCDOUT', note: '300 nF to 1 µF to VSS' }
    : { pin: 'VLCDIN', to: 'V_LCD supply', note: '300 nF to VSS; VLCDOUT and VLCDSENSE open' },
  setup.clock === 'internal'
    ? {
        pin: 'OSC',
        to: 'VSS',
        note: setup.cascade > 1 ? 'Internal clock, on the master' : 'Internal clock; CLK open',
      }
    : { pin: 'OSC', to: 'VDD', note: `External clock of ${setup.clockHz} Hz on CLK` },
  setup.controlPins
    ? { pin: 'RST', signal: 'reset', note: '10 kΩ to VDD' }
    : { pin: 'RST', to: 'VDD' },
  { pin: 'T1, T2', to: 'VSS', note: 'Test pins' },
];
