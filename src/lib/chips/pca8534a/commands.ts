/** PCA8534A data sheet Rev. 4, Tables 11 to 16, and the same commands with a continuation bit. */
import { bits } from '../../model/bit-pattern.ts';
import type { Command, Field } from '../../model/command.ts';
import { OFF_ON, oneOf } from '../../model/fields.ts';
import type { FamilyMember } from './member.ts';

// prettier-ignore
export const controlByteCommands: Command[] = [
  { name: 'mode-set',          rs: 0, pattern: bits('1100 E B M[1:0]'),  source: 'PCA8534A Table 12' },
  { name: 'device-select',     rs: 0, pattern: bits('11100 A[2:0]'),     source: 'PCA8534A Table 14' },
  { name: 'bank-select',       rs: 0, pattern: bits('111110 I O'),       source: 'PCA8534A Table 15' },
  { name: 'blink-select',      rs: 0, pattern: bits('11110 AB BF[1:0]'), source: 'PCA8534A Table 16' },
  { name: 'load-data-pointer', rs: 0, pattern: bits('0 P[6:0]'),         source: 'PCA8534A Table 13' },
];

/** PCF8576C Rev. 10 Tables 8 to 10, PCF8576D Rev. 10 Table 7, PCF8562 Rev. 6 Table 9. */
export function continuationBitCommands(member: FamilyMember): Command[] {
  const { segments, isFirstGeneration, subaddressBits } = member;
  const patterns = [
    `0 10 ${isFirstGeneration ? 'LP' : 'x'} E B M[1:0]`,
    subaddressBits === 3 ? '0 1100 A[2:0]' : '0 11000 A[1:0]',
    '0 11110 I O',
    '0 1110 AB BF[1:0]',
    segments > 32 ? '0 0 P[5:0]' : '0 00 P[4:0]',
  ];
  return controlByteCommands.map((command, index) => ({
    ...command,
    pattern: bits(patterns[index] ?? ''),
  }));
}

/** Table 10: blink periods in frames of 24 clocks. */
export const BLINK_FRAMES = [Infinity, 32, 64, 128];

export function fieldsFor(member: FamilyMember): Record<string, Field> {
  const { segments, isFirstGeneration } = member;
  const frameHz = member.clockHz.typical / member.clocksPerFrame;
  const blinkRates = BLINK_FRAMES.slice(1).map((frames) => `${+(frameHz / frames).toFixed(1)} Hz`);
  const fields: Record<string, Field> = {
    ...(isFirstGeneration && { LP: { name: 'Power saving', reset: 0, meaning: OFF_ON } }),
    E: { name: 'Display', reset: 0, meaning: OFF_ON },
    B: { name: 'Bias', reset: 0, meaning: oneOf('1/3', '1/2') },
    M: { name: 'Multiplex', reset: 0, meaning: oneOf('1:4', 'static', '1:2', '1:3') },
    A: { name: 'Subaddress', reset: 0, meaning: String },
    I: { name: 'Input bank', reset: 0, meaning: String },
    O: { name: 'Output bank', reset: 0, meaning: String },
    AB: { name: 'Blink mode', reset: 0, meaning: oneOf('whole display', 'alternate banks') },
    BF: { name: 'Blink rate', reset: 0, meaning: oneOf('off', ...blinkRates) },
    P: {
      name: 'Data pointer',
      reset: 0,
      meaning: (code) => (code < segments ? `${code}` : undefined),
    },
  };
  if (member.hasPowerOnReset) return fields;
  return Object.fromEntries(
    Object.entries(fields).map(([symbol, it]) => [symbol, { ...it, resetEvidence: 'unconfirmed' }]),
  );
}
