/**
 * Always 1:4. A byte fills two columns, COM0 first, and the address wraps after the last column.
 */
import type { RamMap } from '../../model/ram-map.ts';
import { ADSET_COLUMNS } from './commands.ts';

const ROWS = 4;

export const wrappingRam = (columns: number): RamMap => ({
  rows: ROWS,
  columns,
  areas: [],
  pointer: ['P'],
  frame: () => ({ rows: ROWS, columns }),
  firstRow: () => 0,

  locate(registers) {
    const address = registers.get('P');
    const cells = Array.from({ length: 8 }, (_, bit) => {
      const column = (address + Math.floor(bit / ROWS)) % columns;
      return (bit % ROWS) * columns + column;
    });
    return { cells, next: { P: (address + 2) % columns } };
  },

  // Bursts keep the sixth address bit at 0, and reach the columns from 32 on by running into them.
  canLoad: (registers) => registers.get('P') < ADSET_COLUMNS,

  // With an odd count of columns, the last byte wraps and writes column 0 a second time.
  bursts: () => [
    { start: { ...(columns > ADSET_COLUMNS && { A5: 0 }), P: 0 }, length: Math.ceil(columns / 2) },
  ],
});
