import { expect, test } from 'vitest';
import { findAdapter } from '../adapters/registry.ts';
import { findChip } from '../chips/registry.ts';
import { preflight } from './preflight.ts';
import { profileFromOptions } from './profile-from-options.ts';

const module = (chip, more) => ({ ...profileFromOptions(findChip(chip), { setup: {} }), ...more });
const on = (id, virtual = false) => ({ adapter: findAdapter(id), virtual });

// The PCA8534A has 60 segments and 4 backplanes, or one in static drive (M = 1).
test.each([
  ['fills the chip', Array(4).fill('#'.repeat(60)), 0, []],
  ['is wider', ['.'.repeat(61)], 0, [/61 × 1 cells.*only 60 × 4/]],
  ['is higher', Array(5).fill('#'), 0, [/1 × 5 cells.*only 60 × 4/]],
  ['has lit rows that static drive lacks', ['#', '#'], 1, [/1 × 2 cells.*only 60 × 1/]],
  ['has only dark ones', ['#', '.'], 1, []],
])('a picture that %s', (_, content, M, expected) => {
  const settings = { vlcdVolts: 5, fields: { M } };
  const { warnings } = preflight(module('PCA8534A', { content, settings }), on('ft232h'));
  expect(warnings).toEqual(expected.map((it) => expect.stringMatching(it)));
});

test('a refusal is filed under the choice at fault', () => {
  const spi = profileFromOptions(findChip('PCA8539'), { setup: { bus: 'spi' } });
  expect(Object.keys(preflight(spi, on('mcp2221')).refusals)).toEqual(['bus']);
  const high = { ...spi, settings: { vlcdVolts: 17, fields: {} } };
  expect(Object.keys(preflight(high, on('ft232h')).refusals)).toEqual(['vlcd']);
});

test("only a real CH341A's voltage has to be confirmed", () => {
  const asked = (virtual) =>
    preflight(module('PCA8539'), on('ch341', virtual)).confirmations['adapter-voltage'];
  expect([asked(false), asked(true)]).toEqual([expect.stringContaining('5 V'), undefined]);
});
