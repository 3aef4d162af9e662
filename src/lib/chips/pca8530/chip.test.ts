import { describe, expect, test } from 'vitest';
import { testCommandTable } from '../../../../tests/support/command-table.ts';
import { play, written } from '../../../../tests/support/traffic.ts';
import { pictureOps } from '../../codec/picture-ops.ts';
import { readoutOps } from '../../codec/readings.ts';
import { resetRegisters } from '../../model/fields.ts';
import { ramRows } from '../../model/ram.ts';
import { shownCells } from '../../model/visible-cells.ts';
import { codeSpan, targetVolts, voltsOf } from '../../model/vlcd.ts';
import { defaultSetup } from '../../planning/defaults.ts';
import { pca8530 as chip } from './chip.ts';

const INITIALIZE = '00 3A';
const withFields = (fields) => resetRegisters(chip).with(fields);

describe('Table 5', () => {
  testCommandTable(chip, [
    ['Initialize', {}, '00 3A'],
    ['OTP-refresh', {}, '00 D8'],
    ['Device-address', { A: 2 }, '00 1A'],
    ['SYNC1_pin', { OE: 1 }, '00 B9'],
    ['Clock-out-ctrl', { COE: 1 }, '00 D5'],
    ['Read-select', { SO: 0 }, '00 1C'],
    ['Read-select', { SO: 1 }, '00 1D'],
    ['Clear-reset-flag', {}, '00 1F'],
    ['Charge-pump-ctrl', { CPE: 1, CPC: 1 }, '00 C9'],
    ['Charge-pump-ctrl', { CPE: 0, CPC: 4 }, '00 C4'],
    ['Set-VLCD', { V: 0x53 }, '00 45 63'],
    ['Set-VLCD', { V: 0x10c }, '00 50 6C'],
    ['Set-bias-mode', { B: 2 }, '00 D2'],
    ['Set-bias-mode', { B: 3 }, '00 D3'],
    ['Temperature-ctrl', { TCE: 1, TMF: 0, TME: 0 }, '40 04'],
    ['Temperature-ctrl', { TCE: 0, TMF: 1, TME: 0 }, '40 02'],
    ['Temperature-ctrl', { TCE: 0, TMF: 0, TME: 1 }, '40 01'],
    ['TC-slope', { TSA: 1 }, '40 09'],
    ['TC-slope', { TSB: 2 }, '40 12'],
    ['TC-slope', { TSC: 3 }, '40 1B'],
    ['TC-slope', { TSD: 4 }, '40 24'],
    ['TC-slope', { TSE: 5 }, '40 2D'],
    ['TC-slope', { TSF: 6 }, '40 36'],
    ['TC-set', { T1T: 7 }, '40 3F'],
    ['TC-set', { T2T: 1 }, '40 41'],
    ['TC-set', { T3T: 2 }, '40 4A'],
    ['TC-set', { T4T: 4 }, '40 54'],
    ['Set-MUX-mode', { M: 5 }, '00 05'],
    ['Set-MUX-mode', { M: 6 }, '00 06'],
    ['Inversion-mode', { INV: 3 }, '00 B3'],
    ['Display-ctrl', { DE: 0 }, '00 38'],
    ['Display-ctrl', { DE: 1 }, '00 39'],
    ['Frame-frequency', { FF: 23 }, '00 F7'],
    ['Input-bank-select', { IB: 2 }, '00 0A'],
    ['Output-bank-select', { OB: 1 }, '00 11'],
    ['Data-pointer-init', {}, '00 A0'],
    ['Data-pointer-MSB', { PX: 0x65 }, '00 86'],
    ['Data-pointer-LSB', { PX: 0x65 }, '00 95'],
  ]);

  test.each([
    ['00 73', 'undefined-opcode'],
    ['00 A1', 'undefined-opcode'],
    ['00 0C', 'undefined-opcode'],
    ['60 00', 'undefined-opcode'],
    ['00 D0', 'undefined-code'],
    ['00 04', 'undefined-code'],
    ['00 B4', 'undefined-code'],
  ])('%s is an %s', (bytes, rule) => {
    expect(play(chip, [INITIALIZE, bytes]).rules).toEqual([rule]);
  });

  test('reset values that rest on no data sheet stay unknown', () => {
    const { fields } = play(chip, [INITIALIZE]);
    expect(fields).toMatchObject({ DE: 0, CPE: 0, COE: 0 });
    for (const symbol of ['M', 'B', 'V', 'CPC', 'FF']) expect(fields).not.toHaveProperty(symbol);
  });
});

describe('equations', () => {
  test('0 is 4 V, and 10Ch and above 12 V (§8.3.2)', () => {
    expect([0, 100, 0x10c, 0x1ff].map((code) => voltsOf(chip, code))).toEqual([4, 7, 12, 12]);
  });

  test('every clock of Table 24, over 144, is within 1 % or 4 Hz of its frame rate', () => {
    const nominal = [45, 50, 55, 60, 65, 70, 75, 80, 85, 90, 95];
    for (let hz = 100; hz <= 300; hz += 10) nominal.push(hz);
    nominal.forEach((hz, FF) => {
      expect(chip.fields.FF.meaning(FF)).toBe(`${hz} Hz`);
      const error = Math.abs(chip.display.frameHz(withFields({ FF })) - hz);
      expect(error).toBeLessThan(hz < 250 ? hz / 95 : 4.5);
    });
    expect(chip.display.frameHz(withFields({ FF: 7 }))).toBe(80);
  });

  test('-12 mV/°C throughout takes 7 V to 7.72 V and 5.99 V, wherever the break points are', () => {
    const slopes = { TSA: 2, TSB: 2, TSC: 2, TSD: 2, TSE: 2, TSF: 2 };
    for (const points of [{}, { T1T: 7, T2T: 2, T3T: 6, T4T: 1 }]) {
      const registers = withFields({ V: 100, TCE: 1, ...slopes, ...points });
      const volts = [0, 96, 231].map((code) => targetVolts(chip, registers, 3.3, code));
      expect(volts).toEqual([7.72, 7, 5.9875]);
    }
  });

  test('the bounds let the steepest slope of a side have that whole side', () => {
    const registers = withFields({ V: 100, TCE: 1, TSA: 4, TSF: 3 });
    expect(codeSpan(chip.pump, registers)).toEqual({ min: 100 - 68, max: 100 + 120 });
  });
});

describe('reads', () => {
  test.each([
    ['i2c', 'temperature', ['00 1C'], [1]],
    ['spi', 'status', ['20 00 1D', 'A0'], [0, 1]],
  ])('%s %s', (bus, kind, bytes, lengths) => {
    const ops = readoutOps(chip, defaultSetup(chip, bus), resetRegisters(chip), kind);
    expect([written(ops), ops.map((op) => op.readLength)]).toEqual([bytes, lengths]);
  });

  test.each([
    ['84', { DE: 1, CPE: 0, SR5: 0, SR4: 0, SR: 4 }],
    ['44', { DE: 0, CPE: 1, SR5: 0, SR4: 0, SR: 4 }],
    ['24', { DE: 0, CPE: 0, SR5: 1, SR4: 0, SR: 4 }],
    ['14', { DE: 0, CPE: 0, SR5: 0, SR4: 1, SR: 4 }],
  ])('status %s (Table 12)', (read, values) => {
    expect(play(chip, [`00 1D > ${read}`]).reading.values).toEqual(values);
  });

  test('the EMC code is 01 SA1 SA0 on I²C and 0101 on SPI', () => {
    const rulesOf = (script, address) => play(chip, [INITIALIZE, ...script], { address }).rules;
    expect(rulesOf(['00 1D > 16'], 0x3a)).toEqual([]);
    expect(rulesOf(['00 1D > 14'], 0x3a)).toEqual(['emc-code']);
    expect(rulesOf(['00 1D', 'spi A0 > 15'], 0x38)).toEqual([]);
    expect(rulesOf(['00 1D', 'spi A0 > 14'], 0x38)).toEqual(['emc-code']);
  });

  test('the reset flag is a fault only once it has been cleared', () => {
    expect(play(chip, [INITIALIZE, '00 1D > 14']).rules).toEqual([]);
    const { rules, fields } = play(chip, [INITIALIZE, '00 1F 45 60', '00 1D > 14']);
    expect([rules, fields]).toEqual([['unexpected-reset'], {}]);
  });

  test('FFh is no temperature', () => {
    expect(play(chip, ['00 1C > FF']).reading).toMatchObject({ code: 255, celsius: undefined });
  });
});

describe('RAM', () => {
  const corner = (script) =>
    ramRows(chip, play(chip, [INITIALIZE, ...script]).state).map((row) => row.slice(0, 9));

  test.each([
    ['07 08', ['10110100?', '?????????', '?????????', '?????????']],
    ['07 0B', ['?????????', '?????????', '?????????', '10110100?']],
    ['06 09', ['1100?????', '0110?????', '?????????', '?????????']],
    ['06 0A', ['?????????', '?????????', '1100?????', '0110?????']],
    ['05 0A', ['10???????', '01???????', '10???????', '10???????']],
  ])('B4 after %s', (mode, rows) => expect(corner([`00 ${mode} A0 80 90`, '20 B4'])).toEqual(rows));

  test.each([
    [7, 13],
    [6, 26],
    [5, 51],
  ])('M = %i fills in %i bytes, after device, bank and pointer', (M, length) => {
    const [op] = pictureOps(chip, defaultSetup(chip), withFields({ M }), () => true);
    expect(written([op])[0].slice(0, 32)).toBe('80 18 80 08 80 A0 80 80 80 90 20');
    expect(op.write.length - 11).toBe(length);
  });

  test('the pointer stops at the end', () => {
    const { state, rules } = play(chip, [INITIALIZE, '00 07 A0 86 94', '20 BF FF']);
    expect(ramRows(chip, state)[0]).toBe(`${'?'.repeat(100)}10`);
    expect(rules).toEqual(['ram-overrun']);
  });

  test('the output bank is shown, whichever is written', () => {
    const { state } = play(chip, [
      INITIALIZE,
      '00 06 D3 12 0A',
      '20 80',
      '00 08 A0 80 90',
      '20 40',
    ]);
    expect(shownCells(chip, state).map((row) => row[0])).toEqual([1, 0]);
  });

  test('the pointer needs all three commands (§8.7.3), and RAM a multiplex mode', () => {
    expect(play(chip, [INITIALIZE, '00 05 80 90', '20 00']).rules).toEqual(['partial-pointer']);
    expect(play(chip, [INITIALIZE, '20 00']).rules).toEqual(['ram-before-multiplex']);
  });
});

test('SA1 and SA0 choose among 38h to 3Bh', () => {
  expect(chip.addresses).toEqual([0x38, 0x39, 0x3a, 0x3b]);
  const straps = chip.wiring({ ...defaultSetup(chip), address: 0x3a });
  expect(straps.filter(({ pin }) => pin.startsWith('SA')).map(({ pin, to }) => pin + to)).toEqual([
    'SA0VSS',
    'SA1VDD',
  ]);
});
