import { expect, test } from 'vitest';
import { search } from './eye-search.ts';

function run(steps, solidFrom, cleanTo) {
  const looks = [];
  for (;;) {
    const state = search(steps, looks);
    if (state.kind !== 'look') return { ...state, looks };
    looks.push({
      step: state.step,
      isSolid: state.step >= solidFrom,
      isGhosting: state.step > cleanTo,
    });
  }
}

test('wherever the window lies among 401 steps, about a dozen looks end near its middle', () => {
  for (const width of [0, 1, 5, 24, 80]) {
    const counts = [];
    for (let first = 0; first + width <= 400; first++) {
      const { kind, step, looks } = run(401, first, first + width);
      expect(kind).toBe('window');
      expect(Math.abs(step - first - width / 2)).toBeLessThanOrEqual(0.5 + width / 8);
      counts.push(looks.length);
      expect(looks.filter((it) => it.step < 0 || it.step > 400)).toEqual([]);
    }
    expect(counts.reduce((a, b) => a + b) / counts.length).toBeLessThan(13);
    // The worst case is two whole bisections, when the first look happens to hit a narrow window.
    expect(Math.max(...counts)).toBeLessThanOrEqual(17);
  }
});

test('without a window it says why', () => {
  expect(run(100, 53, 49)).toMatchObject({ kind: 'compromise', step: 51 });
  expect(run(100, 120, 140).kind).toBe('always-faint');
  expect(run(100, -20, -5).kind).toBe('always-ghosting');
});
