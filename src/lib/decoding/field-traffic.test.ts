/** Byte sequences that public drivers send, and that people have reported as not working. */
import { expect, test } from 'vitest';
import { findChip } from '../chips/registry.ts';
import { ramRows } from '../model/ram.ts';
import { parseTrace } from '../files/traces/reader.ts';
import { replay } from './replay.ts';

const times = (count, byte) => ` ${byte}`.repeat(count);

/** I²C lines start with the address byte as it is on the wire. */
function decode(id, lines, bus = 'i2c') {
  const objects = lines.map((line) => {
    const [write, read = ''] = line.split('>');
    if (bus === 'spi') return { bus, write, read };
    return { bus, address: parseInt(write.slice(0, 2), 16) >> 1, write: write.slice(2) };
  });
  const chip = findChip(id);
  const { state, findings, entries } = replay(
    chip,
    parseTrace(objects.map((it) => JSON.stringify(it)).join('\n')),
  );
  const ram = ramRows(chip, state);
  return {
    ram,
    fields: state.registers.knownFields(),
    rules: [...new Set(findings.map(({ rule }) => rule))],
    decoded: entries.flatMap(({ decoded }) => decoded),
    column: (index) => ram.map((row) => row[index]).join(''),
  };
}

test('PCF8534A: 52 columns need no second select', () => {
  const frame = ['70 80 00', `70 40${times(26, 'FF')}`];
  const { fields, ram, rules } = decode('PCF8534A', ['70 80 C8 80 00 00 E0', ...frame, ...frame]);
  expect(fields).toMatchObject({ E: 1, B: 0, M: 0, A: 0, P: 52 });
  expect([ram[3], rules]).toEqual(['1'.repeat(52).padEnd(60, '?'), ['display-before-ram']]);
});

test('PCF85134: all 240 elements on, then off', () => {
  const frame = (byte) => ['70 80 E0 80 00', `70 40${times(30, byte)}`];
  expect(decode('PCF85134', ['70 80 C8', ...frame('FF')]).ram.join('')).toBe('1'.repeat(240));
  const { ram, rules } = decode('PCF85134', ['70 80 C8', ...frame('FF'), ...frame('00')]);
  expect([ram.join(''), rules]).toEqual(['0'.repeat(240), ['display-before-ram']]);
});

test('PCF8576: power saving, and a whole frame', () => {
  const { fields, ram } = decode('PCF8576', ['70 D8 80 60', `70 80 60${times(20, '00')}`]);
  expect(fields).toMatchObject({ LP: 1, E: 1, B: 0, M: 0 });
  expect(ram.join('')).toBe('0'.repeat(160));
});

test('PCF85176: commands that end with C = 1, in 1:4 and static', () => {
  const { column, rules } = decode('PCF85176', ['70 E0', '70 C8', '70 00 06 00 00 00', '70 0E 0F']);
  expect([column(0), column(1), column(14), column(15)]).toEqual(['0000', '0110', '0000', '1111']);
  expect(rules).toEqual(['display-before-ram']);
  expect(decode('PCF85176', ['70 C9', '70 00 DB 00 00 00']).ram[0].slice(0, 9)).toBe('110110110');
});

test('PCA85162: without a device-select only the first frame is stored', () => {
  const frames = [`70 00 3F FC${times(6, '00')}`, `70 00 03 C0${times(6, '00')}`];
  const { fields, ram, rules } = decode('PCA85162', ['70 4A', ...frames, '70 F5']);
  expect(fields).toMatchObject({ E: 1, M: 2, AB: 1, BF: 1 });
  expect([ram[0].slice(0, 8), rules]).toEqual([
    '01111110',
    ['display-before-ram', 'ram-not-selected'],
  ]);
});

test('PCF8566: 60 is a second device-select, and the frames still line up', () => {
  const { ram, rules } = decode('PCF8566', [
    '7C 48',
    `7C E0 60${times(12, 'FF')}`,
    `7C E0 60 0F${times(11, '00')}`,
  ]);
  expect([ram[0].slice(0, 3), rules]).toEqual(['010', ['display-before-ram', 'double-select']]);
});

test('PCF8576: valid bytes, whatever else was wrong', () => {
  const { ram, rules } = decode('PCF8576', [`70 E0 48${times(13, 'FF')}`]);
  expect([ram[0], rules]).toEqual(['1'.repeat(26).padEnd(40, '?'), ['display-before-ram']]);
});

test('PCF8576: the write byte used as a 7-bit address', () => {
  expect(decode('PCF8576', ['E0 C8 E0 F8 0C']).rules).toEqual(['address-8-bit']);
});

const FIRST_HALF = '20 80 3A 80 D8 80 18 80 D4 80 C9 80 45 80 73';
const CLEAR = `20 80 80 80 90 80 A0 20${times(204, '00')}`;

test('PCA8538: start-up, clear, an icon, a digit and the temperature', () => {
  const startUp = `${FIRST_HALF} C0 07 80 D0 80 B3 80 39`;
  const icon = '20 80 84 80 96 80 A1 20 01';
  const digit = '20 80 81 80 98 80 A1 20 01 01 01 01 00 01 01';
  const { fields, ram, rules, decoded } = decode(
    'PCA8538',
    [startUp, CLEAR, icon, digit, 'A0 > 60'],
    'spi',
  );
  expect(fields).toMatchObject({ CPE: 1, CPC: 1, TCE: 1, TMF: 1, TME: 1, B: 0, INV: 3, DE: 1 });
  expect(ram.slice(0, 8).join('')).toBe('0'.repeat(816));
  expect(ram[8]).toBe(`${'0'.repeat(24)}1111011${'0'.repeat(39)}1${'0'.repeat(31)}`);
  expect(decoded.at(-1)).toContain('20.2 °C');
  expect(rules).toEqual(
    expect.arrayContaining(['otp-wait', 'vlcd-unknown', 'undefined-opcode', 'display-before-ram']),
  );
  expect(rules).not.toContain('ram-overrun');
  expect(decode('PCA8530', [startUp], 'spi').rules).toContain('undefined-code');
});

test('PCA8538: RAM data without a subaddress, and a display that stays off', () => {
  const { ram, rules } = decode(
    'PCA8538',
    [FIRST_HALF, FIRST_HALF, CLEAR.slice(0, 23), times(204, '00')],
    'spi',
  );
  expect(ram.join('')).toBe('?'.repeat(918));
  expect(rules).toEqual(expect.arrayContaining(['spi-subaddress', 'display-never-on']));
});

test('PCF8545: settings may follow the OTP refresh at once', () => {
  const setUp = '20 80 F0 80 50 80 01 80 07 80 2E 80 18 00 80';
  const lines = [
    '20 00 16',
    setUp,
    '20 00 80',
    `20 20${times(40, '00')}`,
    '20 00 51',
    '20 00 8E',
    '20 20 FE',
  ];
  const { fields, column, rules, decoded } = decode('PCF8545', lines, 'spi');
  expect([fields.E, column(14), rules]).toEqual([1, '11111110', []]);
  expect(decoded.join()).toMatch(/M=1 \(1:8\).*B=3 \(1\/3\).*FD=14 \(199.7 Hz\)/);
});
