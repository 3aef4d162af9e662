/**
 * PCA8536 data sheet Rev. 2, Table 4, with the reset values of Table 29; PCA8546 Rev. 1, Table 5.
 */
import { bits } from '../../model/bit-pattern.ts';
import type { Command, Field } from '../../model/command.ts';
import { OFF_ON, oneOf } from '../../model/fields.ts';
import { frameHzOf, pwmHzOf } from './clock.ts';

export const CHANNELS = [0, 1, 2, 3, 4, 5];
export const PWM_STEPS = 128;

// prettier-ignore
export const lcdCommands: Command[] = [
  { name: 'initialize',            rs: 0, pattern: bits('00010110'),          source: 'PCA8536 Table 5', effect: 'initialize', busyMs: 1 },
  { name: 'OTP-refresh',           rs: 0, pattern: bits('11110000'),          source: 'PCA8536 Table 6', effect: 'refreshOtp', busyMs: 30, delays: ['E', 'PD'] },
  { name: 'mode-settings',         rs: 0, pattern: bits('0101 BPS INV PD E'), source: 'PCA8536 Table 8' },
  { name: 'oscillator-control',    rs: 0, pattern: bits('00011 EFR COE OSC'), source: 'PCA8536 Table 10' },
  { name: 'set-MUX-mode',          rs: 0, pattern: bits('000000 M[1:0]'),     source: 'PCA8536 Table 18' },
  { name: 'set-bias-mode',         rs: 0, pattern: bits('000001 B[1:0]'),     source: 'PCA8536 Table 19' },
  { name: 'frame-frequency-LCD',   rs: 0, pattern: bits('001 FD[4:0]'),       source: 'PCA8536 Table 20' },
  { name: 'load-data-pointer-LCD', rs: 0, pattern: bits('10 DP[5:0]'),        source: 'PCA8536 Table 25' },
];

/** The modes come last, so that a pin never shows a stale level. */
// prettier-ignore
export const outputCommands: Command[] = [
  { name: 'PWM-inversion',         rs: 0, pattern: bits('0001010 PWMI'),             source: 'PCA8536 Table 7' },
  { name: 'frame-frequency-PWM',   rs: 0, pattern: bits('0100 FP[3:0]'),             source: 'PCA8536 Table 22' },
  { name: 'GPO-static-data',       rs: 0, pattern: bits('01100 GPO2 GPO1 GPO0'),     source: 'PCA8536 Table 24' },
  { name: 'GPO-static-data',       rs: 0, pattern: bits('01101 GPO5 GPO4 GPO3'),     source: 'PCA8536 Table 24' },
  { name: 'load-data-pointer-PWM', rs: 0, pattern: bits('01110 PP[2:0]'),            source: 'PCA8536 Table 26' },
  ...CHANNELS.map((index) => (
  { name: 'write-PWM-data',        rs: 2, pattern: bits(`0 PWM${index}[6:0]`),       source: 'PCA8536 Table 28', at: { pointer: 'PP', index } })),
  { name: 'GPO-output-config',     rs: 0, pattern: bits('1100 GPM1[1:0] GPM0[1:0]'), source: 'PCA8536 Table 16' },
  { name: 'GPO-output-config',     rs: 0, pattern: bits('1101 GPM3[1:0] GPM2[1:0]'), source: 'PCA8536 Table 16' },
  { name: 'GPO-output-config',     rs: 0, pattern: bits('1110 GPM5[1:0] GPM4[1:0]'), source: 'PCA8536 Table 16' },
];

// prettier-ignore
export const pca8546Commands: Command[] = [
  { name: 'initialize-MSB',     rs: 0, pattern: bits('00010110'),          source: 'PCA8546 Table 6', effect: 'initialize' },
  { name: 'initialize-LSB',     rs: 0, pattern: bits('00000011'),          source: 'PCA8546 Table 6', effect: 'finishInitialize' },
  { name: 'OTP-refresh',        rs: 0, pattern: bits('11110000'),          source: 'PCA8546 Table 7', effect: 'refreshOtp', busyMs: 30, delays: ['E', 'PD'] },
  { name: 'mode-settings',      rs: 0, pattern: bits('0101 BPS INV PD E'), source: 'PCA8546 Table 8' },
  { name: 'oscillator-control', rs: 0, pattern: bits('00011 EFR COE OSC'), source: 'PCA8546 Table 10' },
  { name: 'set-bias-mode',      rs: 0, pattern: bits('000001 B[1:0]'),     source: 'PCA8546 Table 15' },
  { name: 'frame-frequency',    rs: 0, pattern: bits('001 FD[4:0]'),       source: 'PCA8546 Table 16' },
  { name: 'load-data-pointer',  rs: 0, pattern: bits('10 DP[5:0]'),        source: 'PCA8546 Table 18' },
];

const hertz = (hz: number | undefined): string | undefined =>
  hz ? `${hz.toFixed(1)} Hz` : undefined;
const below =
  (count: number): Field['meaning'] =>
  (code) =>
    code < count ? `${code}` : undefined;

export const sharedFields: Record<string, Field> = {
  BPS: { name: 'Backplane swap', reset: 0, meaning: oneOf('pins 12 to 19', 'pins 32 to 39') },
  INV: { name: 'Inversion', reset: 0, meaning: oneOf('line', 'frame') },
  PD: { name: 'Power-down', reset: 0, meaning: OFF_ON },
  E: { name: 'Display', reset: 0, meaning: OFF_ON },
  EFR: { name: 'External clock rate', reset: 0, meaning: oneOf('9.6 kHz', '230 kHz') },
  COE: { name: 'Clock output', reset: 0, meaning: OFF_ON },
  OSC: { name: 'Clock source', reset: 0, meaning: oneOf('internal', 'external') },
  B: { name: 'Bias', reset: 0, meaning: oneOf('1/4', '1/4', '1/2', '1/3') },
  FD: { name: 'Frame rate', reset: 14, meaning: (code) => hertz(frameHzOf(code)) },
  DP: { name: 'Data pointer', reset: 0, meaning: below(44) },
};

export const multiplexField: Field = {
  name: 'Multiplex',
  reset: 0,
  meaning: oneOf('1:8', '1:8', '1:6', '1:4'),
};

export const outputFields: Record<string, Field> = {
  PWMI: { name: 'PWM inversion', reset: 0, meaning: OFF_ON },
  FP: { name: 'PWM rate', reset: 7, meaning: (code) => hertz(pwmHzOf(code)) },
  PP: { name: 'PWM pointer', reset: 0, meaning: below(CHANNELS.length) },
  ...Object.fromEntries(
    CHANNELS.flatMap((n): [string, Field][] => [
      [
        `GPM${n}`,
        { name: `GP${n} mode`, reset: 0, meaning: oneOf('segment', 'segment', 'static', 'PWM') },
      ],
      [`GPO${n}`, { name: `GP${n} static level`, reset: 0, meaning: oneOf('low', 'high') }],
      [
        `PWM${n}`,
        { name: `GP${n} PWM value`, reset: 0, meaning: (code) => `${code}/${PWM_STEPS}` },
      ],
    ]),
  ),
};
