/** BU9795A data sheet Rev. 003, pages 16 to 20. Bit 7, the continuation bit, is shown as 0. */
import { bits } from '../../model/bit-pattern.ts';
import type { Command, Field } from '../../model/command.ts';
import { OFF_ON, oneOf } from '../../model/fields.ts';
import { unwise } from '../../model/finding.ts';

/** ADSET carries five address bits. A chip with more columns takes the sixth from ICSET. */
export const ADSET_COLUMNS = 32;

/** By the code of FR. */
export const FRAME_RATES_HZ = [80, 71, 64, 53];
export const EXTERNAL_CLOCKS_PER_FRAME = [512, 576, 648, 768];
/** By the code of BF. The order is the reverse of the PCA8534A's. */
export const BLINK_RATES_HZ = [0, 0.5, 1, 2];
export const HIGH_POWER = 3;

const source = 'BU9795A pages 16 to 20';

export function commandsFor(columns: number): Command[] {
  const hasSixthBit = columns > ADSET_COLUMNS;
  const icset = `0 1101 ${hasSixthBit ? 'A5' : 'x'} 0 OSC`;

  const loadAddress: Command['resolve'] = (registers) => {
    const sixthBit = hasSixthBit ? registers.known('A5') : 0;
    if (sixthBit === undefined) return { registers: registers.forget(['P']) };
    const address = sixthBit * ADSET_COLUMNS + (registers.get('P') % ADSET_COLUMNS);
    if (address < columns) return { registers: registers.with({ P: address }) };
    const message = `ADSET asks for column ${address}, but the last is ${columns - 1}, so the chip uses column 0.`;
    return { registers: registers.with({ P: 0 }), finding: unwise('ram-overrun', message) };
  };

  // prettier-ignore
  return [
    { name: 'ICSET-reset', rs: 0, pattern: bits('0 1101 x 1 x'),             source, effect: 'reset' },
    { name: 'ICSET',       rs: 0, pattern: bits(icset),                      source },
    { name: 'DISCTL',      rs: 0, pattern: bits('0 01 FR[1:0] INV SR[1:0]'), source },
    { name: 'BLKCTL',      rs: 0, pattern: bits('0 1110 x BF[1:0]'),         source },
    { name: 'APCTL',       rs: 0, pattern: bits('0 11111 APON APOFF'),       source },
    { name: 'MODESET',     rs: 0, pattern: bits('0 10 x E B x x'),           source },
    { name: 'ADSET',       rs: 0, pattern: bits('0 00 P[4:0]'),              source, resolve: loadAddress },
  ];
}

export const fieldsFor = (columns: number): Record<string, Field> => ({
  ...(columns > ADSET_COLUMNS && {
    A5: { name: 'Bit 5 of the next address', reset: 0, meaning: String },
  }),
  OSC: { name: 'Clock', reset: 0, meaning: oneOf('internal', 'external') },
  FR: { name: 'Frame rate', reset: 0, meaning: oneOf(...FRAME_RATES_HZ.map((hz) => `${hz} Hz`)) },
  INV: { name: 'Inversion', reset: 0, meaning: oneOf('line', 'frame') },
  SR: {
    name: 'Drive strength',
    reset: 2,
    meaning: oneOf('power saving 1', 'power saving 2', 'normal', 'high power'),
  },
  BF: {
    name: 'Blink rate',
    reset: 0,
    meaning: oneOf(...BLINK_RATES_HZ.map((hz) => (hz ? `${hz} Hz` : 'off'))),
  },
  APON: { name: 'Force all on', reset: 0, meaning: oneOf('no', 'yes') },
  APOFF: { name: 'Force all off', reset: 0, meaning: oneOf('no', 'yes') },
  E: { name: 'Display', reset: 0, meaning: OFF_ON },
  B: { name: 'Bias', reset: 0, meaning: oneOf('1/3', '1/2') },
  P: { name: 'RAM address', reset: 0, meaning: String },
});
