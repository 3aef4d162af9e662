/**
 * A table in the one shape that its reader and the preview share: headed columns, each with a role,
 * and a record for each pin or point.
 */
import type { FileError } from '../../text/text.ts';
import type { TableRow } from './rows.ts';

export interface SheetCell {
  readonly text: string;
  readonly line: number;
}

/** A cell is missing where a table in several parts has no such column in this one. */
export type SheetRecord = readonly (SheetCell | undefined)[];

export interface SheetGrid {
  readonly headings: readonly string[];
  readonly records: readonly SheetRecord[];
}

export interface Sheet<Role extends string> extends SheetGrid {
  /** Whether the source has the columns as its rows. */
  readonly isTurned: boolean;
  /** How each column is taken, unless the user says otherwise. */
  readonly roles: readonly Role[];
  /** Why those roles cannot be trusted. The table is then refused until the user gives some. */
  readonly doubt: FileError | undefined;
  /** What was left out of the records though it looks like data. */
  readonly warnings: readonly string[];
}

/** An empty cell, or one of the ways to write "nothing here". */
export const isUnused = (text = ''): boolean =>
  /^(?:[-–—―ー─_/\\\uFFFD]*|N\.?C\.?|N\/A)$/i.test(text);

export const textsIn = ({ records }: SheetGrid, column: number): string[] =>
  records.map((record) => record[column]?.text ?? '').filter((text) => !isUnused(text));

export const firstLineOf = (record: SheetRecord = []): { line: number } => ({
  line: record.find(Boolean)?.line ?? 1,
});

/** A record for each row. Cells beyond the last heading get an empty one. */
export function gridOf(headings: readonly string[], rows: readonly TableRow[]): SheetGrid {
  const length = Math.max(
    headings.findLastIndex(Boolean) + 1,
    ...rows.map(({ cells }) => cells.findLastIndex(Boolean) + 1),
  );
  return {
    headings: Array.from({ length }, (_, column) => headings[column] ?? ''),
    records: rows.map(({ line, cells }) =>
      Array.from({ length }, (_, column) => ({ line, text: cells[column] ?? '' })),
    ),
  };
}

/** A record for each column, of rows that start with their heading. */
export function turnedGridOf(rows: readonly TableRow[]): SheetGrid {
  const length = Math.max(...rows.map(({ cells }) => cells.length - 1));
  return {
    headings: rows.map(({ cells }) => cells[0] ?? ''),
    records: Array.from({ length }, (_, index) =>
      rows.map(({ line, cells }) => ({ line, text: cells[index + 1] ?? '' })),
    ).filter((record) => record.some(({ text }) => text)),
  };
}

const LONGEST_QUOTE = 60;
const MOST_WARNINGS = 5;

export function quoted(cells: readonly string[]): string {
  const text = cells.filter(Boolean).join(' ');
  return `"${text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE)}…` : text}"`;
}

export function leftOut(rows: readonly TableRow[]): string[] {
  const sorted = [...rows].sort((a, b) => a.line - b.line);
  const others = sorted.length - MOST_WARNINGS;
  return [
    ...sorted
      .slice(0, MOST_WARNINGS)
      .map(({ line, cells }) => `Line ${line} is left out: ${quoted(cells)}.`),
    ...(others > 0 ? [`More lines are left out: ${others}.`] : []),
  ];
}

/** The rows of a table's body that are commented out. In a table that is all comment, none is. */
export const commentedOut = (body: readonly TableRow[]): TableRow[] =>
  body.every(({ isComment }) => isComment) ? [] : body.filter(({ isComment }) => isComment);
