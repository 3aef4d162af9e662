import { expect, test } from 'vitest';
import { hex } from '../bus/hex.ts';
import * as library from '../index.ts';

test('the surface changes only on purpose', () => {
  expect(Object.keys(library).sort().join(' ')).toBe(
    'ADAPTER_IDS BusError CHIP_IDS FileError Refusal connect decode encode exportProfile readProfile virtualDevice',
  );
});

test('8.02 V is encoded as A8 96, and decoded again (PCA8539 Table 24)', () => {
  expect(hex(library.encode('pca8539', { VLCD: 134 }))).toBe('60 A8 96');
  expect(library.decode('PCA8539', '[0x74 0x60 0xA8 0x96]').fields.VLCD).toBe(134);
  expect(() => library.encode('PCA8539', { V: 1 })).toThrow(library.Refusal);
});

test('a capture that ends by switching the display off leaves the glass blank', () => {
  const { verdict } = library.decode('PCA8539', '[0x74 0x00 0x01] [0x74 0x40 0x20]');
  expect(verdict).toEqual({ kind: 'blank', message: expect.any(String) });
});

test('a connection needs a limit', () => {
  expect(() => library.virtualDevice({ adapter: 'ft232h', chip: 'PCA8539' })).toThrow(
    'Give maxVlcdVolts: the highest V_LCD',
  );
});
