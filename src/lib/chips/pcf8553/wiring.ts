/** PCF8553 Table 3. */
import type { Chip, WiringRow } from '../../model/chip.ts';
import type { Setup } from '../../model/setup.ts';
import { straps } from '../shared/straps.ts';
import { clockRow, I2C_PULL_UP, supplyRow, vlcdSupplyRow } from '../shared/wiring-rows.ts';

const I2C: WiringRow[] = [
  { pin: 'SCL', signal: 'scl', ...I2C_PULL_UP },
  { pin: 'SDA', signal: 'sda', ...I2C_PULL_UP },
];

/**
 * SDIO goes both ways. An adapter keeps driving MOSI during a read, so the chip has to outdo it.
 */
const SPI: WiringRow[] = [
  { pin: 'SCL', signal: 'sck' },
  {
    pin: 'SDIO',
    signal: 'mosi',
    seriesResistor: '4.7 kΩ',
    note: 'Through 4.7 kΩ, for up to 1 MHz',
  },
  { pin: 'SDIO (same pin)', signal: 'miso', note: 'Directly' },
  { pin: 'CE', signal: 'cs' },
];

/** `hasBothBuses` is for a chip on which a pin chooses the bus. The others come in two types. */
export function wiring({ addresses }: Chip, setup: Setup, hasBothBuses: boolean): WiringRow[] {
  const isI2c = setup.bus === 'i2c';
  const rows: WiringRow[] = [...(isI2c ? I2C : SPI)];
  if (isI2c && addresses.length > 1)
    rows.push(...straps(['A0', 'A1'], setup.address - addresses[0], 'Address'));
  if (hasBothBuses) {
    rows.push(
      { pin: 'IFS', to: isI2c ? 'VSS' : 'VDD', note: 'Chooses the bus' },
      { pin: 'PORE', to: 'VDD', note: 'Enables the power-on reset' },
      setup.controlPins ? { pin: 'RST', signal: 'reset' } : { pin: 'RST', to: 'VDD' },
    );
  } else {
    rows.push({ pin: 'RST, PORE', to: 'VDD', note: 'Where the package has them' });
  }
  return [
    ...rows,
    { pin: 'VSS', signal: 'ground' },
    supplyRow('VDD', 'VDD', setup.vddVolts),
    { ...vlcdSupplyRow('VLCD'), note: 'Never on without VDD' },
    setup.clock === 'external' ? clockRow('CLK', setup) : { pin: 'CLK', to: 'open' },
  ];
}
