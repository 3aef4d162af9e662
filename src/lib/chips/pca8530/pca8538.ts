/**
 * The PCA8538 and PCF8538: a PCA8530 with nine backplanes (PCA8538 Rev. 4, Tables 26, 27 and 44).
 */
import { COMMON_RULES, initializeFirst } from '../../interpreter/common-rules.ts';
import { PUMP_RULES } from '../../interpreter/pump-rules.ts';
import { bits } from '../../model/bit-pattern.ts';
import type { Chip } from '../../model/chip.ts';
import type { Command, Field } from '../../model/command.ts';
import { driveOf } from '../../model/display.ts';
import { oneOf } from '../../model/fields.ts';
import { NOWHERE, type RamMap } from '../../model/ram-map.ts';
import type { Registers } from '../../model/registers.ts';
import { inversionMeaning } from '../shared/chip-on-glass/analog.ts';
import { streamRam } from '../shared/stream-ram.ts';
import { pca8530 } from './chip.ts';

const COLUMNS = 102;
const BACKPLANES: Record<number, number> = { 0b000: 9, 0b101: 4, 0b110: 2, 0b111: 1 };
const BIAS_LEVELS = [4, 4, 2, 3];
const backplanes = (registers: Registers): number | undefined => BACKPLANES[registers.get('M')];

const CHANGED_COMMANDS: Record<string, Partial<Command>> = {
  'Input-bank-select': { pattern: bits('00001 IB[2:0]') },
  'Output-bank-select': { pattern: bits('00010 OB[2:0]') },
  'Data-pointer-init': {
    name: 'Data-pointer-Y',
    pattern: bits('1010000 PY'),
    source: 'PCA8538 §8.14.1.1',
  },
};

const unconfirmed = (name: string, meaning: Field['meaning']): Field => ({
  name,
  meaning,
  reset: 0,
  resetEvidence: 'unconfirmed',
});

/** In 1:9, rows 0 to 7 fill as in 1:8. */
const stream = streamRam({
  rows: 9,
  columns: COLUMNS,
  pointer: 'PX',
  backplanes: (registers) => (backplanes(registers) === 9 ? 8 : backplanes(registers)),
  banks: { input: 'IB', output: 'OB', rowOf: (code) => code, rows: 8, codes: 8 },
  select: { symbol: 'A' },
});

/** Row 8 has a page of its own, with a column in bit 0 of each byte. It follows the first page. */
const ram: RamMap = {
  ...stream,
  pointer: ['PX', 'PY'],
  frame: (registers) => ({ columns: COLUMNS, rows: backplanes(registers) ?? 9 }),

  locate(registers, position, sent) {
    const slot = stream.locate(registers, position, sent);
    if (backplanes(registers) !== 9) return slot;
    if (registers.get('PY') === 0) {
      return slot.last ? { ...slot, next: { PX: 0, PY: 1 }, last: false } : slot;
    }
    const cells = slot.cells.map((cell, bit) =>
      bit < 7 || cell === NOWHERE ? NOWHERE : cell + COLUMNS,
    );
    return { ...slot, cells };
  },

  bursts: (registers) =>
    (backplanes(registers) === 9 ? [0, 1] : [0]).flatMap((PY) =>
      stream.bursts(registers).map((burst) => ({ ...burst, start: { ...burst.start, PY } })),
    ),
};

export const pca8538: Chip = {
  ...pca8530,
  id: 'PCA8538',
  summary: '102 × 9 segments',
  dataSheet: 'eleven pages of its data sheet (Rev. 4), public drivers, and the PCA8530 data sheet',
  caveat:
    'Its command table is combined from these sources. The table numbers refer to the PCA8530 data sheet. The codes for 1:6 and 1:8 are not confirmed, and are left out.',
  vlcdVolts: { ...pca8530.vlcdVolts, typical: 6.4 },
  commands: pca8530.commands.map((command) => ({ ...command, ...CHANGED_COMMANDS[command.name] })),
  fields: {
    ...pca8530.fields,
    M: unconfirmed('Multiplex', oneOf('1:9', null, null, null, null, '1:4', '1:2', 'static')),
    B: unconfirmed('Bias', oneOf('1/4', '1/4', '1/2', '1/3')),
    INV: unconfirmed('Inversion', inversionMeaning(7)),
    PY: unconfirmed('Data pointer page', oneOf('rows 0 to 7', 'row 8')),
  },
  defaults: { ...pca8530.defaults, M: 0, B: 0 },
  ram,
  display: {
    ...pca8530.display,
    drive: (registers) => driveOf(backplanes(registers), BIAS_LEVELS[registers.get('B')]),
  },
  rules: [initializeFirst, ...COMMON_RULES, ...PUMP_RULES],
  wiring: (setup) => pca8530.wiring(setup).filter(({ pin }) => !/^T\d/.test(pin)),
};

export const pcf8538: Chip = { ...pca8538, id: 'PCF8538' };
