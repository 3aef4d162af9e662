import { expect, test } from 'vitest';
import { History } from './history.ts';

test('a day is kept whole, and a week is thinned but keeps its start and its latest', () => {
  const history = new History();
  const run = (from, to) => {
    for (let second = from; second < to; second++) {
      history.sample({ atMs: second * 1000, celsius: 25, vlcdVolts: 8 });
      if (second % 100 === 0) history.mark({ atMs: second * 1000, text: 'Reset', isBad: true });
    }
  };
  run(0, 86_400);
  expect(history.samples).toHaveLength(86_400);
  run(86_400, 604_800);
  expect(history.samples.length).toBeLessThanOrEqual(100_000);
  expect([0, -2, -1].map((at) => history.samples.at(at).atMs)).toEqual([
    0, 604_798_000, 604_799_000,
  ]);
  expect([history.events.length, history.droppedEvents]).toEqual([2000, 4048]);
});

test('a fault that lasts is listed once, and counted each time', () => {
  const history = new History();
  for (const second of [1, 2, 3, 500]) history.count('bus-error', 'NACK', second * 1000);
  history.count('reset', 'Reset', 501_000);
  expect(history.incidents.map(({ firstMs, count }) => [firstMs, count])).toEqual([
    [1000, 3],
    [500_000, 1],
    [501_000, 1],
  ]);
  expect(history.counts).toMatchObject({ 'bus-error': 4, reset: 1 });
});

test('a gap outlasts the thinning', () => {
  const history = new History();
  for (let second = 0; second < 250_000; second++) {
    history.sample({ atMs: second * 1000, celsius: 25, vlcdVolts: 8 });
    if (second === 0) history.interrupt();
  }
  expect(history.samples.filter(({ celsius }) => celsius === null)).toHaveLength(1);
});
