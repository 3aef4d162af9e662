import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { I2C_CAPTURES, I2C_SCRIPTS } from '../../../../tests/support/captures.ts';
import { describeRecord } from '../../bus/trace.ts';
import { findChip } from '../../chips/registry.ts';
import { decodeText, FileError } from '../text/text.ts';
import { parseCapture } from './read.ts';
import { replay } from './replay.ts';

const chip = findChip('PCA8539');
const read = (text, overrules) => parseCapture(text, chip, overrules);
const transfers = (text, overrules) =>
  read(text, overrules).records.map(({ record }) =>
    `${describeRecord(record, 99).route} ${describeRecord(record, 99).bytes}`.trim(),
  );
const THREE = ['0x3A W 00 01', '0x3A R 00 04 → 67', '0x50 W AA'];
const ALL = [...Object.values(I2C_CAPTURES), ...Object.values(I2C_SCRIPTS)];

describe.each([
  ...Object.entries(I2C_CAPTURES).map((it) => [...it, THREE]),
  ...Object.entries(I2C_SCRIPTS).map((it) => [...it, THREE.with(1, '0x3A W 00 04')]),
])('%s', (_, text, expected) => {
  test('is read', () => expect([transfers(text), read(text).warnings]).toEqual([expected, []]));

  test('is the same in UTF-16 with CRLF, and its notes are counted', () => {
    const noted = `\uFEFFMonday, second try\n\n${text}\nthe glass stays blank\n`.replaceAll(
      '\n',
      '\r\n',
    );
    const decoded = decodeText(Buffer.from(noted, 'utf16le'));
    expect(transfers(decoded)).toEqual(expected);
    expect(read(decoded).skipped).toHaveLength(read(text).skipped.length + 2);
  });
});

test.each(Object.entries(I2C_CAPTURES).filter(([name]) => name.startsWith('Logic')))(
  '%s is the same with semicolons, decimal commas and its columns reversed',
  (_, text) => {
    const rows = text
      .split('\n')
      .map((line) => line.replaceAll('.', '\0').split(',').reverse().join(';'));
    expect(transfers(rows.join('\n').replaceAll('\0', ','))).toEqual(THREE);
  },
);

test.each([
  'Time [s],Packet ID,MOSI,MISO\n1,0,0x20,0xFF\n1,0,0x00,0xFF\n1,0,0x04,0xFF\n1,1,0xA0,0\n1,1,0x00,0\n1,1,0x00,0x67',
  'Time [s],Packet ID,MOSI,MISO\n1.00001,,32,0\n1.00002,,0,0\n1.00003,,4,0\n1.001,,-96,0\n1.00101,,0,0\n1.00102,,0,103',
  [
    'name,type,start_time,duration,"miso","mosi"',
    'enable,,',
    'result,"\\0"," "',
    'result,"""","\\0"',
    'result,",","\\x04"',
    'disable,,',
    'enable,,',
    'result,"\\0","\\xA0"',
    'result,"\\0","\\0"',
    'result,"g","\\0"',
  ]
    .map((row, index) =>
      index ? `"Bus",${row.replace(',', `,2026-01-01T00:00:00.00000${index}000+00:00,0,`)}` : row,
    )
    .join('\n'),
  '10-40 spi-1: FF FF FF\n10-40 spi-1: 20 00 04\n50-90 spi-1: 00 00 67\n50-90 spi-1: A0 00 00',
  '10-20 SPI: MOSI data: 20\n10-40 SPI: MOSI transfers: 20 00 04\n10-40 SPI: MISO transfers: 00 00 00\n50-90 SPI: MISO transfers: 00 00 67\n50-90 SPI: MOSI transfers: A0 00 00',
  'SPI>[0x20 0 4]\n/CS ENABLED\nWRITE: 0x20\nWRITE: 0x00\nWRITE: 0x04\n/CS DISABLED\n/CS ENABLED\nWRITE: 0xA0\nWRITE: 0x00\nREAD: 0x67\n/CS DISABLED',
])('SPI %# is read', (text) =>
  expect(transfers(text)).toEqual(['SPI W 20 00 04', 'SPI R A0 00 → 67']),
);

test.each([
  ['3A 00 01\n74 01', ['0x3A W 00 01', '0x74 W 01']],
  [
    'Same as i2cset -y 1 0x3a 9 9\n[1] first try\n74 00 01\n74 00 02',
    ['0x3A W 00 01', '0x3A W 00 02'],
  ],
  ['12:30\n00:01:02.345 -> 74 00 04', ['0x3A W 00 04']],
  [
    'init: [0x74 0 1] then wait\n[\n0x74 0 2\n] ; done\nRead: looks fine',
    ['0x3A W 00 01', '0x3A W 00 02'],
  ],
  ['I2C START\nTX: 116 ACK 0 ACK 0b1 ACK\nI2C STOP', ['0x3A W 00 01']],
])('%j is not misread', (text, expected) => expect(transfers(text)).toEqual(expected));

test('guesses are stated, and can be overruled', () => {
  const text = I2C_CAPTURES['Logic 2 analyzer, decimal'];
  expect(read(text).guesses).toEqual({ radix: 'decimal', gap: 1.6, addressBits: '7' });
  expect(transfers(text, { gap: 3, addressBits: '8' })[0]).toBe('0x1D R 00 01 00 04 → 67');
  expect(transfers('00 01\n60 A8 96')).toEqual(['0x3A W 00 01', '0x3A W 60 A8 96']);
  expect(transfers('00 01', { firstByte: 'spi' })).toEqual(['SPI W 00 01']);
});

test("i2c-tools' suffixes and modes are followed, and what needs a shell is listed", () => {
  const text =
    'i2ctransfer -y 1 w4@0x3a 1 0xfe+ w2 7=\ni2cset -y 1 0x3a 1 0x0302 w\ni2cset -y 1 0x3a 1 2 3 s\ni2cset -y 1 $A 0 1';
  expect(transfers(text)).toEqual([
    '0x3A W 01 FE FF 00',
    '0x3A W 07 07',
    '0x3A W 01 02 03',
    '0x3A W 01 02 02 03',
  ]);
  expect(read(text).warnings).toEqual([
    'Line 4: i2cset is left out: "$A" is not a literal number up to 0x7f.',
  ]);
});

test.each([
  ['Time [s],Channel 0,Channel 1\n0.1,1,0', 'export its data table'],
  ['PK\x03\x04\0\0', 'This is not text'],
  ['Dear all,\nhello', 'no transfers in a format that cogbench knows'],
  ['Time [s],Packet ID,MOSI,MISO\n1,0,0x1234,', 'Line 2: 4660 does not fit in a byte.'],
  [
    I2C_CAPTURES['Logic 1 analyzer, 8-bit'].replace('0x04', '0xG4'),
    'Line 5: "0xG4" is not a number in the hex radix.',
  ],
  ['[0x74 0x00]\n[0x74 C8]', 'Line 2: at "C8": Write hex with its prefix'],
])('%j is refused', (text, message) => expect(() => read(text)).toThrow(message));

test('no damage makes a parser throw anything but its own error', () => {
  const scrap = fc.oneof(
    fc.string(),
    fc.constantFrom(
      '\n',
      ',',
      '"',
      '[',
      ']',
      ':99999999',
      '<',
      '0x',
      '-',
      '\\\n',
      '1e999',
      'constructor',
    ),
  );
  const edits = fc.array(fc.tuple(fc.nat(), fc.nat(12), scrap), { maxLength: 6 });
  fc.assert(
    fc.property(fc.constantFrom(...ALL), edits, (whole, edits) => {
      const text = edits.reduce(
        (it, [at, cut, put]) =>
          it.slice(0, at % (it.length + 1)) + put + it.slice((at % (it.length + 1)) + cut),
        whole,
      );
      try {
        replay(chip, read(text));
      } catch (error) {
        expect(error).toBeInstanceOf(FileError);
      }
    }),
    { seed: 6, numRuns: 1500 },
  );
});

test.each([' ', '"', ',', '<', '[0x74 ', '00 ', 'i2cset -y ', 'W ', '<!--', 'a=', ': '])(
  'a long line of %j comes to an end in every format',
  (piece) => {
    for (const text of ALL) {
      const attempt = () =>
        read(`${text}\n${text.split('\n').at(-1)}${piece.repeat(19_000 / piece.length)}x`);
      try {
        expect(attempt().records.length).toBeGreaterThan(0);
      } catch (error) {
        expect(error).toBeInstanceOf(FileError);
      }
    }
  },
);

describe('why a glass stays blank', () => {
  const START = '[0x74 0 1] D:15 [0x74 0 2] D:15';
  const VLCD = '[0x74 0x60 0xA8 0x96]';
  const PUMP = '[0x74 0x60 0x85]';
  const ON = '[0x74 0x40 0x24]';
  const rules = (id, text) =>
    replay(findChip(id), parseCapture(text, findChip(id))).findings.map(({ rule }) => rule);

  test.each([
    ['display-never-on', 'PCA8539', `${START} ${VLCD} ${PUMP}`],
    ['display-never-on', 'PCF85176', '70 E0 00 FF FF'],
    [
      'data-refused',
      'PCA8534A',
      'i2c-1: Address write: 38\ni2c-1: Data write: 40\ni2c-1: NACK\ni2c-1: Data write: 00',
    ],
    ['vlcd-never-set', 'PCA8539', `${START} ${PUMP} ${ON}`],
    ['pump-never-on', 'PCA8539', `${START} ${VLCD} ${ON}`],
    ['pump-factor', 'PCA8539', `${START} [0x74 0x60 0xB0 0x90] [0x74 0x60 0x84]`],
    ['otp-wait', 'PCA8539', `[0x74 0 1] D:15 [0x74 0 2] ${VLCD}`],
    ['ram-wrong-bank', 'PCA8539', `${START} [0x74 0x80 0x10 0x80 0x80 0x20 0x1F:4]`],
    ['ram-wrong-bank', 'PCA8534A', '[0x70 0x80 0xC9 0x80 0xFA 0x80 0xE0 0x80 0x00 0x40 0xFF]'],
    ['ram-overrun', 'PCA8539', `${START} [0x74 0x80 0x13 0x80 0x80 0x20 0x1F:110]`],
    [
      'address-8-bit',
      'PCA8534A',
      'Time [s],Packet ID,Address,Data,Read/Write,ACK/NAK\n1,,0x70,,Write,NAK',
    ],
    [
      'address-refused',
      'PCA8534A',
      'Time [s],Packet ID,Address,Data,Read/Write,ACK/NAK\n1,,0x38,,Write,NAK',
    ],
    ['other-family', 'PCA8534A', '[0x70 0xE0 0x00 0x00:20] [0x70 0x48]'],
  ])('%s on the %s', (rule, id, text) => expect(rules(id, text)).toContain(rule));
});
