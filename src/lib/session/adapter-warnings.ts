/** Where an adapter's levels or timing do not suit a module. */
import type { AdapterFacts } from '../adapters/facts.ts';
import type { Chip } from '../model/chip.ts';
import type { Setup } from '../model/setup.ts';
import { exceeds } from '../model/vlcd.ts';

/** PCA8539 Table 38: an input is high from 0.7 × VDD, and takes up to VDD + 0.3 V. */
const HIGH_RATIO = 0.7;
const OVER_VDD_VOLTS = 0.3;

export const adapterWarnings = (adapter: AdapterFacts, chip: Chip, setup: Setup): string[] =>
  [
    levelWarning(adapter, chip, setup),
    inputWarning(adapter, setup),
    speedWarning(adapter, setup),
    stretchWarning(adapter, chip),
  ].filter((it) => it !== undefined);

function inputWarning({ name, capabilities }: AdapterFacts, setup: Setup): string | undefined {
  const { inputMaxVolts = Infinity } = capabilities;
  if (!exceeds(setup.vddVolts, inputMaxVolts)) return undefined;
  const danger = `The pins of the ${name} tolerate ${inputMaxVolts} V at most`;
  return setup.bus === 'i2c'
    ? `${danger}, so do not pull them up to ${setup.vddVolts} V. Put a level shifter in the I²C lines.`
    : `${danger}, so do not let ${setup.vddVolts} V reach them from SDO or a pull-up.`;
}

function speedWarning({ name, capabilities }: AdapterFacts, setup: Setup): string | undefined {
  const { i2cInSpecUpToHz = Infinity } = capabilities;
  return setup.bus === 'i2c' && setup.speedHz > i2cInSpecUpToHz
    ? `At ${setup.speedHz / 1000} kHz the ${name} keeps SCL low for less time than I²C requires. Use ${i2cInSpecUpToHz / 1000} kHz.`
    : undefined;
}

const stretchWarning = (adapter: AdapterFacts, chip: Chip): string | undefined =>
  chip.mayStretchClock && !adapter.capabilities.waitsForClock
    ? `The ${chip.id} may stretch SCL, especially with power saving on, and the ${adapter.name} does not support clock stretching. Leave power saving off, or use the bridge.`
    : undefined;

/** Whether the pins that the adapter drives high suit the module's logic supply. */
function levelWarning(adapter: AdapterFacts, chip: Chip, setup: Setup): string | undefined {
  const { logicVolts, raisesI2c, raisesI2cUntilOpened } = adapter.capabilities;
  const { vddVolts } = setup;
  if (Number.isNaN(vddVolts)) return undefined;
  const maxVolts = vddVolts + OVER_VDD_VOLTS;
  const { i2cMaxVolts = maxVolts } = chip;
  const driven = [
    setup.bus === 'spi' && { name: 'the SPI lines', maxVolts },
    setup.bus === 'i2c' && raisesI2c && { name: 'the I²C lines', maxVolts: i2cMaxVolts },
    setup.controlPins && { name: 'the control pins', maxVolts },
    setup.clockFromAdapter && { name: 'the clock', maxVolts },
  ].flatMap((lines) => lines || []);
  const list = (lines: typeof driven): string =>
    new Intl.ListFormat('en-GB').format(lines.map(({ name }) => name));

  if (logicVolts === undefined) {
    return driven.length > 0
      ? `This board may run on 3.3 or 5 V. Check that ${list(driven)} suit a chip on ${vddVolts} V.`
      : undefined;
  }
  const isTooLow = logicVolts < HIGH_RATIO * vddVolts;
  const unsuited = driven.filter((lines) => isTooLow || exceeds(logicVolts, lines.maxVolts));
  if (unsuited.length > 0) {
    return `The ${adapter.name} drives ${logicVolts} V, which is too ${isTooLow ? 'low' : 'high'} for a chip on ${vddVolts} V. Put a level shifter in ${list(unsuited)}.`;
  }
  if (setup.bus === 'i2c' && raisesI2cUntilOpened && exceeds(logicVolts, i2cMaxVolts)) {
    return `Until it is opened, the ${adapter.name} drives ${logicVolts} V on SCL and SDA, which is too high for a chip on ${vddVolts} V. Put a level shifter in the I²C lines.`;
  }
  const isPulledToVdd = setup.bus === 'i2c' && !raisesI2c;
  return isPulledToVdd && vddVolts < HIGH_RATIO * logicVolts
    ? `The ${adapter.name} may not read ${vddVolts} V as high. Put a level shifter in the I²C lines.`
    : undefined;
}
