/** The rows of a Saleae export, by column name. */
import { lineError } from '../text/text.ts';
import type { Overrules } from './guesses.ts';
import type { Recording } from './recording.ts';

export interface Row {
  readonly line: number;
  readonly atUs: number;
  readonly cells: readonly string[];
}

const ESCAPES: Record<string, number> = {
  "' '": 32,
  COMMA: 44,
  '\\0': 0,
  '\\t': 9,
  '\\n': 10,
  '\\r': 13,
  '\\\\': 92,
  '\\"': 34,
};
const PREFIXED = /\b0(?:x[\da-f]+|b[01 ]+)\b/i;
const ISO_TIME = /^(\d{4}-\d\d-\d\d[T ]\d\d:\d\d:\d\d)([.,]\d+)?(Z|[-+]\d\d:?\d\d)?$/;

const delimiterOf = (header: string): string => /[,;\t]/.exec(header)?.[0] ?? ',';

/** A CSV library will not do: in the ASCII radix, a quotation mark stands bare in its cell. */
function splitter(delimiter: string): (text: string) => string[] {
  const cell = new RegExp(
    `(?:^|${delimiter})(?: *"((?:[^"]|"")*)" *(?=${delimiter}|$)|([^${delimiter}]*))`,
    'g',
  );
  const unquoted = (piece: string): string | undefined => {
    const last = piece.indexOf('"', 1);
    if (piece[0] === '"') return last === piece.length - 1 ? piece.slice(1, last) : undefined;
    return last < 0 ? piece.trim() : undefined;
  };
  return (text) => {
    // A plain split is right for nearly every line, and several times quicker than the pattern.
    const cells = text.split(delimiter).map(unquoted);
    if (cells.every((it) => it !== undefined)) return cells;
    return Array.from(
      ` ${text}`.matchAll(cell),
      ([, quoted, bare = '']) => quoted?.replaceAll('""', '"') ?? bare.trim(),
    );
  };
}

export const headingsIn = (text: string): string[] =>
  splitter(delimiterOf(text))(text).map((it) => it.trim().toLowerCase());

export const hasHeadings = (text: string, ...wanted: string[]): boolean =>
  text.length < 1000 &&
  wanted.every((it) => text.toLowerCase().includes(it) && headingsIn(text).includes(it));

/** The rows under the header that has `timeHeading`, with the cells of the `wanted` columns. */
export function rowsOf(
  lines: readonly string[],
  recording: Recording,
  timeHeading: string,
  wanted: readonly string[],
): Row[] {
  const header = lines.find((text) => hasHeadings(text, timeHeading)) ?? '';
  const headings = headingsIn(header);
  const split = splitter(delimiterOf(header));
  const timeAt = headings.indexOf(timeHeading);
  const columns = wanted.map((it) => headings.indexOf(it));
  const microsecondsOf = clockReader();

  // Millions of rows hold the same few values, so equal rows share one array to save memory.
  const distinct = new Map<string, string[]>();
  const shared = (cells: string[]): string[] => {
    const key = cells.join('\n');
    return distinct.get(key) ?? (distinct.set(key, cells), cells);
  };
  const rows: Row[] = [];
  recording.eachLine(lines, (_, line) => {
    const text = lines[line - 1] ?? '';
    const cells = split(text);
    const atUs = cells.length > 2 ? microsecondsOf(cells[timeAt]?.trim() ?? '') : NaN;
    if (Number.isFinite(atUs))
      rows.push({ line, atUs, cells: shared(columns.map((it) => cells[it] ?? '')) });
    return Number.isFinite(atUs) || text === header;
  });
  return rows;
}

/**
 * Makes a reader of times in microseconds, from seconds or ISO dates. Dates count from the whole
 * second of the first one. Their fraction is read separately, because a `Date` keeps only
 * milliseconds.
 */
function clockReader(): (text: string) => number {
  let originMs: number | undefined;
  return (text) => {
    const [, whole, fraction = '0', zone = 'Z'] = ISO_TIME.exec(text) ?? [];
    const seconds = (digits: string): number => (digits ? Number(digits.replace(',', '.')) : NaN);
    const rounded = (us: number): number => Math.round(us * 1000) / 1000;
    if (!whole) return rounded(seconds(text) * 1e6);
    const ms = Date.parse(whole.replace(' ', 'T') + zone);
    originMs ??= Number.isNaN(ms) ? undefined : ms;
    return rounded((ms - (originMs ?? ms)) * 1000 + seconds(fraction) * 1e6);
  };
}

/** The cells of a range of columns. Rows that share an array of cells count once. */
export const cellsIn = (rows: readonly Row[], from: number, to?: number): string[] =>
  [...new Set(rows.map(({ cells }) => cells))].flatMap((cells) => cells.slice(from, to));

/**
 * Makes a reader of numbers. An export uses the analyzer's display radix, which is guessed once
 * from all of the file's `cells`.
 */
export function numberReader(
  recording: Recording,
  cells: readonly string[],
): (cell: string, line: number) => number {
  const radix = recording.guess('radix', likeliestRadix(cells.filter(Boolean)));
  const values = new Map<string, number>();
  return (cell, line) => {
    const value =
      values.get(cell) ??
      (radix === 'ascii'
        ? asciiValue(cell)
        : radix === 'hex'
          ? hexValue(cell)
          : decimalValue(cell));
    values.set(cell, value);
    if (Number.isNaN(value))
      throw lineError({ line }, `"${cell}" is not a number in the ${radix} radix.`);
    return value;
  };
}

function likeliestRadix(cells: readonly string[]): NonNullable<Overrules['radix']> {
  if (cells.some((cell) => PREFIXED.test(cell))) return 'hex';
  const isOnlyAscii = (cell: string): boolean =>
    !/^\d$/.test(cell) && !Number.isNaN(asciiValue(cell));
  if (cells.some(isOnlyAscii) && !cells.some((cell) => /^\d\d+$/.test(cell))) return 'ascii';
  return cells.every((cell) => /^[\da-f]{2}$/i.test(cell)) &&
    cells.some((cell) => /^0|[a-f]/i.test(cell))
    ? 'hex'
    : 'decimal';
}

/** Also reads binary and mixed cells such as `8 (0x38)`, since they have a prefix too. */
const hexValue = (cell: string): number =>
  Number(PREFIXED.exec(cell)?.[0].replaceAll(' ', '') ?? `0x${cell.trim()}`);

/** Some versions of Logic print bytes as signed numbers. */
function decimalValue(cell: string): number {
  const value = /^\s*-?\d+\s*$/.test(cell) ? Number(cell) : NaN;
  return value < 0 && value >= -0x80 ? value + 0x100 : value;
}

function asciiValue(cell: string): number {
  if (cell.length === 1) return cell.charCodeAt(0);
  const [, decimal, hex] = /^(?:'(\d+)'|\\(x[\da-f]{2}))$/i.exec(cell) ?? [];
  return Object.hasOwn(ESCAPES, cell) ? (ESCAPES[cell] ?? NaN) : Number(decimal ?? `0${hex}`);
}
