/** The pins that the chip-on-glass drivers share (PCA8539 Table 3, PCA8530 Table 4). */
import type { WiringRow } from '../../../model/chip.ts';
import type { Setup } from '../../../model/setup.ts';
import { straps } from '../straps.ts';
import {
  clockRow,
  decoupling,
  I2C_PULL_UP,
  PULL_UP,
  supplyRow,
  vlcdSupplyRow,
} from '../wiring-rows.ts';

/** `addressPins` are named from bit 0 up, and count from `firstAddress`. */
export function busWiring(setup: Setup, addressPins: string[], firstAddress: number): WiringRow[] {
  if (setup.bus === 'spi') {
    return [
      { pin: 'SCL', signal: 'sck' },
      { pin: 'SDI', signal: 'mosi' },
      setup.reads === 'none'
        ? { pin: 'SDO', to: 'open', note: 'No reads' }
        : { pin: 'SDO', signal: 'miso' },
      { pin: 'CE', signal: 'cs', ...PULL_UP },
      { pin: 'IFS', to: 'VSS', note: 'Selects SPI' },
      { pin: [...addressPins, 'SDAOUT'].join(', '), to: 'VSS', note: 'Unused on SPI' },
    ];
  }
  return [
    { pin: 'SCL', signal: 'scl', ...I2C_PULL_UP },
    { pin: 'SDAIN', signal: 'sda', ...I2C_PULL_UP },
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
  if (Object.is(vdd2Volts, vddVolts))
    return [{ ...supplyRow(`VDD1, ${analogPins}`, 'VDD', vddVolts), ...decoupling('300 nF') }];
  return [
    {
      ...supplyRow('VDD1', 'VDD', vddVolts),
      capacitor: '100 nF',
      note: 'Called VDD here; 100 nF or more to VSS',
    },
    { ...supplyRow(analogPins, 'VDD2', vdd2Volts), ...decoupling('100 nF') },
  ];
}

/** `analogPins` are the ones that VDD2 feeds. */
export const supplyWiring = (setup: Setup, analogPins: string): WiringRow[] => [
  { pin: 'VSS1 to VSS3', signal: 'ground' },
  ...vddWiring(setup, analogPins),
  setup.supply === 'internal'
    ? {
        pin: 'VLCDIN, VLCDSENSE',
        to: 'VLCDOUT',
        capacitor: '300 nF',
        note: '300 nF to 1 µF to VSS',
      }
    : {
        ...vlcdSupplyRow('VLCDIN'),
        capacitor: '300 nF',
        note: '300 nF to VSS; VLCDOUT and VLCDSENSE open',
      },
  setup.clock === 'internal'
    ? {
        pin: 'OSC',
        to: 'VSS',
        note: setup.cascade > 1 ? 'Internal clock, on the master' : 'Internal clock; CLK open',
      }
    : { pin: 'OSC', to: 'VDD', note: 'Selects the external clock' },
  ...(setup.clock === 'external' ? [clockRow('CLK', setup)] : []),
  setup.controlPins ? { pin: 'RST', signal: 'reset', ...PULL_UP } : { pin: 'RST', to: 'VDD' },
  { pin: 'T1, T2', to: 'VSS', note: 'Test pins' },
];
