/** How the C header finds the cell of a dot. */
import { dotOf, type Layout, type Matrix } from '../../glass/layout.ts';
import { upTo, type Cell } from '../../glass/picture.ts';
import { comment, inLines, table } from './c-steps.ts';

export const cellText = (cell: Cell | undefined): string =>
  cell ? `LCD_CELL(${cell[0]}, ${cell[1]})` : '-1';

export const matricesOf = ({ lines }: Layout): Matrix[] =>
  lines.flat().filter((part) => part.kind === 'matrix');

/** Matrices that are wired in order need no table: there, a dot's cell is a sum. */
const needsTable = (layout: Layout): boolean => matricesOf(layout).some(({ dots }) => dots);

/** The first argument of `lcd_dot_` for a row of a matrix. */
export function rowOrigin(layout: Layout, matrix: Matrix, row: number): string {
  if (!needsTable(layout)) return cellText(dotOf(matrix, 0, row));
  const matrices = matricesOf(layout);
  const above = matrices.slice(0, matrices.indexOf(matrix));
  return `${above.reduce((sum, { rows }) => sum + rows, row) * widest(matrices)}`;
}

const widest = (matrices: readonly Matrix[]): number =>
  Math.max(...matrices.map(({ columns }) => columns));

/** Defines `lcd_dot_`, which gives the cell of the dot that is x to the right of an origin and y below it. */
export function dotFinder(layout: Layout): string[] {
  const head = 'static inline int lcd_dot_(int origin, int x, int y)';
  if (!needsTable(layout)) return [`${head} { return origin + LCD_CELL(y, x); }`];
  const matrices = matricesOf(layout);
  const columns = widest(matrices);
  const cells = matrices.flatMap((matrix) =>
    upTo(matrix.rows).flatMap((y) =>
      upTo(columns).map((x) => cellText(x < matrix.columns ? dotOf(matrix, x, y) : undefined)),
    ),
  );
  return [
    comment(`The cell of every dot, in rows of ${columns}. -1 is not wired.`),
    ...table('int16_t lcd_dots_[]', inLines(cells, 5)),
    `
${head} {
  int16_t cell;
  lcd_fetch_(&cell, &lcd_dots_[origin + ${columns} * y + x], sizeof cell);
  return cell;
}`,
  ];
}
