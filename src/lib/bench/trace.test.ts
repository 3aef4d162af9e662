import { expect, test } from 'vitest';
import { unwise } from '../model/finding.ts';
import { VirtualClock } from '../sim/virtual-clock.ts';
import { Trace } from './trace.ts';

const note = (text) => ({ kind: 'note', text });

test('old polls make room, but not those with a finding or just before other traffic', () => {
  const trace = new Trace(new VirtualClock());
  function poll(name, findings = []) {
    const batch = trace.count;
    trace.add(note(`${name} temperature`), { polled: true, batch });
    trace.add(note(`${name} status`), { polled: true, batch, findings });
  }
  trace.add(note('start-up'));
  for (let second = 0; second < 5000; second++) {
    if (second === 100) trace.add(note('tune'));
    poll(second, second === 200 ? [unwise('status-mismatch', '')] : []);
  }
  const texts = trace.entries.map(({ record }) => record.text);
  expect(texts.slice(0, 7)).toEqual([
    'start-up',
    '99 temperature',
    '99 status',
    'tune',
    '200 temperature',
    '200 status',
    '4000 temperature',
  ]);
  expect([texts.length, trace.missing]).toEqual([2006, { dropped: 0, pollsLeftOut: 7996 }]);
});

test('the latest 100,000 entries stay, and those before them are counted', () => {
  const trace = new Trace(new VirtualClock());
  for (let index = 0; index < 125_000; index++) trace.add(note(''));
  expect([trace.entries.length, trace.entries[0].id, trace.missing.dropped]).toEqual([
    105_000, 20_000, 20_000,
  ]);
});
