import { expect, test } from 'vitest';
import { DIGITS, dotGlass, segmentGlass, swept } from '../../../tests/support/camera-rig.ts';

const SMALL = { width: 480, height: 270 };
const RANGE = { min: 2.5, max: 9 };

test.each([
  ['1:4', DIGITS, RANGE, {}, 0.06],
  ['1:4, negative', DIGITS, RANGE, { ...SMALL, isNegative: true }, 0.06],
  ['1:18', dotGlass(), { min: 4, max: 14 }, {}, 0.12],
])(
  'at %s the best V_LCD and the thresholds are those of the liquid',
  async (_, glass, range, scene, volts) => {
    const found = await swept(glass, { range, scene, volts: 1.08 * glass.volts });
    expect(Math.abs(found.volts - found.trueVolts)).toBeLessThan(volts);
    expect([found.isAtLimit, found.isNegative]).toEqual([false, scene.isNegative ?? false]);
    for (const key of ['offThresholdVolts', 'onThresholdVolts'])
      expect(Math.abs(found.liquid[key] / found.rig.liquid[key] - 1)).toBeLessThan(0.025);
    // It goes no higher than it needs to.
    expect(Math.max(...found.rig.wanted)).toBeLessThan(1.4 * found.trueVolts);
  },
);

test('a glass that is all dark is found at lower voltages, without trying higher ones', async () => {
  const { volts, trueVolts, rig } = await swept(dotGlass(40), {
    range: { min: 4, max: 16 },
    scene: SMALL,
    volts: 12,
  });
  expect(Math.abs(volts - trueVolts)).toBeLessThan(0.12);
  expect(Math.max(...rig.wanted)).toBeLessThan(12);
});

test('a limit below the best V_LCD is kept, and leaves the thresholds unknown', async () => {
  const { rig, ...found } = await swept(DIGITS, {
    range: { min: 2.5, max: 3.9 },
    scene: SMALL,
    volts: 3.6,
  });
  expect(found).toMatchObject({ volts: expect.closeTo(3.9), isAtLimit: true, liquid: undefined });
  expect(Math.max(...rig.wanted)).toBeLessThanOrEqual(3.9);
  expect(Math.min(...rig.wanted)).toBeGreaterThanOrEqual(2.5);
});

test('a person is asked for few voltages', async () => {
  const { volts, trueVolts, rig } = await swept(DIGITS, {
    range: RANGE,
    scene: SMALL,
    isManual: true,
  });
  expect(Math.abs(volts - trueVolts)).toBeLessThan(0.15);
  expect(rig.wanted.length).toBeLessThanOrEqual(12);
});

test('in static drive it ends where lit elements have switched, not at the limit', async () => {
  const glass = {
    ...segmentGlass({ segments: 40, backplanes: 1 }, { 7: 4 }, 2),
    biasLevels: 1,
    volts: 5,
  };
  const { volts, isAtLimit } = await swept(glass, {
    range: { min: 1, max: 9 },
    scene: SMALL,
    liquid: { offThresholdVolts: 2, onThresholdVolts: 3 },
  });
  expect(volts).toBeGreaterThan(3);
  expect(volts).toBeLessThan(4);
  expect(isAtLimit).toBe(false);
});

test('a camera that looks elsewhere is reported', async () => {
  await expect(swept(DIGITS, { range: RANGE, scene: { ...SMALL, darkness: 0 } })).rejects.toThrow(
    'Point the camera at the glass',
  );
});
