/**
 * PCA8530 data sheet Rev. 2, Table 5. Its table of reset values was not available: each one here
 * says what it rests on, and start-up writes every field.
 */
import { bits } from '../../model/bit-pattern.ts';
import type { Command, Field } from '../../model/command.ts';
import { OFF_ON, oneOf } from '../../model/fields.ts';
import { celsiusOf } from '../../model/sensor.ts';
import {
  factorMeaning,
  inversionMeaning,
  sensor,
  slopeField,
  vlcdMeaning,
} from '../shared/chip-on-glass/analog.ts';

export const FACTORS = [2, 3, 4, 5, 'direct', 'direct', 'direct', 'direct'] as const;

/** Table 24, and equation 1. */
export const CLOCKS_HZ = [
  6472, 7200, 7945, 8662, 9366, 10105, 10766, 11520, 12255, 12944, 13714, 14400, 15781, 17194,
  18581, 20211, 21736, 23040, 24511, 26182, 27429, 28800, 30316, 32000, 32914, 34909, 36000, 37161,
  38400, 39724, 41143, 42667,
];
export const CLOCKS_PER_FRAME = 144;
const nominalFrameHz = (code: number): number => (code < 12 ? 45 + 5 * code : 10 * code - 10);

/** Unconfirmed stand-ins for Table 32, as temperature codes. No limit check depends on them. */
export const coldBreakPoint = (code: number): number => 10 + 10 * code;
export const hotBreakPoint = (code: number): number => 110 + 14 * code;

// prettier-ignore
export const commands: Command[] = [
  { name: 'Initialize',         rs: 0b00, pattern: bits('00111010'),          source: 'PCA8530 Table 6', effect: 'initialize' },
  { name: 'OTP-refresh',        rs: 0b00, pattern: bits('11011000'),          source: 'PCA8530 Table 7', effect: 'refreshOtp', busyMs: 10 },
  { name: 'Device-address',     rs: 0b00, pattern: bits('000110 A[1:0]'),     source: 'PCA8530 Table 8' },
  { name: 'SYNC1_pin',          rs: 0b00, pattern: bits('1011100 OE'),        source: 'PCA8530 Table 9' },
  { name: 'Clock-out-ctrl',     rs: 0b00, pattern: bits('1101010 COE'),       source: 'PCA8530 Table 10' },
  { name: 'Read-select',        rs: 0b00, pattern: bits('0001110 SO'),        source: 'PCA8530 Table 11' },
  { name: 'Clear-reset-flag',   rs: 0b00, pattern: bits('00011111'),          source: 'PCA8530 Table 13', effect: 'clearResetFlag' },
  { name: 'Charge-pump-ctrl',   rs: 0b00, pattern: bits('1100 CPE CPC[2:0]'), source: 'PCA8530 Table 14' },
  { name: 'Set-VLCD',           rs: 0b00, pattern: bits('010 V[8:4]'),        source: 'PCA8530 Table 15' },
  { name: 'Set-VLCD',           rs: 0b00, pattern: bits('0110 V[3:0]'),       source: 'PCA8530 Table 15' },
  { name: 'Set-bias-mode',      rs: 0b00, pattern: bits('110100 B[1:0]'),     source: 'PCA8530 Table 16' },
  { name: 'Temperature-ctrl',   rs: 0b10, pattern: bits('00000 TCE TMF TME'), source: 'PCA8530 Table 17' },
  { name: 'TC-slope',           rs: 0b10, pattern: bits('00001 TSA[2:0]'),    source: 'PCA8530 Table 19' },
  { name: 'TC-slope',           rs: 0b10, pattern: bits('00010 TSB[2:0]'),    source: 'PCA8530 Table 19' },
  { name: 'TC-slope',           rs: 0b10, pattern: bits('00011 TSC[2:0]'),    source: 'PCA8530 Table 19' },
  { name: 'TC-slope',           rs: 0b10, pattern: bits('00100 TSD[2:0]'),    source: 'PCA8530 Table 19' },
  { name: 'TC-slope',           rs: 0b10, pattern: bits('00101 TSE[2:0]'),    source: 'PCA8530 Table 19' },
  { name: 'TC-slope',           rs: 0b10, pattern: bits('00110 TSF[2:0]'),    source: 'PCA8530 Table 19' },
  { name: 'TC-set',             rs: 0b10, pattern: bits('00111 T1T[2:0]'),    source: 'PCA8530 Table 18' },
  { name: 'TC-set',             rs: 0b10, pattern: bits('01000 T2T[2:0]'),    source: 'PCA8530 Table 18' },
  { name: 'TC-set',             rs: 0b10, pattern: bits('01001 T3T[2:0]'),    source: 'PCA8530 Table 18' },
  { name: 'TC-set',             rs: 0b10, pattern: bits('01010 T4T[2:0]'),    source: 'PCA8530 Table 18' },
  { name: 'Set-MUX-mode',       rs: 0b00, pattern: bits('00000 M[2:0]'),      source: 'PCA8530 Table 20' },
  { name: 'Inversion-mode',     rs: 0b00, pattern: bits('10110 INV[2:0]'),    source: 'PCA8530 Table 21' },
  { name: 'Display-ctrl',       rs: 0b00, pattern: bits('0011100 DE'),        source: 'PCA8530 Table 22' },
  { name: 'Frame-frequency',    rs: 0b00, pattern: bits('111 FF[4:0]'),       source: 'PCA8530 Table 23' },
  { name: 'Input-bank-select',  rs: 0b00, pattern: bits('000010 IB[1:0]'),    source: 'PCA8530 Table 26' },
  { name: 'Output-bank-select', rs: 0b00, pattern: bits('000100 OB[1:0]'),    source: 'PCA8530 Table 27' },
  { name: 'Data-pointer-init',  rs: 0b00, pattern: bits('10100000'),          source: 'PCA8530 Table 28', sentWith: 'PX' },
  { name: 'Data-pointer-MSB',   rs: 0b00, pattern: bits('10000 PX[6:4]'),     source: 'PCA8530 Table 28' },
  { name: 'Data-pointer-LSB',   rs: 0b00, pattern: bits('1001 PX[3:0]'),      source: 'PCA8530 Table 28' },
];

const relative = (reset: number): Pick<Field, 'reset' | 'resetEvidence'> => ({
  reset,
  resetEvidence: 'relative',
});
const guessed = (reset: number): Pick<Field, 'reset' | 'resetEvidence'> => ({
  reset,
  resetEvidence: 'unconfirmed',
});
const breakPoint = (number: number, codeOf: (code: number) => number): Field => ({
  name: `Break point ${number}`,
  ...guessed(0),
  meaning: (code) => `${Math.round(celsiusOf(sensor, codeOf(code)))} °C, unconfirmed`,
});

export const fields: Record<string, Field> = {
  A: {
    name: 'Device address',
    ...guessed(0),
    meaning: oneOf('master', 'slave 1', 'slave 2', 'slave 3'),
  },
  OE: { name: 'SYNC1 pin', ...guessed(0), meaning: oneOf('single chip', 'cascade master') },
  COE: { name: 'Clock output', reset: 0, meaning: OFF_ON },
  SO: { name: 'Readout', ...relative(0), meaning: oneOf('temperature', 'status') },
  CPE: { name: 'Charge pump', ...relative(0), meaning: OFF_ON },
  CPC: { name: 'Pump factor', ...guessed(0), meaning: factorMeaning(FACTORS) },
  V: { name: 'V_LCD', ...guessed(0), meaning: vlcdMeaning(12) },
  B: { name: 'Bias', ...guessed(0), meaning: oneOf(null, null, '1/2', '1/3') },
  TCE: { name: 'Compensation', ...relative(1), meaning: OFF_ON },
  TMF: { name: 'Temperature filter', ...relative(0), meaning: OFF_ON },
  TME: { name: 'Temperature measurement', ...relative(1), meaning: OFF_ON },
  TSA: slopeField('A', 'relative'),
  TSB: slopeField('B', 'relative'),
  TSC: slopeField('C', 'relative'),
  TSD: slopeField('D', 'relative'),
  TSE: slopeField('E', 'relative'),
  TSF: slopeField('F', 'relative'),
  T1T: breakPoint(1, coldBreakPoint),
  T2T: breakPoint(2, coldBreakPoint),
  T3T: breakPoint(3, hotBreakPoint),
  T4T: breakPoint(4, hotBreakPoint),
  M: {
    name: 'Multiplex',
    ...guessed(0),
    meaning: oneOf(null, null, null, null, null, '1:4', '1:2', 'static'),
  },
  INV: { name: 'Inversion', ...guessed(0), meaning: inversionMeaning(3) },
  DE: { name: 'Display', ...relative(0), meaning: OFF_ON },
  FF: { name: 'Frame rate', ...guessed(7), meaning: (code) => `${nominalFrameHz(code)} Hz` },
  IB: { name: 'Input bank', ...relative(0), meaning: String },
  OB: { name: 'Output bank', ...relative(0), meaning: String },
  PX: { name: 'Data pointer', ...relative(0), meaning: String },
};
