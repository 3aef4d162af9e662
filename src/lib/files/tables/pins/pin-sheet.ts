/** A glass vendor's pin table as a sheet, with a guess at what each column holds. */
import { FileError, lineError } from '../../text/text.ts';
import { isCommon, isOutput, isPin, isStroke, pinPhrases, plainName } from './pin-names.ts';
import { isCommonsRow, isPinRow, partsAcross, partsDown, type TablePart } from './pin-parts.ts';
import { parseRows, type TableRow } from '../grid/rows.ts';
import { isUnused, leftOut, quoted, textsIn, type SheetGrid, type Sheet } from '../grid/sheet.ts';

/**
 * `on COM1` is the labels on that common. A list with a line for each element has a `label` and a
 * `common` column in place of those.
 */
export type PinRole = 'pin' | 'output' | 'label' | 'common' | 'left-out' | `on ${string}`;

const MOST_COLUMNS = 200;

export function parsePinSheet(text: string): Sheet<PinRole> {
  const rows = parseRows(text, pinPhrases);
  const { parts, isTurned } = partsOf(rows);
  const grid = joined(parts.map((it) => it.grid));
  const roles = listRoles(grid) ?? tableRoles(grid, isTurned);
  const used = new Set(parts.flatMap((it) => it.rows));
  const looksLikeData = ({ cells }: TableRow): boolean =>
    cells.some(isStroke) || cells.filter((it) => isPin(it) || isCommon(it)).length > 1;
  return {
    ...grid,
    isTurned,
    roles,
    doubt: isTurned ? undefined : surplusIn(grid),
    warnings: leftOut(rows.filter((row) => !used.has(row) && looksLikeData(row))),
  };
}

const startsWithPin = (row?: TableRow): boolean =>
  isPin(row?.cells.find(Boolean)) && !row?.cells.filter(Boolean).every(isPin);

function partsOf(rows: readonly TableRow[]): { parts: TablePart[]; isTurned: boolean } {
  const down = rows.find(
    (row, index) =>
      isCommon(row.cells.find(Boolean)) &&
      row.cells.filter(Boolean).length > 1 &&
      new Set(row.cells.filter(isCommon).map(plainName)).size === 1 &&
      isPinRow(rows[index - 1]) &&
      !(startsWithPin(rows[index + 1]) && startsWithPin(rows[index + 2])),
  );
  // A title may name a common too, but no row of pins follows it.
  const headers = rows.filter(isCommonsRow);
  const across =
    headers.find((row) => rows[rows.indexOf(row) + 1]?.cells.some(isPin) && !isTitle(row, down)) ??
    headers.find((row) => !isTitle(row, down)) ??
    (down ? undefined : rows.find(({ cells }) => isCommon(cells.join(''))));
  if (down && !(across && across.line < down.line))
    return { parts: partsDown(rows), isTurned: true };
  if (across) return { parts: partsAcross(rows, across), isTurned: false };
  throw new FileError(
    rows.some(({ cells }) => cells.some(isCommon))
      ? 'No pins were found. A pin table has a row or a column of them, such as 5 or SEG0.'
      : 'No commons were found. A pin table names them COM0, COM1 and so on, across or down.',
  );
}

/** Right above the first row of pins of a table that runs down, words are its title. */
const isTitle = (row: TableRow, down: TableRow | undefined): boolean =>
  down !== undefined && row.cells.filter(isCommon).length < row.cells.filter(Boolean).length / 2;

/** One grid of a table's parts, whose columns are matched by their headings. */
function joined(grids: readonly SheetGrid[]): SheetGrid {
  const keysOf = ({ headings }: SheetGrid): string[] => {
    if (headings.length > MOST_COLUMNS) throw tooManyColumns();
    let others = 0;
    const names = headings.map((it) => (isCommon(it) ? plainName(it) : `other ${others++}`));
    return names.map((name, column) => (names.indexOf(name) < column ? `${name} ${column}` : name));
  };
  const keyed = grids.map((grid) => ({ ...grid, keys: keysOf(grid) }));
  const columns = new Map<string, string>();
  for (const { keys, headings } of keyed)
    keys.forEach((key, column) => columns.set(key, columns.get(key) || (headings[column] ?? '')));
  if (columns.size > MOST_COLUMNS) throw tooManyColumns();
  return {
    headings: [...columns.values()],
    records: keyed.flatMap(({ keys, records }) => {
      const places = [...columns.keys()].map((key) => keys.indexOf(key));
      return records.map((record) => places.map((place) => record[place]));
    }),
  };
}

const tooManyColumns = (): FileError =>
  new FileError(`A pin table can have up to ${MOST_COLUMNS} commons and other headings.`);

function tableRoles(grid: SheetGrid, isTurned: boolean): PinRole[] {
  const { headings } = grid;
  const others = [...headings.keys()].filter((it) => !isCommon(headings[it]));
  const numbered = others.filter((it) => textsIn(grid, it).some(isPin));
  const outputAt = others.find((it) => textsIn(grid, it).some(isOutput));
  const pinAt =
    outputAt ??
    numbered.find((it) => /pin/i.test(headings[it] ?? '')) ??
    numbered.at(isTurned ? -1 : 0);
  return headings.map((heading, column): PinRole => {
    if (column === pinAt) return column === outputAt ? 'output' : 'pin';
    return isCommon(heading) ? `on ${plainName(heading)}` : 'left-out';
  });
}

/** The roles in a list that has a line for each element, if the grid is one. */
function listRoles(grid: SheetGrid): PinRole[] | undefined {
  const { headings } = grid;
  const holds = (column: number, test: (text: string) => boolean): boolean =>
    textsIn(grid, column).length > 0 && textsIn(grid, column).every(test);
  const [commonAt, another] = [...headings.keys()].filter((it) => isCommon(headings[it]));
  if (commonAt === undefined || another !== undefined || /\d/.test(headings[commonAt] ?? ''))
    return undefined;
  const pinAt = headings.findIndex(
    (it, column) => /^(seg|pin|out)/i.test(it) && holds(column, isPin),
  );
  const labelAt = headings.findIndex(
    (_, it) => it !== commonAt && it !== pinAt && !holds(it, isNumber),
  );
  if (pinAt < 0 || labelAt < 0 || !holds(commonAt, (it) => isNumber(it) || isCommon(it)))
    return undefined;
  const isGlassPin = /^pin/i.test(headings[pinAt] ?? '') && !holds(pinAt, isOutput);
  return headings.map((_, column) => {
    if (column === pinAt) return isGlassPin ? 'pin' : 'output';
    return column === commonAt ? 'common' : column === labelAt ? 'label' : 'left-out';
  });
}

const isNumber = (text: string): boolean => /^(?:\d+(?:\.0)?|0x[\da-f]+)$/i.test(text);

/**
 * A cell beyond the last heading is a remark or an address, or else the sign of a column without a
 * heading somewhere, which has pushed labels under the wrong commons.
 */
function surplusIn(grid: SheetGrid): FileError | undefined {
  const { headings, records } = grid;
  const width = headings.findLastIndex(Boolean) + 1;
  const isShifted = hasNumbersForLabels(grid);
  if (!isCommon(headings[width - 1]) && !isShifted) return undefined;
  const isRemark = (text: string): boolean => isNumber(text) || /\p{Ll}{3}|^[(#;]| /u.test(text);
  const cell = records
    .map((record) => record.slice(width).filter((it) => it && !isUnused(it.text)))
    .find((cells) => {
      const texts = cells.map((it) => it?.text ?? '');
      const isHarmless = !isStroke(texts[0] ?? '') && texts.some(isRemark);
      return texts.length > 0 && (!isHarmless || isShifted);
    })?.[0];
  return (
    cell &&
    lineError(
      cell,
      `it has more cells than there are headings, so ${quoted([cell.text])} has no heading. Give every column a heading.`,
    )
  );
}

function hasNumbersForLabels(grid: SheetGrid): boolean {
  const columns = grid.headings.flatMap((it, column) =>
    isCommon(it) ? [textsIn(grid, column)] : [],
  );
  const isNumbers = (texts: string[]): boolean => texts.length > 0 && texts.every(isNumber);
  return columns.some(isNumbers) && !columns.every(isNumbers);
}
