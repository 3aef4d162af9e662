import { expect } from 'vitest';
import { findChip } from '../../src/lib/chips/registry.ts';
import { ramRows } from '../../src/lib/model/ram.ts';
import { defaultSetup } from '../../src/lib/planning/defaults.ts';
import { virtualHardware } from '../../src/lib/sim/virtual-bench.ts';
import { VirtualClock } from '../../src/lib/sim/virtual-clock.ts';

const chip = findChip('PCA8539');

export const pca8539On = (bus, options, clock = new VirtualClock()) => ({
  clock,
  ...virtualHardware(chip, defaultSetup(chip, bus), clock, options),
});

/** Checksum 15h, display on, pump at × 3 and ready, VLCD 134, and the reset flag not cleared. */
export const LIT_STATUS = '15 08 07 80 12 86 00 00 00 06';

export function expectLit({ module }) {
  const { driven, vlcdVolts, state } = module.view();
  expect([driven, vlcdVolts, ramRows(chip, state)[0].slice(0, 5)]).toEqual([true, 8.02, '10101']);
}
