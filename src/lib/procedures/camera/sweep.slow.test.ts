import { expect, test } from 'vitest';
import { DIGITS, dotGlass, segmentGlass, swept } from '../../../../tests/support/camera-rig.ts';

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
  expect(rig.wanted.length).toBeLessThanOrEqual(13);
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

test('V_LCD goes above where it was only after a question, while nothing has been seen', async () => {
  const { rig, volts, trueVolts } = await swept(dotGlass(40), {
    range: { min: 4, max: 16 },
    scene: SMALL,
    volts: 5,
  });
  expect(rig.questions).toEqual([
    [expect.stringContaining('Check that it points at the glass'), 5],
  ]);
  expect(Math.abs(volts - trueVolts)).toBeLessThan(0.12);
});

const dark = (photo) => ({ ...photo, data: photo.data.map(() => 3) });
const knocked = (photo) => ({
  ...photo,
  data: photo.data.map((_, at) => photo.data[at + 90 + 50 * photo.width]),
});

test.each([
  ['freezes early', 3.3, (_, last) => last],
  ['freezes near the best V_LCD', 4.3, (_, last) => last],
  ['goes dark', 3.9, dark],
  ['is knocked aside', 4.2, knocked],
])('a camera that %s ends the sweep, well below the limit', async (_, fromVolts, change) => {
  let last;
  let highestVolts = 0;
  const spoil = (photo, { wanted }) => {
    highestVolts = Math.max(0, ...wanted);
    return highestVolts > fromVolts ? change(photo, last) : (last = photo);
  };
  await expect(
    swept(DIGITS, { range: { min: 2.5, max: 12 }, scene: SMALL, spoil }),
  ).rejects.toThrow('stopped following V_LCD');
  expect(highestVolts).toBeLessThan(7);
});
