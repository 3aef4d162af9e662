import { expect, test } from 'vitest';
import { CHIPS, findChip } from './registry.ts';
import { searchChips } from './search.ts';

test.each(CHIPS)('$id names itself', (chip) => expect(findChip(chip.id.toLowerCase())).toBe(chip));

test.each([
  ['PCF85176T', 'PCF85176'],
  ['PCF85176T/1,118', 'PCF85176'],
  ['PCA85176H/Q900/1', 'PCA85176'],
  ['PCA8539DUG/DA', 'PCA8539'],
  ['pca8530dug/da', 'PCA8530'],
  ['PCA8538UG/2DA/1', 'PCA8538'],
  ['PCA8534AH/Q900/1', 'PCA8534A'],
  ['PCA8536BT/Q900/1', 'PCA8536'],
  ['PCA8546ATT', 'PCA8546'],
  ['PCF8576T', 'PCF8576'],
  ['PCF8576CHL/1', 'PCF8576C'],
  ['PCF8576DT/2', 'PCF8576D'],
  ['PCF8576DU/2DA/2', 'PCF8576D'],
  ['PCF8562TT/2', 'PCF8562'],
  ['PCF8566P', 'PCF8566'],
  ['PCA85276ATT/AY', 'PCA85276'],
  ['PCF8551BTT', 'PCF8551'],
  ['PCF8553DTT/AY', 'PCF8553'],
  ['PCA8561AHN/A', 'PCA8561'],
  ['BU9792FUV-E2', 'BU9792'],
  ['BU9795AKS2', 'BU9795A'],
  ['BU9796AMUV-ZE2', 'BU9796A'],
  [' PCF 85176 T ', 'PCF85176'],
])('%s is a %s', (marking, id) => expect(findChip(marking).id).toBe(id));

test.each(['PCF8576E', 'PCF8576EUG', 'PCF85761', 'PCF85133U', 'BU97950', 'PCF85', ''])(
  '"%s" is no known chip',
  (name) => expect(() => findChip(name)).toThrow(`Unknown chip "${name}".`),
);

test.each([
  ['8576', 'PCF8576 PCF8576C PCF8576D'],
  ['pcf8576dt/2', 'PCF8576D'],
  ['rohm', 'BU9792 BU9795A BU9796A'],
  ['0x3E', 'PCF8566 BU9792 BU9796A'],
  ['7Ch', 'PCF8566 BU9792 BU9796A'],
  ['36 x 4', 'PCF8551 BU9792'],
  ['40×4, SPI', 'PCF8553 PCA8553'],
  ['ROHM I²C', 'BU9792 BU9796A'],
  ['ht1621', ''],
])('a search for "%s" finds %s', (text, ids) => {
  expect(
    searchChips(text)
      .map(({ id }) => id)
      .join(' '),
  ).toBe(ids);
});

test('an unknown name is told the chips with its number', () => {
  expect(() => findChip('BU9796FS')).toThrow('The nearest: BU9796A. Known chips: PCA8539,');
});
