import fc from 'fast-check';
import { expect, test } from 'vitest';
import { findChip } from '../chips/registry.ts';
import { resetRegisters } from '../model/fields.ts';
import { fitCompensation } from './compensation-fit.ts';
import { defaultSetup } from './defaults.ts';
import { refusalOf } from './settings-checks.ts';

const fit = (id, points, allowed = { min: 4, max: 16 }) => {
  const chip = findChip(id);
  return fitCompensation(
    chip,
    chip.sensor,
    resetRegisters(chip).with(chip.defaults),
    points,
    allowed,
  );
};

// PCA8539 equations 1 and 4, and Tables 28 and 29.
const FACTORS = [0, -0.125, -0.25, -0.5, -1.25, 0.125, 0.25, 0.5];
const celsiusOf = (td) => 0.6275 * td - 40;
function offset([a, b, c, d], td) {
  if (td <= 48) return -48 * b - (48 - td) * a;
  if (td <= 96) return -(96 - td) * b;
  return td <= 143 ? (td - 96) * c : 47 * c + (td - 143) * d;
}
const CODES = [0, 30, 60, 96, 120, 180, 231];

test('it recovers known slopes', () => {
  const slopes = [3, 2, 1, 6].map((code) => FACTORS[code]);
  const points = CODES.map((td) => ({
    celsius: celsiusOf(td),
    volts: 4 + 0.03 * (140 + offset(slopes, td)),
  }));
  const { code, fields, rmsErrorVolts } = fit('PCA8539', points);
  expect([code, fields]).toEqual([140, { TCE: 1, TSA: 3, TSB: 2, TSC: 1, TSD: 6 }]);
  expect(rmsErrorVolts).toBeLessThan(1e-6);
  expect(fit('PCA8539', points).unsettled).toEqual([]);
});

test('it recovers any curve that the chip can make', () => {
  const slope = fc.constantFrom(...FACTORS);
  fc.assert(
    fc.property(fc.tuple(slope, slope, slope, slope), (slopes) => {
      const points = [0, 24, 48, 72, 96, 120, 143, 190, 231].map((td) => ({
        celsius: celsiusOf(td),
        volts: 4 + 0.03 * (200 + offset(slopes, td)),
      }));
      const found = fit('PCA8539', points);
      expect([found.code, slopesOf(found)]).toEqual([200, slopes]);
    }),
    { seed: 8539, numRuns: 40 },
  );
});

test('under a limit it is within a step of trying every code and every falling slope', () => {
  const falling = FACTORS.slice(0, 5);
  const exhaustive = (volts, limit) => {
    let best = Infinity;
    for (let choice = 0; choice < 5 ** 4; choice++) {
      const slopes = [1, 5, 25, 125].map((unit) => falling[Math.floor(choice / unit) % 5]);
      const highest = (limit - 4) / 0.03 - Math.ceil(offset(slopes, 0));
      const offsets = CODES.map((td) => offset(slopes, td));
      for (let code = Math.ceil(-offset(slopes, 231)); code <= highest; code++) {
        const errors = offsets.map((it, at) => 4 + 0.03 * (code + it) - volts[at]);
        best = Math.min(best, Math.hypot(...errors));
      }
    }
    return best / Math.sqrt(CODES.length);
  };
  const centivolts = fc.uniqueArray(fc.integer({ min: 700, max: 1000 }), {
    minLength: 7,
    maxLength: 7,
  });
  fc.assert(
    fc.property(centivolts, fc.constantFrom(8.51, 15), (centivolts, max) => {
      const volts = centivolts.toSorted((a, b) => b - a).map((it) => it / 100);
      const points = CODES.map((td, at) => ({ celsius: celsiusOf(td), volts: volts[at] }));
      const excess = fit('PCA8539', points, { min: 4, max }).rmsErrorVolts - exhaustive(volts, max);
      expect(excess).toBeGreaterThan(-1e-6);
      expect(excess).toBeLessThan(0.03);
    }),
    { seed: 8539, numRuns: 8 },
  );
});

const pointsOf = (...pairs) => pairs.map(([celsius, volts]) => ({ celsius, volts }));
const slopesOf = ({ fields }) => ['TSA', 'TSB', 'TSC', 'TSD'].map((it) => FACTORS[fields[it]]);
const unsettledOf = ({ unsettled }) => unsettled.map(({ slope }) => slope);

test('regions without points go on as the points do, and are named', () => {
  const found = fit('PCA8539', pointsOf([20.24, 7.99], [45.34, 7.39]));
  expect([slopesOf(found), unsettledOf(found)]).toEqual([
    [-0.5, -0.5, -0.5, -0.5],
    ['TSA', 'TSB', 'TSD'],
  ]);
});

test('a table that falls by 13 mV/°C gives -12 mV/°C throughout', () => {
  const found = fit('PCA8539', pointsOf([-20, 8.6], [25, 8]));
  expect(slopesOf(found)).toEqual([-0.25, -0.25, -0.25, -0.25]);
  expect(unsettledOf(found)).toContain('TSD');
});

test.each(['PCA8539', 'PCA8530'])(
  'one point gives a level curve on the %s, and settles nothing',
  (id) => {
    const { code, fields, unsettled } = fit(id, pointsOf([-5, 7]));
    const { TCE, ...slopes } = fields;
    expect([code, TCE, new Set(Object.values(slopes))]).toEqual([100, 1, new Set([0])]);
    expect(unsettled).toHaveLength(Object.keys(slopes).length);
  },
);

test('points that only fall never give a slope that rises, and the reverse', () => {
  const steps = fc.array(fc.tuple(fc.integer({ min: 2, max: 35 }), fc.nat(60)), {
    minLength: 1,
    maxLength: 4,
  });
  fc.assert(
    fc.property(
      fc.integer({ min: -40, max: 20 }),
      steps,
      fc.constantFrom(1, -1),
      (start, steps, sign) => {
        const points = [{ celsius: start, volts: 9 }];
        for (const [degrees, centivolts] of steps) {
          const { celsius, volts } = points.at(-1);
          points.push({ celsius: celsius + degrees, volts: volts + (sign * centivolts) / 100 });
        }
        expect(slopesOf(fit('PCA8539', points)).filter((slope) => slope * sign < 0)).toEqual([]);
      },
    ),
    { seed: 8539, numRuns: 40 },
  );
});

test('on the PCA8530 it keeps the limit wherever the break points lie', () => {
  const points = [
    [-40, 8.4],
    [-10, 7.1],
    [20, 7],
    [80, 6.4],
  ].map(([celsius, volts]) => ({ celsius, volts }));
  const chip = findChip('PCA8530');
  const refusal = (max) => {
    const { code, fields } = fit('PCA8530', points, { min: 4, max });
    return refusalOf(
      chip,
      { ...defaultSetup(chip), maxVlcdVolts: 8.5 },
      { vlcdVolts: 4 + 0.03 * code, fields },
    );
  };
  expect(refusal(12)).toContain('limit');
  expect(refusal(8.5)).toBeUndefined();
});
