import { expect, test } from 'vitest';
import { blankForm } from '../../../../tests/support/blank-form.ts';
import { findAdapter } from '../../adapters/registry.ts';
import { findChip } from '../../chips/registry.ts';
import { withAdapter, withSetup, wiringWarnings } from './form.ts';

const warnings = (chipId, adapterId, setup) =>
  wiringWarnings(
    withSetup(withAdapter(blankForm(findChip(chipId)), findAdapter(adapterId), true), setup),
  );

// PCA8539 Table 38, PCA8534A Table 20.
test('SCL and SDA take 5.5 V whatever VDD is, and other inputs only VDD + 0.3 V', () => {
  expect(warnings('PCA8539', 'ft2232h', { vddVolts: 2.5 })).toEqual([]);
  expect(warnings('PCA8534A', 'ft2232h', { vddVolts: 1.8 })).toEqual([]);
  expect(warnings('PCA8539', 'ft2232h', { vddVolts: 2.5, controlPins: true })).toEqual([
    expect.stringMatching(/too high.* in the control pins\.$/),
  ]);
  expect(warnings('PCA8539', 'ft232h', { vddVolts: 2.5, bus: 'spi' })).toEqual([
    expect.stringContaining('too high'),
  ]);
});

test('an I2CDriver starts at 100 kHz, and 400 kHz is warned of', () => {
  expect(warnings('PCA8539', 'i2cdriver', {})).toEqual([]);
  expect(warnings('PCA8539', 'i2cdriver', { speedHz: 400_000 })).toEqual([
    expect.stringContaining('Use 100 kHz'),
  ]);
});

test('a MicroPython board is not to be pulled up to 5 V', () => {
  expect(warnings('PCA8539', 'micropython', { vddVolts: 3.3, vdd2Volts: 5 })).toEqual([]);
  expect(warnings('PCA8539', 'micropython', { vddVolts: NaN })).toEqual([]);
  expect(warnings('PCA8539', 'micropython', { vddVolts: 5 })).toEqual([
    expect.stringMatching(/3.6 V at most, so do not pull them up to 5 V/),
  ]);
  expect(warnings('PCA8539', 'micropython', { vddVolts: 4.5, bus: 'spi' })).toEqual([
    expect.stringContaining('from SDO'),
  ]);
});

test('the levels go by the logic supply, not by VDD2', () => {
  expect(warnings('PCA8539', 'ft232h', { bus: 'spi', vdd2Volts: 5 })).toEqual([]);
  expect(warnings('PCA8539', 'ft232h', { bus: 'spi', vddVolts: 5, vdd2Volts: 3.3 })).toEqual([
    expect.stringContaining('too low'),
  ]);
});
