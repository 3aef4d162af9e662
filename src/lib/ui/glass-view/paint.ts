/** Paints a dot matrix, with whole device pixels for each dot so that a checker has no moiré. */
import { dotOf, type Matrix } from '../../glass/layout.ts';
import type { OnOff } from '../../glass/optics.ts';
import { upTo, type Cell } from '../../glass/picture.ts';
import { UNKNOWN } from '../../model/state.ts';

/** What every cell of a module looks like. */
export interface CellGrid {
  /** By backplane and segment: 0, 1 or `UNKNOWN`. */
  readonly cells: readonly Uint8Array[];
  readonly shades: OnOff;
  readonly isMarked?: ((cell: Cell) => boolean) | undefined;
}

export const FULL_CONTRAST: OnOff = { on: 1, off: 0 };

const MARK = '#e0195e';
/** Electrodes show faintly even on a glass that is not driven. */
const ELECTRODE_SHADE = 0.06;
/** A matrix with more columns is wrapped into several bands. */
const MOST_COLUMNS = 120;

/** How dark a cell is drawn, from 0 to 1. Cells whose content is unknown form a hatched pattern. */
export function inkOf({ cells, shades }: CellGrid, [backplane, segment]: Cell): number {
  const value = cells[backplane]?.[segment];
  const hatch = 0.12 * Number((segment + backplane) % 4 < 2);
  const level =
    value === UNKNOWN ? hatch : value === undefined ? 0 : value ? shades.on : shades.off;
  return ELECTRODE_SHADE + (1 - ELECTRODE_SHADE) * level;
}

/** The size in dots, with a blank row between bands. */
function extentOf({ columns, rows }: Matrix): { across: number; down: number } {
  const bands = Math.ceil(columns / MOST_COLUMNS);
  return { across: Math.ceil(columns / bands), down: bands * (rows + 1) - 1 };
}

export function paint(
  canvas: HTMLCanvasElement,
  room: number,
  matrix: Matrix,
  grid: CellGrid,
  ink: string,
): void {
  const context = canvas.getContext('2d');
  if (!context) return;
  const { across, down } = extentOf(matrix);
  const available = room * devicePixelRatio;
  const width = Math.max(2, Math.floor(available / across));
  const height = Math.max(width, Math.min(3 * width, Math.round((0.1 * available) / down)));
  const gap = Math.max(1, Math.round(width / 8));
  canvas.width = width * across;
  canvas.height = height * down;
  canvas.style.width = `${canvas.width / devicePixelRatio}px`;

  for (const y of upTo(matrix.rows)) {
    for (const x of upTo(matrix.columns)) {
      const cell = dotOf(matrix, x, y);
      if (!cell) continue;
      const isMarked = grid.isMarked?.(cell);
      const row = Math.floor(x / across) * (matrix.rows + 1) + y;
      context.fillStyle = isMarked ? MARK : ink;
      context.globalAlpha = Math.max(isMarked ? 0.5 : 0, inkOf(grid, cell));
      context.fillRect((x % across) * width, row * height, width - gap, height - gap);
    }
  }
}

/** The dot at a point on the canvas, given as fractions of its width and height. */
export function dotAt(matrix: Matrix, right: number, below: number): Cell | undefined {
  const { across, down } = extentOf(matrix);
  const row = Math.floor(below * down);
  const x = Math.floor(row / (matrix.rows + 1)) * across + Math.floor(right * across);
  const y = row % (matrix.rows + 1);
  const isInside = right >= 0 && right < 1 && y >= 0 && y < matrix.rows && x < matrix.columns;
  return isInside ? dotOf(matrix, x, y) : undefined;
}
