import { expect, test } from 'vitest';
import { findChip } from '../chips/registry.ts';
import { setupProblems } from '../model/setup-checks.ts';
import { defaultSetup } from './defaults.ts';
import { startUpWarnings } from './plan.ts';
import { checkSettings, refusalOf, vlcdRange } from './settings-checks.ts';
import { targetFields, targetRegisters } from './target.ts';

const chip = findChip('pca8539');
const setupWith = (changes) => ({ ...defaultSetup(chip), ...changes });
function target(vlcdVolts, setup = {}, fields = {}) {
  checkSettings(chip, setupWith(setup), { vlcdVolts, fields });
  return targetFields(chip, setupWith(setup), { vlcdVolts, fields });
}

test.each([
  [8.02, 5, 134, 0],
  [8, 3.3, 133, 1],
  [6, 3.3, 67, 0],
  [6.55, 3.3, 85, 1],
  [13, 3.3, 300, 2],
])('%f V from %f V is code %i with factor code %i', (volts, vddVolts, VLCD, CPC) => {
  expect(target(volts, { vddVolts })).toMatchObject({ VLCD, CPC });
});

test('the factor allows for compensation', () => {
  expect(target(9, { vddVolts: 5 }, { TCE: 1, TSA: 4 }).CPC).toBe(1);
});

test('asking for a limit gives the step below it, and asking for more is refused', () => {
  expect(target(9, { maxVlcdVolts: 9 }).VLCD).toBe(166);
  expect(target(13.2).VLCD).toBe(306);
  expect(() => target(9.001, { maxVlcdVolts: 9 })).toThrow('above the glass limit');
});

test.each([
  [NaN, {}, {}, 'number of volts'],
  [16.5, { vddVolts: 5 }, {}, "above the PCA8539's limit"],
  [3.9, {}, {}, "below the PCA8539's minimum"],
  [14, {}, {}, '4 × 3.30 V = 13.20 V'],
  [4.5, { vddVolts: 5 }, {}, 'above VDD2'],
  [4.5, { vddVolts: 5, supply: 'external' }, {}, 'below the VDD'],
  [8, {}, { CPC: 0 }, '2 × 3.30 V'],
  [4.5, { vdd2Volts: 5 }, {}, 'above VDD2 (5.00 V)'],
  [4.5, { vdd2Volts: 5, supply: 'external' }, {}, 'below the VDD2 of 5.00 V'],
  [11, { vddVolts: 5, vdd2Volts: 2.5 }, {}, '4 × 2.50 V = 10.00 V'],
  [5, { vdd2Volts: 5 }, {}, 'choose direct mode (CPC=3)'],
  // Table 29: code 67, less 135 × 1.25 at 105 °C.
  [6, {}, { TCE: 1, TSC: 4, TSD: 4 }, 'V_LCD would be 0.94 V with temperature compensation'],
  [8, { vddVolts: 5 }, { VLCD: 511 }, "past the PCA8539's limit of 16.00 V"],
  [8, { maxVlcdVolts: 9 }, { VLCD: 167 }, 'glass limit'],
  [8, { supply: 'external' }, { CPE: 1 }, 'pump has to stay off'],
  [8, {}, { FF: 32 }, 'from 0 to 31'],
  [8, {}, { SMB: 1 }, 'controlled by the sequences'],
  [8, {}, { toString: 1 }, 'no field toString'],
])('%f V with %o and %o is refused: %s', (volts, setup, fields, reason) => {
  expect(() => target(volts, setup, fields)).toThrow(reason);
});

test('the range runs from above VDD2 to the lowest of the limits', () => {
  const range = (setup) => vlcdRange(chip, setupWith(setup), { vlcdVolts: 8, fields: {} });
  expect(range({ vddVolts: 5, maxVlcdVolts: 9 })).toEqual({ min: 5.02, max: 8.98 });
  expect(range({ vddVolts: 2.5 })).toEqual({ min: 4, max: 10 });
});

test.each([
  [{ vddVolts: 6 }, 'vddVolts'],
  [{ vddVolts: NaN }, 'vddVolts'],
  [{ vdd2Volts: 1.8 }, 'vdd2Volts'],
  [{ vdd2Volts: NaN }, 'vdd2Volts'],
  [{ vdd2Volts: 5, maxVlcdVolts: 4.5 }, 'maxVlcdVolts'],
  [{ maxVlcdVolts: NaN }, 'maxVlcdVolts'],
  [{ maxVlcdVolts: 3 }, 'maxVlcdVolts'],
  [{ address: 0x38 }, 'address'],
  [{ speedHz: 1e6 }, 'speedHz'],
  [{ clock: 'external', clockHz: 1000 }, 'clockHz'],
])('%o is a problem with %s', (changes, key) => {
  expect(Object.keys(setupProblems(chip, setupWith(changes)))).toEqual([key]);
});

test('the pump runs from VDD2, and V_LCD may be below the logic supply (Table 38)', () => {
  expect(target(9, { vddVolts: 3.3, vdd2Volts: 5 }).CPC).toBe(0);
  expect(target(4.3, { vddVolts: 5, vdd2Volts: 3 })).toMatchObject({ VLCD: 10, CPC: 0 });
});

test('PCA8530 codes from 10Ch on are 12 V (§8.3.2), but not with compensation on top', () => {
  const pca8530 = findChip('PCA8530');
  const refusal = (maxVlcdVolts, fields) =>
    refusalOf(pca8530, { ...defaultSetup(pca8530), maxVlcdVolts }, { vlcdVolts: 6, fields });
  expect([refusal(12, { V: 0x10c }), refusal(12, { V: 511 })]).toEqual([undefined, undefined]);
  expect(refusal(9, { V: 511 })).toContain('12.00 V, above the glass limit');
  expect(refusal(12, { V: 0x10c, TCE: 1, TSA: 1 })).toContain("PCA8530's limit of 12.00 V");
});

test('only the PCA8530 family needs subaddress 0 in a cascade (Table 8)', () => {
  const problems = (id, subaddress, cascade) =>
    Object.keys(
      setupProblems(findChip(id), { ...defaultSetup(findChip(id)), subaddress, cascade }),
    );
  expect(problems('PCA8530', 1, 2)).toEqual(['subaddress']);
  expect([
    problems('PCA8530', 0, 2),
    problems('PCA8530', 2, 1),
    problems('PCA8534A', 1, 2),
  ]).toEqual([[], [], []]);
});

// PCA8534A Table 26 and PCA8539 Table 46.
test.each([
  ['PCF8545', 5.5, 200],
  ['PCF8536', 9, 200],
  ['PCF8534A', 6.5, 64],
  ['PCF85134', 6.5, 82],
  ['PCF8576D', 6.5, 77],
  ['PCF85176', 6.5, 82],
  ['PCA85176', 8, 110],
  ['PCF85162', 6.5, 82],
  ['PCA85162', 8, 110],
  ['PCF8566', 6, 69],
])('the %s takes %d V, and has %d Hz frames', (id, volts, hz) => {
  const relative = findChip(id);
  const setup = { ...defaultSetup(relative), maxVlcdVolts: 20 };
  const settings = { vlcdVolts: 4, fields: {} };
  expect(vlcdRange(relative, setup, settings).max).toBe(volts);
  expect(relative.display.frameHz(targetRegisters(relative, setup, settings))).toBeCloseTo(hz, 0);
});

test('the PCA85176 takes only 6.5 V while VDD is below 2.5 V', () => {
  const relative = findChip('PCA85176');
  const setup = { ...defaultSetup(relative), vddVolts: 1.8 };
  expect(refusalOf(relative, setup, { vlcdVolts: 7, fields: {} })).toContain(
    'at this VDD, of 6.50 V',
  );
});

test.each([
  [{}, { TCE: 1, TME: 0 }, 'the temperature is not measured'],
  [{ supply: 'external' }, { TCE: 1 }, 'no effect on an external V_LCD'],
  [{ vddVolts: 5 }, { TCE: 1, CPC: 3 }, 'no effect in direct mode'],
  [{}, { CPC: 3 }, 'as low as 3.30 V'],
  [{ vddVolts: 2.5 }, { VLCD: 20, TCE: 1, TSD: 3 }, 'as low as 3.28 V'],
])('%o with %o may run, but gets a warning: %s', (setup, fields, warning) => {
  target(8, setup, fields);
  expect(startUpWarnings(chip, setupWith(setup), { vlcdVolts: 8, fields })).toEqual([
    expect.stringContaining(warning),
  ]);
});
