/** PCA8539 data sheet Rev. 0.04: Table 5, with the reset values of Table 27. */
import { bits } from '../../model/bit-pattern.ts';
import type { Command, Field } from '../../model/command.ts';
import { OFF_ON, oneOf } from '../../model/fields.ts';
import {
  factorMeaning,
  inversionMeaning,
  slopeField,
  vlcdMeaning,
} from '../shared/chip-on-glass/analog.ts';

export const FACTORS = [2, 3, 4, 'direct'] as const;

/**
 * Table 20: the clock is 1.152 MHz over this, and the frame is the clock over 800. The table prints
 * 300 Hz for the last code, but its 288 kHz and the feature list both make that 360 Hz.
 */
const CLOCK_DIVIDERS = [
  32, 29, 26, 24, 22, 21, 19, 18, 17, 16, 15, 14, 13, 12, 11, 10, 9, 8, 7, 6, 5,
];
export const CLOCKS_PER_FRAME = 800;
export const internalClockHz = (code: number): number => 1_152_000 / (CLOCK_DIVIDERS[code] ?? 4);

// prettier-ignore
export const commands: Command[] = [
  { name: 'Initialize',       rs: 0b00, pattern: bits('00000001'),           source: 'PCA8539 Table 6', effect: 'initialize' },
  { name: 'Clear_reset_flag', rs: 0b00, pattern: bits('00011111'),           source: 'PCA8539 Table 7', effect: 'clearResetFlag' },
  { name: 'OTP_refresh',      rs: 0b00, pattern: bits('00000010'),           source: 'PCA8539 Table 8', effect: 'refreshOtp', busyMs: 10 },
  { name: 'Clock_out_ctrl',   rs: 0b00, pattern: bits('0010000 COE'),        source: 'PCA8539 Table 9' },
  { name: 'Read_reg_select',  rs: 0b00, pattern: bits('000001 XC SO'),       source: 'PCA8539 Table 10' },
  { name: 'Graphic_mode_cfg', rs: 0b00, pattern: bits('01010 GMX --'),       source: 'PCA8539 Table 12' },
  { name: 'Sel_mem_bank',     rs: 0b00, pattern: bits('00010 SMB[2:0]'),     source: 'PCA8539 Table 13' },
  { name: 'Set_mem_addr',     rs: 0b00, pattern: bits('1 ADD[6:0]'),         source: 'PCA8539 Table 14' },
  { name: 'Entry_mode_set',   rs: 0b10, pattern: bits('001010 I_D -'),       source: 'PCA8539 Table 17' },
  { name: 'Inversion_mode',   rs: 0b10, pattern: bits('01000 INV[2:0]'),     source: 'PCA8539 Table 18' },
  { name: 'Frame_frequency',  rs: 0b10, pattern: bits('100 FF[4:0]'),        source: 'PCA8539 Table 19' },
  { name: 'Display_control',  rs: 0b10, pattern: bits('00100 D --'),         source: 'PCA8539 Table 21' },
  { name: 'Display_config',   rs: 0b10, pattern: bits('000001 P -'),         source: 'PCA8539 Table 22' },
  // Table 23 numbers these bits differently, in a way that its own values do not fit.
  { name: 'Charge_pump_ctrl', rs: 0b11, pattern: bits('10000 CPE CPC[1:0]'), source: 'PCA8539 Table 23' },
  { name: 'Set_VLCD',         rs: 0b11, pattern: bits('101 VLCD[8:4]'),      source: 'PCA8539 Table 24' },
  { name: 'Set_VLCD',         rs: 0b11, pattern: bits('1001 VLCD[3:0]'),     source: 'PCA8539 Table 24' },
  { name: 'Temperature_ctrl', rs: 0b11, pattern: bits('00000 TCE TMF TME'),  source: 'PCA8539 Table 25' },
  { name: 'TC_slope',         rs: 0b11, pattern: bits('00001 TSA[2:0]'),     source: 'PCA8539 Table 26' },
  { name: 'TC_slope',         rs: 0b11, pattern: bits('00010 TSB[2:0]'),     source: 'PCA8539 Table 26' },
  { name: 'TC_slope',         rs: 0b11, pattern: bits('00011 TSC[2:0]'),     source: 'PCA8539 Table 26' },
  { name: 'TC_slope',         rs: 0b11, pattern: bits('00100 TSD[2:0]'),     source: 'PCA8539 Table 26' },
];

export const fields: Record<string, Field> = {
  COE: { name: 'Clock output', reset: 0, meaning: OFF_ON },
  XC: { name: 'Checksum mode', reset: 0, meaning: oneOf('XOR', 'CRC-8') },
  SO: { name: 'Readout', reset: 0, meaning: oneOf('temperature', 'status') },
  // Table 12 marks 1 as the default; §8.2.1 and Table 27 say 0. Start-up always writes it.
  GMX: { name: 'Multiplex', reset: 0, meaning: oneOf('1:18', '1:12') },
  SMB: {
    name: 'RAM bank',
    reset: 0,
    meaning: oneOf('general 1', 'display 1', 'display 2', 'display 3', 'general 2'),
  },
  ADD: { name: 'RAM address', reset: 0, meaning: String },
  I_D: { name: 'Address stepping', reset: 1, meaning: oneOf('down', 'up') },
  INV: { name: 'Inversion', reset: 0, meaning: inversionMeaning(7) },
  FF: {
    name: 'Frame rate',
    reset: 7,
    meaning: (code) => `${Math.round(internalClockHz(code) / CLOCKS_PER_FRAME)} Hz`,
  },
  D: { name: 'Display', reset: 0, meaning: OFF_ON },
  P: { name: 'Segment order', reset: 0, meaning: oneOf('left to right', 'right to left') },
  CPE: { name: 'Charge pump', reset: 0, meaning: OFF_ON },
  CPC: { name: 'Pump factor', reset: 0, meaning: factorMeaning(FACTORS) },
  VLCD: { name: 'V_LCD', reset: 0, meaning: vlcdMeaning(16) },
  TCE: { name: 'Compensation', reset: 0, meaning: OFF_ON },
  TMF: { name: 'Temperature filter', reset: 0, meaning: OFF_ON },
  TME: { name: 'Temperature measurement', reset: 0, meaning: OFF_ON },
  TSA: slopeField('A', 'documented'),
  TSB: slopeField('B', 'documented'),
  TSC: slopeField('C', 'documented'),
  TSD: slopeField('D', 'documented'),
};
