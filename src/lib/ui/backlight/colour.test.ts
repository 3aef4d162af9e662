import { expect, test } from 'vitest';
import { findChip } from '../../chips/registry.ts';
import { resetRegisters } from '../../model/fields.ts';
import { backlightOf } from './colour.ts';

const chip = findChip('PCA8536');

test.each([
  [{}, undefined],
  [{ GPM0: 2, GPO0: 0, PWM1: 64 }, undefined],
  [{ GPM3: 2, GPO3: 1, GPM4: 3, PWM4: 64 }, '#ff8000'],
  [{ GPM0: 2, GPO0: 1, GPM5: 3, PWM5: 32, PWMI: 1 }, '#ff00bf'],
])('the outputs %o give the backlight %s', (fields, colour) => {
  expect(backlightOf(chip.outputs, resetRegisters(chip).with(fields))).toBe(colour);
});
