/**
 * PCA8539 Table 31 and §8.5.3. The display is 360 words of five columns, row after row, cut into
 * banks of 128. What the address counter does at a bank's end is not documented, so no burst of
 * ours gets that far.
 */
import { unwise } from '../../model/finding.ts';
import { NOWHERE, type RamMap } from '../../model/ram-map.ts';
import type { Fields } from '../../model/registers.ts';

/** The places of a byte's bits, from the highest. */
const BITS = [0, 1, 2, 3, 4, 5, 6, 7];

export type RollOver = 'wraps' | 'next-bank' | 'stops';

const ROWS = 18;
const COLUMNS = 100;
const ADDRESSES = 128;

/** The RAM banks, by the code of SMB. */
const BANKS = [
  { firstCell: 1800, words: 80, width: 8 },
  { firstCell: 0, words: 128, width: 5 },
  { firstCell: 640, words: 128, width: 5 },
  { firstCell: 1280, words: 104, width: 5 },
  { firstCell: 2440, words: 80, width: 5 },
];
const DISPLAY_BANKS = [1, 2, 3];

export const wordRam = (rollOver: RollOver): RamMap => ({
  rows: ROWS,
  columns: COLUMNS,
  areas: [
    { name: 'General-purpose RAM 1', words: 80, width: 8, start: { SMB: 0, ADD: 0, I_D: 1 } },
    { name: 'General-purpose RAM 2', words: 80, width: 5, start: { SMB: 4, ADD: 0, I_D: 1 } },
  ],
  pointer: ['SMB', 'ADD'],
  page: 'SMB',
  frame: () => ({ rows: ROWS, columns: COLUMNS }),
  firstRow: () => 0,

  locate(registers) {
    const bankCode = registers.get('SMB');
    const address = registers.get('ADD');
    const { firstCell = 0, words = 0, width = 0 } = BANKS[bankCode] ?? {};
    const exists = address < words;
    const stepped = address + (registers.get('I_D') ? 1 : -1);
    return {
      cells: BITS.map((index) => {
        const column = index - (8 - width);
        return exists && column >= 0 ? firstCell + address * width + column : NOWHERE;
      }),
      next:
        stepped === ADDRESSES ? afterEnd(rollOver, bankCode) : { ADD: stepped & (ADDRESSES - 1) },
      // §8.1.1.11.
      zeroBits: exists ? 0xff & (0xff << width) : 0,
      last: stepped < 0 || stepped >= words,
      finding: exists
        ? undefined
        : unwise(
            'ram-overrun',
            `Bank ${bankCode} has ${words} words, so address ${address} does not exist.`,
          ),
    };
  },

  bursts: (registers) =>
    DISPLAY_BANKS.map((bank) => {
      const length = BANKS[bank]?.words ?? 0;
      return { start: { SMB: bank, ADD: registers.get('I_D') ? 0 : length - 1 }, length };
    }),
});

function afterEnd(rollOver: RollOver, bankCode: number): Fields {
  if (rollOver === 'stops') return {};
  return { ADD: 0, SMB: (bankCode + Number(rollOver === 'next-bank')) % BANKS.length };
}
