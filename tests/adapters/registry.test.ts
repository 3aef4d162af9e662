import { expect, test } from 'vitest';
import { VIRTUAL_ADAPTER_IDS } from '../../src/lib/adapters/facts.ts';
import { EMULATION } from '../../src/lib/bus/adapter-ids.ts';
import { findChip } from '../../src/lib/chips/registry.ts';
import { NODE_ADAPTERS } from '../../src/lib/devices/node/list.ts';
import { Refusal } from '../../src/lib/model/finding.ts';
import { defaultSetup } from '../../src/lib/planning/defaults.ts';
import { virtualHardware } from '../../src/lib/sim/virtual-bench.ts';
import { VirtualClock } from '../../src/lib/sim/virtual-clock.ts';

test('every id has one driver', () => {
  expect(NODE_ADAPTERS.map(({ id }) => id).sort()).toEqual(Object.keys(EMULATION).sort());
});

test('the virtual bench offers the released ids', () => {
  expect(VIRTUAL_ADAPTER_IDS).toEqual(['ft232h', 'ch341', 'mcp2221']);
});

test.each(['bridge-5v', 'constructor'])('an emulator of %s is refused', (adapter) => {
  const chip = findChip('PCA8539');
  const emulate = () => virtualHardware(chip, defaultSetup(chip), new VirtualClock(), { adapter });
  expect(emulate).toThrow(Refusal);
  expect(emulate).toThrow(`There is no emulator for "${adapter}". These have one: ft232h,`);
});
