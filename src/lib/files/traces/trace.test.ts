import fc from 'fast-check';
import { expect, test } from 'vitest';
import { bytes, SEEDED } from '../../../../tests/support/traffic.ts';
import { findChip } from '../../chips/registry.ts';
import { replay } from '../../decoding/replay.ts';
import { decodeText, FileError } from '../text/text.ts';
import { parseTrace } from './reader.ts';
import { traceLine } from './writer.ts';

const chip = findChip('PCA8539');
const line = (write, address = 58) => JSON.stringify({ bus: 'i2c', address, write });

/** A version 1 trace with every kind of line. Every later version has to open it. */
const VERSION_1 = `{"format":"cogbench-trace","version":1,"chip":"PCA8539","setup":{"bus":"i2c","address":59,"supply":"internal","vddVolts":5,"maxVlcdVolts":9}}
{"atUs":0,"note":"Initialize"}
{"atUs":10,"pin":"reset","high":true}
{"atUs":11250,"bus":"i2c","address":59,"write":"00 01","read":""}
{"atUs":31250,"bus":"i2c","address":59,"write":"00 04","read":"67"}
{"atUs":31900,"bus":"spi","write":"20 60 A8 96","read":""}
{"atUs":40000,"error":"Timed out.","attempted":[{"atUs":40000,"bus":"i2c","address":59,"write":"40 89","read":""}]}
`;

test('a version 1 trace opens whole, and is written back the same', () => {
  const trace = parseTrace(VERSION_1);
  const lines = VERSION_1.trim().split('\n');
  expect(trace.records.map(({ record }) => traceLine(record))).toEqual(lines.slice(2));
  const { state, findings } = replay(chip, trace);
  expect([state.registers.known('VLCD'), state.registers.known('FF')]).toEqual([134, undefined]);
  expect(findings).toMatchObject([{ rule: 'bus-error', line: 7 }]);
});

test("the header's limits count, unless others are given", () => {
  const trace = parseTrace(VERSION_1.replace('A8 96', 'AB 96'));
  expect(replay(chip, trace).findings[0].rule).toBe('vlcd-limit');
  expect(replay(chip, trace, { maxVlcdVolts: 12 }).findings[0].rule).toBe('bus-error');
});

test("without an address it takes the chip's that is written to, and says if there is none", () => {
  expect(replay(chip, parseTrace(`${line('')}\n${line('00 01', 59)}`)).conditions.address).toBe(59);
  expect(replay(chip, parseTrace(line('00 01', 0x50))).findings).toMatchObject([
    { rule: 'no-traffic' },
  ]);
});

test.each([
  ['UTF-8 with a mark', Buffer.from(`\ufeff${line('60a8  96')}\r\n\r\n`)],
  ['UTF-16LE', Buffer.from(`\ufeff${line('60 A8 96')}\r\n`, 'utf16le')],
  ['UTF-16BE', Buffer.from(`\ufeff${line('60 A8 96')}`, 'utf16le').swap16()],
  ['UTF-16 without a mark', Buffer.from(line('60 A8 96'), 'utf16le')],
])('%s is read', (_, file) => {
  expect(parseTrace(decodeText(file)).records[0].record.write).toEqual(bytes('60 A8 96'));
});

test.each([
  ['', 'contains no transfers'],
  [`${line('00')}\n{hello`, 'Line 2 is not JSON'],
  ['[1]', 'Line 1 is not a JSON object'],
  [line('6 0'), 'Line 1, "write": has to be hex bytes'],
  [line('00', 200), '"address": has to be a 7-bit address'],
  ['{"bus":"can","write":"00"}', '"bus": has to be "i2c" or "spi"'],
  ['{"format":"cogbench-trace","version":99}', 'from a newer cogbench'],
])('%j is refused: %s', (text, message) => expect(() => parseTrace(text)).toThrow(message));

test('no damage makes the reader throw anything but its own error', () => {
  fc.assert(
    fc.property(fc.nat(VERSION_1.length), fc.nat(9), fc.string(), (at, length, text) => {
      try {
        replay(chip, parseTrace(VERSION_1.slice(0, at) + text + VERSION_1.slice(at + length)));
      } catch (error) {
        expect(error).toBeInstanceOf(FileError);
      }
    }),
    SEEDED,
  );
});

test('a trace that lacks its start shows nothing as known that it does not write', () => {
  const header = '{"format":"cogbench-trace","version":1,"dropped":5}';
  const trace = parseTrace(`${header}\n${line('80 E0 80 00 40 FF', 0x38)}`);
  const { state, findings } = replay(findChip('PCA8534A'), trace);
  expect(state.registers.known('E')).toBeUndefined();
  expect(findings).toEqual([]);
  expect(replay(chip, parseTrace(`${header}\n${line('40 24')}`)).findings).toEqual([]);
});

test.each([
  [
    '{"format":"cogbench-trace","version":1,"setup":{"maxVlcdVolts":5,"maxVlcdVolts":9}}',
    'setup.maxVlcdVolts',
  ],
  ['{"bus":"spi","write":"01","write":"02"}', 'write'],
])('a key that appears twice in %s is refused', (text, path) => {
  expect(() => parseTrace(`\n${text}`)).toThrow(`Line 2, "${path}": the key appears twice.`);
});
