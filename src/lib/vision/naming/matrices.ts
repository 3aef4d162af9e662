/** Turns lattices of spots into dot matrices, with their wiring. */
import type { Matrix } from '../../glass/layout.ts';
import { boxAround, pointsOf, type Box } from '../../glass/outlines.ts';
import {
  cellName,
  isInFrame,
  isSameCell,
  upTo,
  type Cell,
  type Frame,
} from '../../glass/picture.ts';
import type { Spot } from '../mapping/spot.ts';
import { bestOf, grouped, leastSquares } from '../image/statistics.ts';
import { latticesIn, type Dot } from './lattice.ts';

export interface FoundMatrix {
  readonly part: Omit<Matrix, 'name'>;
  /** The dots that were seen, counted from the top left. */
  readonly dots: readonly Dot[];
  /** The cells of dots that were not seen, but follow from the wiring of the others. */
  readonly inferred: readonly Cell[];
}

const FEWEST = { dots: 15, lines: 3 };
/** Without regular wiring no dot can be inferred, so this share of them has to be seen. */
const LEAST_IRREGULAR_FILL = 0.7;
/** Wiring is regular if this share of the dots follows it. */
const LEAST_AGREEING = 0.98;

export function matricesIn(spots: readonly Spot[], frame: Frame): FoundMatrix[] {
  const byCell = grouped(spots, ({ cell }) => cellName(cell));
  const largest = [...byCell.values()].flatMap((own) => bestOf(own, ({ area }) => area) ?? []);
  const mayLieIn = (cell: Cell, [left, top, width, height]: Box): boolean =>
    isInFrame(cell, frame) &&
    (byCell.get(cellName(cell)) ?? []).every(
      ({ centre: [x, y] }) => x >= left && x <= left + width && y >= top && y <= top + height,
    );
  return latticesIn(largest).flatMap((dots) => blocksOf(dots, mayLieIn));
}

/** A lattice is one matrix if its wiring runs on across its gaps. Otherwise they split it. */
function blocksOf(
  lattice: readonly Dot[],
  mayLieIn: (cell: Cell, box: Box) => boolean,
): FoundMatrix[] {
  const dots = fromTopLeft(trimmed(trimmed(lattice, 'row'), 'column'));
  const columns = Math.max(0, ...dots.map(({ column }) => column + 1));
  const rows = Math.max(0, ...dots.map(({ row }) => row + 1));
  if (dots.length < FEWEST.dots || Math.min(columns, rows) < FEWEST.lines) return [];

  const tableOf = (own: readonly Dot[]): (Cell | null)[][] => {
    const seen = new Map(own.map(({ column, row, spot }) => [row * columns + column, spot.cell]));
    return upTo(rows).map((y) => upTo(columns).map((x) => seen.get(y * columns + x) ?? null));
  };
  const regular = regularWiring(dots);
  if (regular) {
    const seen = tableOf(regular.agreeing);
    const table = seen.map((row, y) => row.map((_, x) => regular.cellAt(x, y)));
    const inferred = table.flatMap((row, y) => row.filter((_, x) => !seen[y]?.[x]));
    const box = boxAround(dots.flatMap(({ spot }) => spot.rings.flatMap(pointsOf)));
    if (inferred.every((cell) => mayLieIn(cell, box)))
      return [{ part: partOf(table), dots: regular.agreeing, inferred }];
  }

  for (const axis of ['column', 'row'] as const) {
    const used = new Set(dots.map((it) => it[axis]));
    const gap = upTo(axis === 'column' ? columns : rows).find((it) => !used.has(it));
    if (gap === undefined) continue;
    return [...grouped(dots, (it) => it[axis] < gap).values()].flatMap((it) =>
      blocksOf(it, mayLieIn),
    );
  }
  return dots.length > LEAST_IRREGULAR_FILL * columns * rows
    ? [{ part: partOf(tableOf(dots)), dots, inferred: [] }]
    : [];
}

/** Drops thinly filled lines at the edges, which are icons beside the matrix. */
function trimmed(dots: readonly Dot[], axis: 'column' | 'row'): Dot[] {
  const lines = [...grouped(dots, (it) => it[axis])];
  const fullest = Math.max(...lines.map(([, own]) => own.length));
  const full = lines.filter(([, own]) => own.length > fullest / 2).map(([number]) => number);
  const first = Math.min(...full);
  const last = Math.max(...full);
  return dots.filter((it) => it[axis] >= first && it[axis] <= last);
}

function fromTopLeft(dots: readonly Dot[]): Dot[] {
  const left = Math.min(...dots.map(({ column }) => column));
  const top = Math.min(...dots.map(({ row }) => row));
  return dots.map(({ spot, column, row }) => ({ spot, column: column - left, row: row - top }));
}

/**
 * The wiring, if every step to the right and every step down adds the same to a dot's cell. Single
 * dots may disagree, because a blurred one can be taken for its neighbour, but no whole line.
 */
function regularWiring(
  dots: readonly Dot[],
): { cellAt(column: number, row: number): Cell; agreeing: Dot[] } | undefined {
  const pinOf = (pin: 0 | 1): ((column: number, row: number) => number) => {
    const equations = dots.map(({ column, row, spot }) => ({
      terms: [1, column, row],
      value: spot.cell[pin],
    }));
    const [first = 0, across = 0, down = 0] = leastSquares(3, equations).map(Math.round);
    return (column, row) => first + across * column + down * row || 0;
  };
  const backplane = pinOf(0);
  const segment = pinOf(1);
  const cellAt = (column: number, row: number): Cell => [
    backplane(column, row),
    segment(column, row),
  ];
  const agrees = ({ column, row, spot }: Dot): boolean =>
    isSameCell(cellAt(column, row), spot.cell);
  const lines = [
    ...grouped(dots, (it) => it.row).values(),
    ...grouped(dots, (it) => it.column).values(),
  ];
  const isOdd = (line: readonly Dot[]): boolean =>
    line.length >= FEWEST.lines && line.filter(agrees).length <= line.length / 2;
  const agreeing = dots.filter(agrees);
  return lines.some(isOdd) || agreeing.length < LEAST_AGREEING * dots.length
    ? undefined
    : { cellAt, agreeing };
}

function partOf(dots: readonly (readonly (Cell | null)[])[]): FoundMatrix['part'] {
  const topLeft = dots.flat().find((it) => it !== null) ?? [0, 0];
  const isInOrder = dots.every((row, y) =>
    row.every((cell, x) => isSameCell(cell ?? undefined, [topLeft[0] + y, topLeft[1] + x])),
  );
  return {
    kind: 'matrix',
    columns: dots[0]?.length ?? 0,
    rows: dots.length,
    topLeft,
    ...(!isInOrder && { dots }),
  };
}
