/** What the virtual module of a rig really does, whatever its session believes. */
import { expect } from 'vitest';
import { moduleCells } from '../../src/lib/model/visible-cells.ts';
import { targetFields } from '../../src/lib/planning/target.ts';

/** The first segment pins of a PCA8536 may be backlight outputs, which show no picture. */
export const OUTPUT_PINS = 6;

/** Every chip holds all the settings, and the rig's checker is on the glass. */
export function expectWhollySetUp({ chip, setup, bench, module }) {
  const { state, driven } = module.view();
  for (const { registers } of [state, ...state.followers])
    expect(registers.knownFields()).toMatchObject(targetFields(chip, setup, bench.view.settings));
  expect(moduleCells(chip, state)[0].slice(OUTPUT_PINS).join('')).toMatch(/^(10)+1?$/);
  expect([driven, bench.view.phase, ...module.hazards]).toEqual([true, 'running']);
}

/** Display and pump are off, and no PWM runs: mode 3, without PD (PCA8536 Tables 9 and 17). */
export function expectAtRest({ chip, module, field }) {
  const pwm = chip.outputs?.channels.filter(({ mode }) => field(mode) === 3 && !field('PD')) ?? [];
  const pump = chip.pump ? field(chip.pump.enable) : 0;
  expect([module.view().driven, pump, pwm.length], 'shown as off').toEqual([false, 0, 0]);
}
