/** Finds the parts of a pin table among its titles and notes, and fits their rows to the headings. */
import { lineError, type FileError } from '../../text/text.ts';
import { hasGap, linedUp } from '../grid/line-up.ts';
import { isCommon, isPin, isStroke, numberOf } from './pin-names.ts';
import type { TableRow } from '../grid/rows.ts';
import { commentedOut, gridOf, isUnused, turnedGridOf, type SheetGrid } from '../grid/sheet.ts';

/** A long table comes in bands below each other, or in blocks side by side. */
export interface TablePart {
  readonly grid: SheetGrid;
  /** The rows that the grid was made from, headers included. */
  readonly rows: readonly TableRow[];
}

const CAPTION = /^(?:notes?|page|table|fig(?:ure)?)\b/i;

const leadOf = ({ cells }: TableRow): string => cells.find(Boolean) ?? '';
const filled = ({ cells }: TableRow): string[] => cells.filter(Boolean);
const withCorner = (row: TableRow): TableRow => ({ ...row, cells: ['', ...row.cells] });
const without = (rows: readonly TableRow[], others: readonly TableRow[]): TableRow[] =>
  rows.filter((row) => !others.includes(row));

/** Cuts before each row that starts a band. What is above the first band is dropped. */
function bandsOf(
  rows: readonly TableRow[],
  starts: (row: TableRow, index: number) => boolean,
): TableRow[][] {
  const indices = rows.flatMap((row, index) => (starts(row, index) ? index : []));
  return indices.map((start, index) => rows.slice(start, indices[index + 1]));
}

/** Cells are matched to their headings by counting, or by their places if the counts differ. */
function fitted(rows: readonly TableRow[], counted: TableRow[]): TableRow[] {
  const isEven = new Set(counted.map(({ cells }) => cells.length)).size === 1;
  const lined = isEven ? undefined : linedUp(rows);
  return lined?.some(hasGap) ? lined : counted;
}

const shortRow = (row: TableRow, needed: number): FileError =>
  lineError(
    row,
    `it has ${row.cells.length} cells where ${needed} are needed. Mark an unused one with "-".`,
  );

/** A title may have a number in it, but a row of pins has little else. */
export function isPinRow(row: TableRow | undefined): boolean {
  if (!row || isCommon(leadOf(row)) || CAPTION.test(leadOf(row))) return false;
  const cells = filled(row).filter((it) => !isUnused(it));
  const names = cells.filter((it) => isPin(it) || isCommon(it));
  return cells.some(isPin) && names.length >= cells.length / 2;
}

function hasOnlyNames(row: TableRow | undefined): boolean {
  const cells = row?.cells.slice(row.cells.findIndex(isPin)) ?? [];
  return cells.length > 1 && cells.every((it) => isPin(it) || isCommon(it) || isUnused(it));
}

/** A row for each common, under one or two rows of pins. */
export function partsDown(rows: readonly TableRow[]): TablePart[] {
  const isBody = (row?: TableRow): boolean => row !== undefined && isCommon(leadOf(row));
  const startsBody = (index: number): boolean => isPinRow(rows[index]) && isBody(rows[index + 1]);
  const isUpperHeader = (index: number): boolean =>
    isPinRow(rows[index]) &&
    startsBody(index + 1) &&
    Math.abs((rows[index]?.cells.length ?? 0) - (rows[index + 1]?.cells.length ?? 0)) <= 1 &&
    hasOnlyNames(rows[index]);

  return bandsOf(
    rows,
    (_, index) => isUpperHeader(index) || (startsBody(index) && !isUpperHeader(index - 1)),
  ).map((band) => {
    const headers = band.slice(0, band.findIndex(isBody));
    const all = band.filter(isBody);
    const body = without(all, commentedOut(all));
    const misspelt = without(band, [...headers, ...all]).find(
      (row) =>
        filled(row).length > 1 &&
        !row.isComment &&
        !isPinRow(row) &&
        row.cells.length === body[0]?.cells.length &&
        (!row.spans || row.cells.some(isStroke)),
    );
    if (misspelt) throw lineError(misspelt, `"${leadOf(misspelt)}" is not a common.`);
    return { grid: turnedGridOf(fittedDown(headers, body)), rows: [...headers, ...body] };
  });
}

function fittedDown(headers: readonly TableRow[], body: readonly TableRow[]): TableRow[] {
  const counted = [...headers.map((it) => withOneCorner(it, body)), ...body];
  const rows = fitted([...headers, ...body], counted);
  const pins = rows[headers.length - 1]?.cells ?? [];
  const needed = pins.findLastIndex(isPin) + 1;
  for (const row of rows.slice(headers.length)) {
    if (row.cells.length < needed) throw shortRow(row, needed);
    if (row.cells.some((it, column) => column >= needed && !pins[column] && !isUnused(it)))
      throw lineError(row, 'it has more cells than there are pins.');
  }
  const start = rows.at(-1)?.cells.findIndex(Boolean);
  return rows.map((row) => ({ ...row, cells: row.cells.slice(start) }));
}

/** Pasted text loses the header's empty first cell, or makes several of its words. */
function withOneCorner(header: TableRow, [first]: readonly TableRow[]): TableRow {
  const { cells, spans } = header;
  if (!spans)
    return isPin(cells[first?.cells.findIndex(Boolean) ?? 0]) ? withCorner(header) : header;
  const start = cells.findIndex((it) => isPin(it) || isCommon(it) || isUnused(it));
  return { ...header, cells: [cells.slice(0, start).join(' '), ...cells.slice(start)] };
}

/** Whether a row names commons, and is not the row of a common's own pin or a sentence. */
export function isCommonsRow(row: TableRow): boolean {
  const cells = filled(row);
  const commons = new Set(cells.filter(isCommon).map(numberOf)).size;
  return commons > 0 && cells.length > 1 && !cells.some(isPin);
}

/** A row for each pin, under a row of commons. */
export function partsAcross(rows: readonly TableRow[], first: TableRow): TablePart[] {
  const commonsIn = ({ cells }: TableRow): number => new Set(cells.filter(isCommon)).size;
  const isHeader = (row: TableRow): boolean =>
    row === first ||
    (row.line > first.line && isCommonsRow(row) && commonsIn(row) > 1 && !isNote(row, first));

  return bandsOf(rows, isHeader).flatMap(([header = first, ...below]) => {
    const all = below.filter((row) => !isNote(row, header));
    const body = without(all, commentedOut(all));
    const [headings = header, ...records] = fittedAcross(header, body);
    return blocksOf(headings, records).map(([{ cells: names }, block]) => {
      const needed = names.findLastIndex(isCommon) + 1;
      const short = block.find(({ cells }) => cells.length < needed && cells.some(isPin));
      if (short) throw shortRow(short, needed);
      return { grid: gridOf(names, block), rows: [header, ...body] };
    });
  });
}

/** Prose in or below a table: a footnote, a page number or a subtitle. */
function isNote(row: TableRow, header: TableRow): boolean {
  if (isPin(leadOf(row)) || isCommon(leadOf(row))) return false;
  if (filled(row).length === 1) return true;
  if (!row.spans || leadOf(row) === leadOf(header)) return false;
  const words = row.cells.filter((it) => /^\(?\p{L}\p{Ll}{2}/u.test(it) && !/\d/.test(it));
  return words.length >= row.cells.length / 2 || CAPTION.test(leadOf(row));
}

function fittedAcross(header: TableRow, body: readonly TableRow[]): TableRow[] {
  const counted = [hasLostCorner(header, body) ? withCorner(header) : header, ...body];
  return fitted([header, ...body], counted);
}

/** Pasted text loses an empty first heading, and a heading of "#" passes for a comment mark. */
function hasLostCorner({ cells, isComment, spans }: TableRow, body: readonly TableRow[]): boolean {
  const isOverPins = body.every((row) => isPin(row.cells[0]));
  if (isCommon(cells[0])) {
    const others = cells.filter((it) => it && !isCommon(it));
    return (
      others.length === 0 ||
      (isOverPins && !others.some((it) => /pin|seg|^s$|^no/i.test(it) && !/^note/i.test(it)))
    );
  }
  const commonAt = cells.findIndex(isCommon);
  const isPinUnderCommon = body.every((row) => !row.isComment && isPin(row.cells[commonAt]));
  return spans !== undefined && isComment && isOverPins && isPinUnderCommon;
}

/** Blocks side by side repeat the first heading. */
function blocksOf(header: TableRow, rows: readonly TableRow[]): [TableRow, readonly TableRow[]][] {
  const lead = leadOf(header).toUpperCase();
  const starts = [...header.cells.keys()].filter((it) => header.cells[it]?.toUpperCase() === lead);
  const hasCommons = (start: number, index: number): boolean =>
    header.cells.slice(start, starts[index + 1]).some(isCommon);
  if (starts.length < 2 || isCommon(lead) || !starts.every(hasCommons)) return [[header, rows]];
  return starts.map((start, index) => {
    const cut = (row: TableRow): TableRow => ({
      ...row,
      cells: row.cells.slice(start, starts[index + 1]),
    });
    return [cut(header), rows.map(cut).filter(({ cells }) => cells.some(Boolean))];
  });
}
