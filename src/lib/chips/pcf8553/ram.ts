/**
 * RAM lies row by row, with SEG0 in bit 0, and is the same in every multiplex mode (PCF8553 Table
 * 9).
 */
import { unwise } from '../../model/finding.ts';
import { NOWHERE, type RamMap } from '../../model/ram-map.ts';
import { RAM_AT } from './registers.ts';

const ROWS = 4;

const bytesPerRow = (columns: number): number => Math.ceil(columns / 8);

export const ramBytes = (columns: number): number => ROWS * bytesPerRow(columns);

const PAST_THE_END = unwise(
  'ram-overrun',
  'RAM is accessed past its last byte, where the pointer stops. Load the pointer again first.',
);

export const rowRam = (columns: number): RamMap => ({
  rows: ROWS,
  columns,
  areas: [],
  isClearedByReset: true,
  pointer: ['AP'],
  frame: () => ({ rows: ROWS, columns }),
  firstRow: () => 0,
  bursts: () => [{ start: { AP: RAM_AT }, length: ramBytes(columns) }],

  locate(registers) {
    const address = registers.get('AP');
    const row = Math.floor((address - RAM_AT) / bytesPerRow(columns));
    if (row >= ROWS) return { cells: Array(8).fill(NOWHERE), next: {}, finding: PAST_THE_END };
    const firstColumn = ((address - RAM_AT) % bytesPerRow(columns)) * 8;
    const cells = [7, 6, 5, 4, 3, 2, 1, 0].map((bit) =>
      firstColumn + bit < columns ? row * columns + firstColumn + bit : NOWHERE,
    );
    return { cells, next: { AP: address + 1 } };
  },
});
