import { expect, test } from 'vitest';
import { bytes } from '../../../tests/support/traffic.ts';
import { findChip } from '../chips/registry.ts';
import { Replayer } from './replayer.ts';

const CONDITIONS = { address: 0x3a, subaddress: 0, cascade: 1, start: 'power-on' };
const FACTS = { place: 'line', isKnownWhole: true, signalFindings: [], isIncomplete: false };

test('each record is explained as it is taken, and the verdict comes at the end', () => {
  const replayer = new Replayer(findChip('PCA8539'), CONDITIONS);
  let line = 0;
  const take = (text) =>
    replayer.take({
      line: ++line,
      record: { kind: 'i2c', address: 0x3a, write: bytes(text), read: new Uint8Array() },
    });

  expect(take('00 01')).toEqual(['Initialize']);
  // PCA8539 Table 24.
  expect(take('60 A8 96').join()).toContain('8.02 V');
  expect(replayer.state.registers.known('VLCD')).toBe(134);
  for (const text of ['60 85', '80 11 80 80 20 1F 1F', '40 24']) take(text);
  expect(replayer.end(FACTS).verdict.kind).toBe('lit');
});
