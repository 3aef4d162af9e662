/** Finds the empty cells of a table that is set with spaces, from how its columns line up. */
import type { TableRow, ColumnSpan } from './rows.ts';

const PROSE_HEADING = /^(?:comment|note|remark|description|function)/i;

/** The rows, of which the first is the header, with a cell for every column, if they line up. */
export function linedUp(rows: readonly TableRow[]): TableRow[] | undefined {
  const [header] = rows;
  if (!header?.spans || !rows.some(isPadded)) return undefined;
  const hasProse = PROSE_HEADING.test(header.cells.at(-1) ?? '');
  const proseFrom = (hasProse ? header.spans.at(-1)?.[0] : undefined) ?? Infinity;
  const columns = columnsOf(
    rows.flatMap(({ spans = [] }) => spans),
    proseFrom,
  );

  const lined: TableRow[] = [];
  for (const { spans = [], ...row } of rows) {
    const words = columns.map(([left, right]) =>
      row.cells.filter((_, index) => isWithin(spans[index], left, right)),
    );
    if (words.slice(0, hasProse ? -1 : undefined).some(({ length }) => length > 1))
      return undefined;
    lined.push({ ...row, cells: words.map((it) => it.join(' ')) });
  }
  return isStaggered(lined) ? undefined : lined;
}

/** An empty cell between two others is the sign that a paste has kept its empty cells. */
export const hasGap = ({ cells }: TableRow): boolean =>
  cells.slice(cells.findIndex(Boolean), cells.findLastIndex(Boolean)).includes('');

const MOST_COLUMNS = 500;

const isPadded = ({ spans = [] }: TableRow): boolean =>
  spans.some(([start], index) => start > (spans[index - 1]?.[1] ?? Infinity) + 1);

const isWithin = (span: ColumnSpan | undefined, left: number, right: number): boolean =>
  span !== undefined && span[0] >= left && span[0] < right;

/** The stretches that some row has text in. All from `proseFrom` on is one column. */
function columnsOf(spans: readonly ColumnSpan[], proseFrom: number): ColumnSpan[] {
  const columns: [number, number][] = [];
  for (const [start, ownEnd] of [...spans].sort(([a], [b]) => a - b)) {
    const end = start >= proseFrom ? Infinity : ownEnd;
    const last = columns.at(-1);
    if (last && (start < last[1] || columns.length === MOST_COLUMNS))
      last[1] = Math.max(last[1], end);
    else columns.push([start, end]);
  }
  return columns;
}

/** A heading without cells, next to cells without a heading, is a header that has slipped. */
function isStaggered([header, ...body]: readonly TableRow[]): boolean {
  const headings = header?.cells ?? [];
  const isFilled = (column: number): boolean => body.some(({ cells }) => cells[column]);
  return headings.some(
    (_, column) => !isFilled(column) && [headings[column - 1], headings[column + 1]].includes(''),
  );
}

/** A header whose words are joined where only one space parts them. */
export function withWordsJoined(header: TableRow): TableRow {
  const cells: string[] = [];
  const spans: ColumnSpan[] = [];
  header.spans?.forEach(([start, end], index) => {
    const [left = start, right] = spans.at(-1) ?? [];
    const word = header.cells[index] ?? '';
    const isNear = right === start - 1;
    cells.push(isNear ? `${cells.pop()} ${word}` : word);
    spans.splice(spans.length - Number(isNear), 1, [isNear ? left : start, end]);
  });
  return { ...header, cells, spans };
}

export function withoutCells(row: TableRow, isDropped: (cell: string) => boolean): TableRow {
  const isKept = (_: unknown, index: number): boolean => !isDropped(row.cells[index] ?? '');
  const spans = row.spans?.filter(isKept);
  return { ...row, cells: row.cells.filter(isKept), ...(spans && { spans }) };
}
