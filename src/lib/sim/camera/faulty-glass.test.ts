import { expect, test } from 'vitest';
import { shadesOf } from './faulty-glass.ts';

/** A liquid that is half switched at exactly this RMS voltage. */
const halfAt = (volts) => ({ offThresholdVolts: volts - 0.1, onThresholdVolts: volts + 0.1 });

test.each([
  [4, 3, 0.577, 0.333],
  [2, 2, 0.791, 0.354],
  [1, 1, 1, 0],
])(
  'at 1:%i with 1/%i bias, on sees %f of V_LCD and off %f (PCA8534A data sheet, Table 6)',
  (backplanes, biasLevels, on, off) => {
    const driven = {
      picture: (segment) => segment === 0,
      drive: { backplanes, biasLevels },
      vlcdVolts: 1,
    };
    expect(shadesOf(driven, halfAt(on), [])([0, 0])).toBeCloseTo(0.5, 1);
    expect(shadesOf(driven, halfAt(off), [])([0, 1])).toBeCloseTo(0.5, 1);
  },
);

test('segments that are shorted meet in the middle', () => {
  // In its own slot the element sees 2/3 of V_LCD, and in the other three nothing: 1/3 RMS.
  const driven = {
    picture: (segment) => segment === 0,
    drive: { backplanes: 4, biasLevels: 3 },
    vlcdVolts: 3,
  };
  const shades = shadesOf(driven, halfAt(1), [{ kind: 'shorted-segments', pins: [0, 1] }]);
  expect([shades([2, 0]), shades([2, 1])]).toEqual([expect.closeTo(0.5), expect.closeTo(0.5)]);
});
