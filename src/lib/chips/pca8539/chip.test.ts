import { describe, expect, test } from 'vitest';
import { testCommandTable } from '../../../../tests/support/command-table.ts';
import { play, written } from '../../../../tests/support/traffic.ts';
import { pictureOps } from '../../codec/picture-ops.ts';
import { readoutOps } from '../../codec/readings.ts';
import { resetRegisters } from '../../model/fields.ts';
import { ramRows } from '../../model/ram.ts';
import { celsiusOf } from '../../model/sensor.ts';
import { shownCells } from '../../model/visible-cells.ts';
import { offsetCodes, targetVolts, voltsOf } from '../../model/vlcd.ts';
import { defaultSetup } from '../../planning/defaults.ts';
import { pca8539 as chip } from './chip.ts';

const INITIALIZE = '00 01';
const withFields = (fields) => resetRegisters(chip).with(fields);

describe('Table 5', () => {
  testCommandTable(chip, [
    ['Initialize', {}, '00 01'],
    ['Clear_reset_flag', {}, '00 1F'],
    ['OTP_refresh', {}, '00 02'],
    ['Clock_out_ctrl', { COE: 1 }, '00 21'],
    ['Read_reg_select', { XC: 0, SO: 1 }, '00 05'],
    ['Read_reg_select', { XC: 1, SO: 0 }, '00 06'],
    ['Graphic_mode_cfg', { GMX: 0 }, '00 50'],
    ['Graphic_mode_cfg', { GMX: 1 }, '00 54'],
    ['Sel_mem_bank', { SMB: 3 }, '00 13'],
    ['Sel_mem_bank', { SMB: 4 }, '00 14'],
    ['Set_mem_addr', { ADD: 0x67 }, '00 E7'],
    ['Entry_mode_set', { I_D: 0 }, '40 28'],
    ['Entry_mode_set', { I_D: 1 }, '40 2A'],
    ['Inversion_mode', { INV: 6 }, '40 46'],
    ['Frame_frequency', { FF: 21 }, '40 95'],
    ['Display_control', { D: 0 }, '40 20'],
    ['Display_control', { D: 1 }, '40 24'],
    ['Display_config', { P: 1 }, '40 06'],
    ['Charge_pump_ctrl', { CPE: 1, CPC: 1 }, '60 85'],
    ['Charge_pump_ctrl', { CPE: 0, CPC: 2 }, '60 82'],
    ['Set_VLCD', { VLCD: 134 }, '60 A8 96'],
    ['Set_VLCD', { VLCD: 400 }, '60 B9 90'],
    ['Temperature_ctrl', { TCE: 1, TMF: 0, TME: 0 }, '60 04'],
    ['Temperature_ctrl', { TCE: 0, TMF: 1, TME: 0 }, '60 02'],
    ['Temperature_ctrl', { TCE: 0, TMF: 0, TME: 1 }, '60 01'],
    ['TC_slope', { TSA: 1 }, '60 09'],
    ['TC_slope', { TSB: 2 }, '60 12'],
    ['TC_slope', { TSC: 4 }, '60 1C'],
    ['TC_slope', { TSD: 7 }, '60 27'],
  ]);

  test('Initialize gives the state of Table 27', () => {
    const table27 = ['00 20 04 50 10 80', '40 2A 40 87 20 04', '60 80 A0 90 00 08 10 18 20'];
    expect(play(chip, [INITIALIZE]).fields).toEqual(play(chip, table27).fields);
  });

  test.each([
    ['00 03', 'undefined-opcode'],
    ['00 51', 'undefined-opcode'],
    ['40 25', 'undefined-opcode'],
    ['60 88', 'undefined-opcode'],
    ['00 15', 'undefined-code'],
  ])('%s is an %s', (bytes, rule) => {
    expect(play(chip, [INITIALIZE, bytes]).rules).toEqual([rule]);
  });
});

describe('equations', () => {
  test.each([
    [0, 4],
    [134, 8.02],
    [400, 16],
    [511, 16],
  ])('VLCD = %i is %f V (equation 1)', (code, volts) => expect(voltsOf(chip, code)).toBe(volts));

  // prettier-ignore
  test.each([
    36000, 39724, 44308, 48000, 52364, 54857, 60632, 64000, 67765, 72000, 76800, 82286, 88615, 96000,
    104727, 115200, 128000, 144000, 164571, 192000, 230400, ...Array(11).fill(288000),
  ].map((hz, code) => [code, hz]))('FF = %i runs the clock at %i Hz (Table 20)', (FF, hz) => {
    expect(Math.round(chip.display.frameHz(withFields({ FF })) * 800)).toBe(hz);
  });

  test('an external clock of 64 kHz gives 80 Hz whatever FF is', () => {
    expect(chip.display.frameHz(withFields({ FF: 0 }), 64000)).toBe(80);
  });

  test('the worked example of §8.4.5.3: 0.169 V at -8 °C', () => {
    const registers = withFields({ TCE: 1, TSB: 0b001, VLCD: 100 });
    expect(celsiusOf(chip.sensor, 51)).toBeCloseTo(-8, 1);
    expect(offsetCodes(chip.pump.compensation, registers, 51)).toBe(5.625);
    expect(targetVolts(chip, registers, 3.3, 51) - 7).toBeCloseTo(0.169, 3);
  });

  // Factors -1.25, -0.25, +0.125 and +0.5.
  test.each([
    [0, 48 * 0.25 + 48 * 1.25],
    [40, 48 * 0.25 + 8 * 1.25],
    [96, 0],
    [143, 47 * 0.125],
    [200, 47 * 0.125 + 57 * 0.5],
    [231, 47 * 0.125 + 88 * 0.5],
    [254, 47 * 0.125 + 88 * 0.5],
  ])('VT at TD %i is %f (Table 29)', (code, offset) => {
    const registers = withFields({ TCE: 1, TSA: 4, TSB: 2, TSC: 5, TSD: 7 });
    expect(offsetCodes(chip.pump.compensation, registers, code)).toBe(offset);
    expect(offsetCodes(chip.pump.compensation, registers.with({ TCE: 0 }), code)).toBe(0);
  });
});

describe('reads', () => {
  test.each([
    ['i2c', 'temperature', ['00 04'], [1]],
    ['i2c', 'status', ['00 05'], [10]],
    ['spi', 'temperature', ['20 00 04', 'A0 00'], [0, 1]],
    ['spi', 'status', ['20 00 05', 'A0 00'], [0, 10]],
  ])('%s %s', (bus, kind, bytes, lengths) => {
    const ops = readoutOps(chip, defaultSetup(chip, bus), resetRegisters(chip), kind);
    expect([written(ops), ops.map((op) => op.readLength)]).toEqual([bytes, lengths]);
  });

  test('TD 67h is 24.6 °C, and FFh is no measurement yet', () => {
    expect(play(chip, ['00 04 > 67']).reading.celsius).toBeCloseTo(24.6325);
    const none = play(chip, ['00 04 > FF']);
    expect(none.reading.celsius).toBeUndefined();
    expect(none.decoded.at(-1)).toContain('no measurement yet');
  });

  test('every status bit (Table 11)', () => {
    expect(play(chip, ['00 05 > 5A 40 B3 02 15 0C 8E 36 00 05']).reading.values).toEqual({
      ...{ CS: 0x5a, GMX: 1, I_D: 0, INV: 5, FF: 19, D: 0, P: 1, CPE: 1, CPC: 2, VLCD: 0x10c },
      ...{ TCE: 1, TMF: 0, TSA: 1, TSB: 6, TME: 0, TSC: 3, TSD: 3, QPR: 1, CRF: 0, COE: 1 },
    });
    expect(play(chip, ['00 05 > 00 08 07 80 00 00 40 80 00 02']).reading.values).toMatchObject({
      ...{ GMX: 0, I_D: 1, D: 1, P: 0, CPE: 0, TCE: 0, TMF: 1, TME: 1, QPR: 0, CRF: 1, COE: 0 },
    });
  });

  test('a read that ends between the halves of VLCD gives no VLCD', () => {
    const { values } = play(chip, ['00 05 > 00 08 07 00 01']).reading;
    expect(values).toMatchObject({ FF: 7, CPE: 0 });
    expect(values).not.toHaveProperty('VLCD');
  });

  test.each(['FF '.repeat(10), '00 '.repeat(10), 'FF 00 08 07 00 00 00 00 00 00'])(
    '%s is no status',
    (read) => expect(play(chip, [INITIALIZE, `00 05 > ${read}`]).rules).toEqual(['status-invalid']),
  );

  test('a field that reads differently is named, and no longer known', () => {
    const { findings, fields } = play(chip, [INITIALIZE, '00 05 > 00 08 09 00 00 00 00 00 00 02']);
    expect(findings.map(({ message }) => message)).toEqual([
      'The chip reports FF=9 (90 Hz) instead of 7.',
    ]);
    expect(fields.FF).toBeUndefined();
  });

  test.each([
    ['04', 'F1 0A 1F', 0xe4],
    ['06', '01', 0x31],
    ['06', '11 0A 1F', 0x61],
    ['06', 'F1 0A 1F', 0x3f],
  ])('after Read_reg_select %s the checksum of %s is %i', (select, data, sum) => {
    expect(play(chip, [INITIALIZE, '20 55', `00 ${select}`, `20 ${data}`]).state.checksum).toBe(
      sum,
    );
  });
});

describe('RAM (Table 31)', () => {
  test.each([
    ['11', '80', 0, 0],
    ['11', '93', 0, 95],
    ['11', '94', 1, 0],
    ['11', 'FF', 6, 35],
    ['12', '80', 6, 40],
    ['12', 'B4', 9, 0],
    ['12', 'FF', 12, 75],
    ['13', '80', 12, 80],
    ['13', 'E7', 17, 95],
  ])('%s %s is row %i from column %i, bit 4 first', (bank, address, row, column) => {
    const { state, rules } = play(chip, [INITIALIZE, `80 ${bank} 80 ${address} 20 F9`]);
    const rows = ramRows(chip, state);
    expect(rows[row].slice(column, column + 5)).toBe('11001');
    expect(rows.join('').replaceAll('?', '')).toBe('11001');
    // F9 has bits 7 to 5 set, which §8.1.1.11 wants to be 0.
    expect(rules).toEqual(['ram-unused-bits']);
  });

  test('the address steps down with I_D = 0', () => {
    const { state } = play(chip, [INITIALIZE, '40 28', '80 11 80 81 20 1F 01']);
    expect(ramRows(chip, state)[0].slice(0, 11)).toBe('0000111111?');
  });

  test('after reset, data goes to general-purpose RAM and not to the display', () => {
    const { state } = play(chip, [INITIALIZE, '20 FF FF']);
    expect(ramRows(chip, state).join('')).toBe('?'.repeat(1800));
  });

  test.each(['80 11 80 FF 20 00 00', '80 13 80 E8 20 00', '80 10 80 D0 20 00'])(
    '%s runs past an end',
    (bytes) => expect(play(chip, [INITIALIZE, bytes]).rules).toEqual(['ram-overrun']),
  );

  test('a frame is one burst for each bank', () => {
    const ops = pictureOps(chip, defaultSetup(chip), resetRegisters(chip), (x, y) => x === y);
    expect(written(ops).map((bytes) => bytes.slice(0, 17))).toEqual([
      '80 11 80 80 20 10',
      '80 12 80 80 20 00',
      '80 13 80 80 20 00',
    ]);
    expect(ops.map(({ write }) => write.length - 5)).toEqual([128, 128, 104]);
  });

  test('1:12 shows twelve rows, and P mirrors them', () => {
    const { state } = play(chip, [INITIALIZE, '00 54', '40 06', '80 11 80 80 20 10']);
    const cells = shownCells(chip, state);
    expect([cells.length, ...cells[0].slice(98)]).toEqual([12, 0, 1]);
  });
});

test('SA0 chooses between 3Ah and 3Bh (Table 33)', () => {
  expect(chip.addresses).toEqual([0x3a, 0x3b]);
  const strap = (address) =>
    chip.wiring({ ...defaultSetup(chip), address }).find(({ pin }) => pin === 'SA0').to;
  expect([strap(0x3a), strap(0x3b)]).toEqual(['VSS', 'VDD']);
});
