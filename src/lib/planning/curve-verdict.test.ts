import { expect, test } from 'vitest';
import { findChip } from '../chips/registry.ts';
import { resetRegisters } from '../model/fields.ts';
import { judgeCurve } from './curve-verdict.ts';

const chip = findChip('PCA8539');
/** Code 134 is 8.02 V (equation 1), at every temperature while compensation is off. */
const FLAT = resetRegisters(chip).with({ VLCD: 134, CPC: 1, TCE: 0 });
const judged = (...points) => judgeCurve(chip, chip.sensor, FLAT, 3.3, points);

test('without Min and Max, a curve is close within 2 %', () => {
  expect(judged({ celsius: 0, volts: 8.1 }, { celsius: 50, volts: 7.96 })).toEqual({
    report: 'The error is 71 mV RMS, and at most 80 mV, at 0 °C.',
    isClose: true,
  });
  expect(judged({ celsius: 0, volts: 8.3 }).isClose).toBe(false);
});

test('a wide band allows more, and a narrow one less', () => {
  expect(judged({ celsius: 0, volts: 8.3, minVolts: 8, maxVolts: 8.6 })).toEqual({
    report: expect.stringContaining('within Min and Max at every point'),
    isClose: true,
  });
  expect(
    judged({ celsius: 0, volts: 8.1, minVolts: 8.05 }, { celsius: 70, volts: 7.95, maxVolts: 8 }),
  ).toEqual({
    report: expect.stringContaining('30 mV below Min at 0 °C and 20 mV above Max at 70 °C.'),
    isClose: false,
  });
});

test('a limit on the other side excuses nothing', () => {
  expect(judged({ celsius: 0, volts: 8.3, maxVolts: 8.6 }).isClose).toBe(false);
});
