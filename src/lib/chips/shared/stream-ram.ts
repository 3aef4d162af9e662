/**
 * The RAM of segment drivers. With m backplanes, the bits of a burst (MSB first) fill the m rows of
 * one column after another, from the pointer on.
 */
import type { CascadePosition } from '../../model/cascade.ts';
import { unwise, type Finding } from '../../model/finding.ts';
import { NOWHERE, type Burst, type RamMap, type RamSlot } from '../../model/ram-map.ts';
import type { Registers } from '../../model/registers.ts';

interface StreamRam {
  readonly rows: number;
  readonly columns: number;
  readonly pointer: string;
  /** `undefined` while the multiplex mode is. */
  backplanes(registers: Registers): number | undefined;
  /** Where backplanes take over segment pins: the columns that a mode leaves. */
  columnsFor?(backplanes: number): number;
  /** `codes` codes divide the first `rows` rows. `rowOf` gives a row that lies in a code's bank. */
  readonly banks?: {
    input: string;
    output: string;
    codes: number;
    rows: number;
    rowOf(code: number): number;
  };
  /**
   * The field that picks a chip. The pointer stops at the last column, unless it `spillsThrough`
   * that many subaddresses: then it runs on into the next chip, and from the last into the first.
   */
  readonly select?: { readonly symbol: string; readonly spillsThrough?: number };
}

const NO_CELLS = Array<number>(8).fill(NOWHERE);
const NO_MULTIPLEX = unwise(
  'ram-before-multiplex',
  'RAM is written before a multiplex mode is set, so the position of the data is unknown.',
);

export function streamRam(config: StreamRam): RamMap {
  const { rows, columns, pointer, banks, select, backplanes } = config;
  const subaddresses = select?.spillsThrough;

  const frame: RamMap['frame'] = (registers) => {
    const height = backplanes(registers) ?? rows;
    return { rows: height, columns: config.columnsFor?.(height) ?? columns };
  };

  const bankRow = (height: number, code: number): number =>
    banks && banks.rows % height === 0 ? Math.floor(banks.rowOf(code) / height) * height : 0;

  const firstRow: RamMap['firstRow'] = (registers, side) =>
    banks ? bankRow(frame(registers).rows, registers.get(banks[side])) : 0;

  function locate(registers: Registers, position: CascadePosition, sent: number): RamSlot {
    if (!backplanes(registers)) return { cells: NO_CELLS, next: {}, finding: NO_MULTIPLEX };
    const { rows: height, columns: width } = frame(registers);
    const start = registers.get(pointer);
    if (start >= width) {
      const message = `RAM is written at column ${start}, but the last is ${width - 1}.`;
      return { cells: NO_CELLS, next: {}, finding: unwise('ram-overrun', message) };
    }

    // In 1:3 every byte opens a new column and leaves one cell out; elsewhere no cell is skipped.
    const phase = height === 3 ? 0 : (sent * 8) % height;
    const end = start + (height === 3 ? 3 : Math.floor((phase + 8) / height));
    const selected = select ? registers.get(select.symbol) : position.subaddress;
    const ownerOf = (column: number): number | undefined =>
      column < width ? selected : subaddresses && (selected + 1) % subaddresses;

    const top = firstRow(registers, 'input');
    const cells = NO_CELLS.map((_, bit) => {
      const column = start + Math.floor((phase + bit) / height);
      if (ownerOf(column) !== position.subaddress) return NOWHERE;
      return (top + ((phase + bit) % height)) * columns + (column % width);
    });
    const columnsSent = height === 3 ? sent * 3 : Math.floor((sent * 8) / height);
    const hasWrapped = subaddresses !== undefined && columnsSent > start;
    const finding = position.peers.includes(selected)
      ? undefined
      : hasWrapped
        ? pastLastChip(width, height, selected)
        : notSelected(selected, subaddresses !== undefined);
    if (!select || !subaddresses) {
      return { cells, finding, next: { [pointer]: Math.min(end, width) }, last: end >= width };
    }
    const next = { [pointer]: end % width, [select.symbol]: ownerOf(end) ?? selected };
    return { cells, finding, next, declined: cells[7] === NOWHERE };
  }

  function bursts(registers: Registers): Burst[] {
    const { rows: height, columns: width } = frame(registers);
    const burst = (column: number, length: number): Burst => ({
      start: { ...(banks && { [banks.input]: registers.get(banks.input) }), [pointer]: column },
      length,
    });
    if (!subaddresses) return [burst(0, Math.ceil((width * height) / 8))];

    // Whole bytes from the left, and if columns are left over, one more that ends at the last.
    const step = Math.ceil(8 / height);
    const pass = (from: number): Burst[] => [burst(from, Math.floor((width - from) / step))];
    const rest = width % step === 0 ? [] : [burst(width - step, 1)];
    if (height !== 3) return [...pass(0), ...rest];
    // A second pass, one column on, overlaps the first and reaches the cells that it left out
    // (PCA8534A §7.10.3). The very last cell is only reached by a byte that runs over the end.
    return [{ ...burst(width - 2, 1), spills: true }, ...pass(0), ...pass(1), ...rest];
  }

  const codes = (registers: Registers): number[] => {
    const tops = Array.from({ length: banks?.codes ?? 1 }, (_, code) =>
      bankRow(frame(registers).rows, code),
    );
    return [...new Set(tops)].map((top) => tops.indexOf(top));
  };

  return {
    rows,
    columns,
    frame,
    firstRow,
    locate,
    bursts,
    areas: [],
    pointer: [pointer],
    ...(banks && { banks: { input: banks.input, output: banks.output, codes } }),
  };
}

const notSelected = (subaddress: number, spills: boolean): Finding =>
  unwise(
    'ram-not-selected',
    `RAM data goes to subaddress ${subaddress}, where there is no chip.${spills ? ' A write that reaches the last column moves on to the next subaddress, so select the device again after it.' : ''}`,
  );

const pastLastChip = (columns: number, backplanes: number, subaddress: number): Finding =>
  unwise(
    'ram-overrun',
    `RAM data runs past column ${columns - 1} into subaddress ${subaddress}, where there is no chip. In this multiplex mode a byte takes ${Math.ceil(8 / backplanes)} columns, so send fewer bytes.`,
  );
