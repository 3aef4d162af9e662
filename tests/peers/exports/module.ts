/** The modules that exports are tried on, and what each has to look like afterwards. */
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect } from 'vitest';
import { CHIPS, findChip } from '../../../src/lib/chips/registry.ts';
import { comparedWith } from '../../../src/lib/files/profiles/facts.ts';
import { contentFrom } from '../../../src/lib/files/profiles/profile.ts';
import { chipsOf } from '../../../src/lib/model/state.ts';
import { moduleCells } from '../../../src/lib/model/visible-cells.ts';
import { defaultSettings, defaultSetup } from '../../../src/lib/planning/defaults.ts';
import { ByteBus } from '../../../src/lib/sim/byte-bus.ts';
import { VirtualModule } from '../../../src/lib/sim/module.ts';

/** Every chip on each of its buses, and the set-ups that change how RAM is addressed. */
export const MODULES = [
  ...CHIPS.flatMap(({ id, maxSpeedHz }) => Object.keys(maxSpeedHz).map((bus) => [id, { bus }])),
  ['PCA8539', { controlPins: true, clock: 'external', supply: 'external' }],
  ['PCA8539', { settings: { fields: { I_D: 0, TCE: 1, TSB: 2 } } }],
  ['PCA8530', { cascade: 2, settings: { fields: { M: 6 } } }],
  ['PCA8534A', { cascade: 10, settings: { fields: { M: 3 } } }],
  ['PCA8534A', { settings: { fields: { M: 1 } } }],
  ['PCA8536', { settings: { fields: { M: 1 } } }],
];

/** It does not repeat within a frame, so a burst that lands in the wrong place shows. */
const SPECKLES = (x, y) => ((x * x * 31 + x * y * 17 + y * 101) % 257) % 2 === 1;

export function profileFor(id, { settings = {}, glass = {}, ...wiring } = {}) {
  const chip = findChip(id);
  const setup = { ...defaultSetup(chip, wiring.bus), ...wiring };
  const parts = { chip, setup, settings: { ...defaultSettings(chip, setup), ...settings } };
  return { ...parts, name: 'A */ #error "\n??/ \\', glass, content: contentFrom(SPECKLES, parts) };
}

/** A virtual module on a bus, where only traffic and waits make time pass. */
export function moduleOnBus({ chip, setup }) {
  const clock = { nowUs: () => 0 };
  const module = new VirtualModule(chip, setup, clock);
  const bus = new ByteBus(module, { outputOpen: setup.ignoreAck }, chip.maxSpeedHz);
  clock.nowUs = () => bus.timeUs;
  return { module, bus, wait: (ms) => bus.waitUntil(bus.timeUs + ms * 1000) };
}

/** Does what a person has to do before a start-up. */
export function supply(module, { setup, settings }) {
  if (setup.supply === 'external') module.perform('apply-vlcd', settings.vlcdVolts);
  if (setup.clock === 'external') module.perform('start-clock');
}

export const shownOn = (module) =>
  moduleCells(module.chip, module.view().state).map((row) =>
    Array.from(row, (cell) => '.#'[cell]).join(''),
  );

export function expectStarted(module, profile) {
  const { driven, state } = module.view();
  expect([driven, ...module.hazards]).toEqual([true]);
  expect(comparedWith(profile, state.registers.knownFields())).toEqual([]);
  expect(shownOn(module)).toEqual(profile.content);
}

export function expectOff(module) {
  const { display, pump } = module.chip;
  for (const { registers } of chipsOf(module.view().state)) {
    expect(registers.get(display.enable)).toBe(0);
    if (pump) expect(registers.get(pump.enable)).toBe(0);
  }
  expect([...module.hazards]).toEqual([]);
}

/** A folder that lasts as long as the tests of the file. */
export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'cogbench-'));
  afterAll(() => rmSync(folder, { recursive: true }));
  return folder;
}
