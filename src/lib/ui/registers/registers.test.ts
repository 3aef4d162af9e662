import { expect, test } from 'vitest';
import { rig } from '../../../../tests/support/rig.ts';
import { CHIPS, findChip } from '../../chips/registry.ts';
import { defaultSetup } from '../../planning/defaults.ts';
import { targetFields } from '../../planning/target.ts';
import { bitsOf, byteOf, withBitToggled, withByte } from './command-byte.ts';
import { differs, readBack, whyNoReadBack } from './read-back.ts';
import { matchesSearch, registerRows } from './register-rows.ts';

const chip = findChip('PCA8539');
const rows = registerRows(chip);
const commandsOf = (name) => rows.find(({ commands }) => commands[0].name === name).commands;
const [high, low] = commandsOf('Set_VLCD');
const [pump] = commandsOf('Charge_pump_ctrl');

test.each(CHIPS.map((it) => [it.id, it]))('each field of the %s is in one row', (_, chip) => {
  const symbols = registerRows(chip).flatMap(({ fields }) => fields.map(({ symbol }) => symbol));
  expect(symbols.toSorted()).toEqual(Object.keys(chip.fields).toSorted());
});

test('8.02 V is A8 96 (Table 24)', () => {
  expect([high, low].map((it) => byteOf(it, { VLCD: 134 }))).toEqual([0xa8, 0x96]);
});

test('a byte with an unknown field is unknown, but its other bits are not', () => {
  expect(byteOf(pump, { CPE: 1 })).toBeUndefined();
  expect(
    bitsOf(pump, { CPE: 1 })
      .map(({ value }) => value ?? '?')
      .join(''),
  ).toBe('100001??');
});

test('a bit or a byte changes only its own part of a field', () => {
  const codes = { VLCD: 134 };
  expect(withBitToggled(chip, codes, bitsOf(high, codes)[7])).toEqual({ VLCD: 150 });
  expect(withBitToggled(chip, codes, bitsOf(low, codes)[6])).toEqual({ VLCD: 132 });
  expect(withByte(chip, codes, low, 0x9f)).toEqual({ VLCD: 143 });
  expect(withByte(chip, {}, pump, 0x85)).toEqual({ CPE: 1, CPC: 1 });
  expect(withByte(chip, codes, pump, 0x24)).toContain('bit pattern is 10000xxx');
});

test.each([
  ['charge pump', ['Charge_pump_ctrl']],
  ['set-vlcd', ['Set_VLCD']],
  ['80 hz', ['Frame_frequency']],
  ['0x96', ['Set_VLCD']],
  ['gmx', ['Graphic_mode_cfg']],
])('a search for %j', (search, names) => {
  const bytesOf = ({ commands }) => commands.flatMap((it) => byteOf(it, { VLCD: 134 }) ?? []);
  const found = rows.filter((row) => matchesSearch(row, bytesOf(row), search));
  expect(found.map(({ commands }) => commands[0].name)).toEqual(names);
});

test('a field that has changed in the chip differs on every read, not only the first', async () => {
  const { bench, setup, adapter, startUp } = await rig('PCA8539');
  await startUp();
  await adapter.run([
    { kind: 'i2c', address: 0x3a, write: Uint8Array.of(0x40, 0x89), readLength: 0 },
  ]);
  const settings = targetFields(chip, setup, bench.view.settings);
  const read = async () => readBack(chip, (await bench.read()).status, settings).filter(differs);
  const difference = [{ symbol: 'FF', read: 9, expected: 7 }];
  expect([await read(), await read()]).toEqual([difference, difference]);
});

test.each([
  ['PCA8539', undefined],
  ['PCF8553', undefined],
  ['PCA8536', expect.stringContaining('contains no settings')],
  ['PCA8534A', 'The PCA8534A cannot be read.'],
])('Read all is offered on the %s only if it reads a field', (id, reason) => {
  expect(whyNoReadBack(findChip(id), defaultSetup(findChip(id)))).toEqual(reason);
});
