/** Files as people have them: nothing is invented, and nothing is dropped in silence. */
import { describe, expect, test } from 'vitest';
import { describeRecord } from '../bus/trace.ts';
import { findChip } from '../chips/registry.ts';
import { parseCapture } from './read.ts';
import { replay } from './replay.ts';

const read = (text, id = 'PCF85176', overrules = {}) => parseCapture(text, findChip(id), overrules);
const transfers = (...given) =>
  read(...given).records.map(({ record }) => {
    const { route, bytes } = describeRecord(record, 99);
    return `${route} ${bytes}`.trim();
  });
const TWO = ['0x38 W C9 E0 00 05', '0x38 W E0 10 41'];

describe.each([
  [
    'the terminal of Logic 2',
    'write to 0x38 ack data: 0xC9 0xE0 0x00 0x05 \nwrite to 0x38 ack data: 0xE0 0x10 0x41',
  ],
  ['that in decimal', 'write to 56 ack data: 201 224 0 5\nwrite to 56 ack data: 224 16 65'],
  ['hex without leading zeros', '70 C9 E0 0 5\n70 E0 10 41'],
  ['a log in decimal', '112 201 224 0 5\n112 224 16 65'],
  ['a log with a clock', '[09:15:02.120] 70 C9 E0 0 5\n[09:15:02.180] 70 E0 10 41'],
  ['a log with milliseconds', '[12] 70 C9 E0 0 5\n[10432] 70 E0 10 41'],
  [
    'a log with seconds',
    '[   1.250] TX: 0x70 0xC9 0xE0 0x0 0x5\n[   1.300] TX: 0x70 0xE0 0x10 0x41',
  ],
  ['a log with two times', '9:15:02.120 -> 15 ms: 38 c9 e0 0 5\n9:15:02.180 -> 1075: 38 e0 10 41'],
  ['a log with dates', '[2026-03-01 09:15:02] 70 C9 E0 00 05\n2026-03-01T09:15:03Z 70 E0 10 41'],
  ['a log with colours and no-break spaces', '\x1b[32m70\xa0C9 E0 0 5\x1b[0m\n70 E0 10\xa041'],
  [
    'a log below its sketch',
    'byte font[] = {\n0x70, 0x06,\n};\nWire.write(font[0]);\n70 C9 E0 0 5\n70 E0 10 41',
  ],
  [
    'a list of events',
    'Time [ms];Event\n1,0;Start\n1,1;Setup write to 0x70. +ACK\n1,2;Wrote 0xC9 to 0x70. +ACK\n1,3;Wrote 0xE0 to 0x70. +ACK\n1,4;Wrote 0x00 to 0x70. +ACK\n1,5;Wrote 0x05 to 0x70. +ACK\n1,6;Stop\n2,1;Setup write to 0x70. +ACK\n2,2;Wrote 0xE0 to 0x70. +ACK\n2,3;Wrote 0x10 to 0x70. +ACK\n2,4;Wrote 0x41 to 0x70. +ACK',
  ],
  [
    'search results without their header',
    [
      'Setup Write to [p (0x70)]',
      "'201' (0xC9)",
      "'224' (0xE0)",
      "'0' (0x00)",
      "'5' (0x05)",
      'Setup Write to [p (0x70)]',
      "'224' (0xE0)",
      "'16' (0x10)",
      'A (0x41)',
    ]
      .map((text, index) => `3.00${index},I2C,${text} + ACK`)
      .join('\n'),
  ],
  [
    "Linux's trace",
    '# tracer: nop\n  app-77 [000] d..1. 5.000100: i2c_write: i2c-0 #0 a=038 f=0000 l=4 [c9-e0-00-05]\n  app-77 [000] d..1. 5.000600: i2c_result: i2c-0 n=1 ret=1\ni2c_write: i2c-0 #0 f=00 a=38 l=3 [e01041]',
  ],
  ['Bus Pirate 5 lines', '> D:15\n[0x70 0xC9 0xE0\n> 0x00 0x05]\n> D:2\n[0x70 0xE0 0x10 0x41]'],
  ['Bus Pirate 3 lines', '%:15\n[0x70 0xC9 0xE0\n0x00 0x05]\n%:2\n[0x70 0xE0 0x10 0x41]'],
  [
    'Bus Pirate lines with a remark on code',
    'What Wire.write() should send:\n[0x70 0xC9 0xE0 0 5]\n[0x70 0xE0 0x10 0x41]',
  ],
  ['a Bus Pirate sniffer', '[0x70+0xC9+0xE0+0x00+0x05+][0x70+0xE0+0x10+0x41+]'],
  [
    'a Bus Pirate log whose second line has no echo',
    'I2C>[0x70 0xC9 0xE0 0 5]\nI2C START\nTX: 0x70 ACK 0xC9 ACK 0xE0 ACK 0x00 ACK 0x05 ACK\nI2C STOP\nI2C>[0x70 0xE0 0x10 0x41]',
  ],
  [
    'a Bus Pirate log whose first line has no echo',
    '[0x70 0xC9 0xE0 0 5]\nI2C>[0x70 0xE0 0x10 0x41]\nI2C START BIT\nWRITE: 0x70 ACK\nWRITE: 0xE0 ACK\nWRITE: 0x10 ACK\nWRITE: 0x41 ACK\nI2C STOP BIT',
  ],
  [
    'a script with functions',
    'off() {\n  i2cset -y 1 0x38 0x40\n}\nshow() { i2cset -y 1 0x38 0xE0 0x10 0x41 i; }\ntrap off EXIT\npi@lab:~ $ i2ctransfer -y 1 w4@0x38 0xC9 0xE0 0 5\nshow\ntrap - EXIT',
  ],
])('%s', (name, text) => {
  test('is read', () => {
    expect(transfers(text)).toEqual(TWO);
    expect(read(text).warnings).toHaveLength(name.includes('sketch') ? 1 : 0);
  });

  test('gains nothing from the lines around it', () => {
    const scan =
      '     0  1  2  3  4  5  6  7  8  9  a  b  c  d  e  f\n00: 10 11 12 13\n30: -- -- 38 --';
    expect(
      transfers(`Second try, 2026\n${scan}\n${text}\n42\n123456\n1 2 3\n{"volts": 3}`),
    ).toEqual(TWO);
  });

  test('warns of traffic in another form', () => {
    const { warnings } = read(`${text}\nand then it sent 0x70 0x48`);
    expect(warnings[0]).toMatch(/like traffic, but (is|are) left out/);
  });
});

describe('ACKs', () => {
  const table = (address, last) =>
    `name,type,start_time,duration,ack,address,read,data\nI2C,address,1,0,${address},0x38,false,\nI2C,data,2,0,true,,,0xE0\nI2C,data,3,0,${last},,,0x77`;
  const WRITERS = {
    'data table': (a, b) => table(a === 'ACK', b === 'ACK'),
    'search results': (a, b) =>
      `Time [s], Analyzer Name, Decoded Protocol Result\n1,I2C,Setup Write to [0x70] + ${a}\n2,I2C,0xE0 + ACK\n3,I2C,0x77 + ${b}`,
    events: (a, b) =>
      `Setup write to 0x70. +${a}\nWrote 0xE0 to 0x70. +ACK\nWrote 0x77 to 0x70. +${b}`,
    sigrok: (a, b) =>
      ['Address write: 38', a, 'Data write: E0', 'ACK', 'Data write: 77', b]
        .map((it) => `i2c-1: ${it}`)
        .join('\n'),
    'Bus Pirate echo': (a, b) =>
      `I2C START BIT\nWRITE: 0x70 ${a}\nWRITE: 0xE0 ACK\nWRITE: 0x77 ${b}`,
    'Bus Pirate sniffer': (a, b) =>
      `[0x70${a}0xE0+0x77${b}]`.replaceAll('NACK', '-').replaceAll('ACK', '+'),
    hex: (a, b) => `70 ${a} E0 ACK 77 ${b}`,
    'the logging sketch': (a, b) =>
      `I2C: 70 E0 77 result=${a === 'NACK' ? 2 : b === 'NACK' ? 3 : 0}`,
  };
  const acks = (text) =>
    read(text).records.map(({ hasAcks = false, isRefused = false, refusedAt }) => [
      hasAcks,
      isRefused,
      refusedAt,
    ]);

  test.each(Object.entries(WRITERS))('are reported from: %s', (_, write) => {
    expect(acks(write('ACK', 'ACK'))).toEqual([[true, false, undefined]]);
    expect(acks(write('ACK', 'NACK'))).toEqual([[true, false, 1]]);
    expect(acks(write('NACK', 'ACK'))).toEqual([[true, true, undefined]]);
  });

  test.each(['ACK/NAK', 'ACK'])('are reported from an analyzer export under %s', (heading) => {
    const rows =
      '1,0,0x38,0xE0,Write,ACK\n1,0,0x38,0x77,Write,NAK\n2,,0x39,,Write,NAK\n3,2,0x38,0x01,Read,NAK';
    expect(acks(`Time [s],Packet ID,Address,Data,Read/Write,${heading}\n${rows}`)).toEqual([
      [true, false, 1],
      [true, true, undefined],
      [true, false, undefined],
    ]);
  });

  test.each([
    '70 E0 77',
    '[0x70 0xE0 0x77]',
    'i2c-1: Address write: 38',
    'write to 0x38 ack data: 0xE0',
  ])('are not claimed for %j', (text) => expect(acks(text)).toEqual([[false, false, undefined]]));

  test("of data follow from Linux's -121, once the address has answered", () => {
    const write = (bytes, result) =>
      `i2c_write: i2c-1 #0 a=038 f=0000 l=2 [${bytes}]\ni2c_result: i2c-1 n=1 ret=${result}\n`;
    expect(acks(write('c8-60', 1) + write('00-77', -121))[1]).toEqual([true, false, 1]);
  });

  test('of a read address are not lost in the write before it', () =>
    expect(acks('write to 0x38 ack data: 0xE0\nread to 0x38 nak')[1]).toEqual([
      true,
      true,
      undefined,
    ]));

  test.each([
    [1, undefined],
    [-6, 'address-refused'],
    [-121, 'address-refused'],
    [-110, 'bus-error'],
    [0, 'bus-error'],
  ])("follow from Linux's ret=%i", (result, rule) => {
    const capture = read(
      `i2c_write: i2c-1 #0 a=038 f=0000 l=1 [48]\ni2c_result: i2c-1 n=1 ret=${result}`,
    );
    const rules = replay(findChip('PCF85176'), capture).findings.map((it) => it.rule);
    expect(rules.find((it) => /refused|error/.test(it))).toBe(rule);
  });
});

test("Linux's reply belongs to its read, and a message that it cut short is warned of", () => {
  const text = `i2c_write: i2c-1 #0 a=03a f=0000 l=2 [00-04]\ni2c_read: i2c-1 #1 a=03a f=0001 l=1\ni2c_reply: i2c-1 #1 a=03a f=0001 l=1 [67]\ni2c_result: i2c-1 n=2 ret=2\ni2c_write: i2c-1 #0 a=03a f=0000 l=70 [${Array(64).fill('20').join('-')}]`;
  expect(transfers(text, 'PCA8539')[0]).toBe('0x3A R 00 04 → 67');
  expect(read(text, 'PCA8539').warnings).toEqual([expect.stringContaining('only 64 of')]);
});

test.each([
  'static const uint8_t map[][2] = {\n  { 112, 200 },\n  { 56, 1 }\n};',
  'uint8_t init[] = {\n  0x70, 0xC8,\n  0x70, 0xE0\n};',
  '{ 0x70, 0xC8 },\n{ 0x70, 0xE0 },',
  '0x3F, 0x06, 0x5B,\n0x4F, 0x66, 0x6D,',
  'Wire.beginTransmission(0x38);\nWire.write(0xC8);',
  'INIT = [\n    [0x70, 0xC8]\n]',
  'from machine import I2C\ni2c.writeto(0x38, bytes([0xC8]))',
  '#define MODE 0xC8',
])('%j is known for source code', (text) =>
  expect(() => read(text)).toThrow(/source code[^]*#define Wire/),
);

test.each([
  ['25 82\n30 79\n40 75', 'in a format that cogbench knows'],
  ['[\n  112,\n  200\n]', 'in a format that cogbench knows'],
  ['[1, 2, 3]\n[4, 5, 6]', 'in a format that cogbench knows'],
  [
    'Dear all,\nthe glass shows\nAB 12\nand then fades.\nRegards',
    'If lines such as "AB 12" are traffic',
  ],
  ['Time [s],Address,Value\n0.1,0x38,0xC8', 'these columns are missing: "Data", "Read/Write"'],
  ['type,start_time,data\ndata,0.1,0xC8', 'these columns are missing: "name"'],
  ['START,WRITE,56,ACK\nBYTE,WRITE,200,ACK', 'If lines such as'],
])('%j is not taken for traffic', (text, message) => expect(() => read(text)).toThrow(message));

test.each([
  ['70 C8\nRX: 70 12', 'Line 2 looks like traffic'],
  ['70 C8\n70 E0 0G 12', 'Line 2 looks like traffic'],
  ['i2c-1: Address write: 38\ni2c-1: Data write: 200', 'Line 2 looks like traffic'],
  [
    '{"bus":"i2c","address":56,"write":"C8"}\n{"bus":"i2c","address":56,"data":"E0"}',
    'Line 2 looks like traffic',
  ],
  [
    'Time [s],Packet ID,MOSI,MISO\n0.1,0,0x20,0x00\n#DIV/0!,0,0x21,0x00',
    'Line 3 looks like traffic',
  ],
  ['Time [s],Packet ID,MOSI,MISO\n0.1,0,0x20,0x00\n0,2,0,0x21,0x00', '5 cells under 4 headings'],
  [
    '<aardvark><i2c_write addr="0x38">C8</i2c_write><i2c_write_read addr="0x38"/>',
    'i2c_write_read is not known',
  ],
  ['I2C>[0x70 0xE0 0x00]\nI2C START BIT\nWRITE: 0x70 ACK', 'the echo has 1 of the 3 bytes'],
  ['init() {\ni2cset -y 1 0x38 0xC8\n}', 'no call of init'],
])('%j warns: %s', (text, message) =>
  expect(read(text).warnings).toEqual([expect.stringContaining(message)]),
);

test.each([
  ['PCF8576', 'E0 C8 E0 F8 0C FF', '0x70 W C8 E0 F8 0C FF'],
  ['PCF8553', 'E0 02 01', '0x70 W 02 01'],
  ['PCF85176', '7C C8 E0 00 FF FF', '0x3E W C8 E0 00 FF FF'],
  ['PCF85176', 'E0 00 FF FF\nE0 04 3F', '0x38 W E0 00 FF FF'],
  ['PCF8562', 'C8 E0 00 FF FF\n70', '0x38 W C8 E0 00 FF FF'],
  ['PCA8539', '40 24\n40 8C', '0x3A W 40 24'],
])('on the %s, %j starts with %s', (id, text, first) => expect(transfers(text, id)[0]).toBe(first));

describe('SPI frames without a chip select', () => {
  /** A byte takes 5 µs, and `+N` adds a pause of N µs. */
  function words(script) {
    let us = 0;
    const rows = script
      .split(' ')
      .flatMap((word) =>
        word[0] === '+' ? ((us += Number(word)), []) : `${(us += 5) / 1e6},0,0x${word},`,
      );
    return ['Time [s],Packet ID,MOSI,MISO', ...rows].join('\n');
  }
  const frames = (script, id = 'PCA8539', overrules = {}) =>
    transfers(words(script), id, overrules).map((it) => it.slice(6));

  test.each([
    ['20 00 01 +5000 20 20 11 +40 12 13 +25 20 15', ['20 00 01', '20 20 11 12 13 20 15']],
    [
      '20 00 01 +30 20 00 02 +9000 20 40 24 +30 20 40 25',
      ['20 00 01', '20 00 02', '20 40 24', '20 40 25'],
    ],
    [
      '20 00 01 +200 20 00 +15 02 +200 20 40 24 +90000 20 40 25',
      ['20 00 01', '20 00 02', '20 40 24', '20 40 25'],
    ],
    [
      '20 00 01 +30 20 00 02 +30 20 20 +30 11 12 +9000 20 40 24',
      ['20 00 01', '20 00 02', '20 20', '11 12', '20 40 24'],
    ],
  ])('%s', (script, expected) => expect(frames(script)).toEqual(expected));

  test('are cut at a gap that is given', () =>
    expect(frames('20 00 01 +5000 20 20 +40 12 13', 'PCA8539', { gap: 3 })).toHaveLength(3));
});
