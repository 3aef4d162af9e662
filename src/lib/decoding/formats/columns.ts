/** The rows of a table, by column name. */
import { lineError } from '../../files/text/text.ts';
import type { Recording } from '../recording.ts';
import type { LineReader } from './format.ts';

const ISO_TIME = /^(\d{4}-\d\d-\d\d[T ]\d\d:\d\d:\d\d)([.,]\d+)?(Z|[-+]\d\d:?\d\d)?$/;
const QUOTE = 34;
const LONGEST_HEADER = 1000;

/** A comma inside quotes, or in a decimal before a semicolon or tab, is no delimiter. */
export const delimiterOf = (text: string): string =>
  /[,;\t]/.exec(text.replace(/"[^"]*"|^-?\d+,\d+(?=[;\t])/g, ''))?.[0] ?? ',';

/** A CSV library will not do: in the ASCII radix, a quotation mark stands bare in its cell. */
export function splitter(delimiter: string): (text: string) => string[] {
  const anyCell = new RegExp(
    `(?:^|${delimiter})(?: *"((?:[^"]|"")*)" *(?=${delimiter}|$)|([^${delimiter}]*))`,
    'g',
  );
  const byPattern = (text: string): string[] =>
    Array.from(
      ` ${text}`.matchAll(anyCell),
      ([, quoted, bare = '']) => quoted?.replaceAll('""', '"') ?? bare.trim(),
    );
  // Cutting at each delimiter is right for nearly every line, and several times quicker.
  return (text) => {
    const cells: string[] = [];
    for (let start = 0; start <= text.length;) {
      const found = text.indexOf(delimiter, start);
      const end = found < 0 ? text.length : found;
      if (end === start) cells.push('');
      else if (text.charCodeAt(start) === QUOTE) {
        if (text.indexOf('"', start + 1) !== end - 1) return byPattern(text);
        cells.push(text.slice(start + 1, end - 1));
      } else {
        const cell = text.slice(start, end).trim();
        if (cell.charCodeAt(0) === QUOTE) return byPattern(text);
        cells.push(cell);
      }
      start = end + 1;
    }
    return cells;
  };
}

export const headingsIn = (text: string): string[] =>
  splitter(delimiterOf(text))(text).map((it) => it.trim().toLowerCase());

export const hasHeadings = (text: string, wanted: readonly string[]): boolean =>
  text.length < LONGEST_HEADER &&
  wanted.every(
    (it) =>
      text.toLowerCase().includes(it.toLowerCase()) && headingsIn(text).includes(it.toLowerCase()),
  );

/** A table under the header that has the `required` headings, of which the first is the time. */
export class Table {
  private readonly header: string;
  private readonly headings: string[];
  private readonly split: (text: string) => string[];

  constructor(
    private readonly opening: readonly string[],
    private readonly required: readonly string[],
  ) {
    this.header = opening.find((text) => hasHeadings(text, required)) ?? '';
    this.headings = headingsIn(this.header);
    this.split = splitter(delimiterOf(this.header));
  }

  /** Makes a getter of the cell under any of `names`. A column that the table lacks has empty cells. */
  column(...names: string[]): (cells: readonly string[]) => string {
    const index = this.headings.findIndex((it) => names.some((name) => name.toLowerCase() === it));
    return index < 0 ? () => '' : (cells) => cells[index] ?? '';
  }

  /** The rows among the file's opening lines. */
  sample(): string[][] {
    const timeIn = this.column(this.required[0] ?? '');
    const microsecondsOf = clockReader();
    return this.opening
      .map(this.split)
      .filter((cells) => Number.isFinite(microsecondsOf(timeIn(cells))));
  }

  /** Makes a taker of lines, which passes those that are rows on to `takeRow`. */
  rows(
    recording: Recording,
    takeRow: (cells: readonly string[], line: number, atUs: number) => void,
  ): LineReader['take'] {
    const timeIn = this.column(this.required[0] ?? '');
    const microsecondsOf = clockReader();
    const width = this.headings.length;
    return (text, line) => {
      const cells = this.split(text);
      const atUs = cells.length > 2 ? microsecondsOf(timeIn(cells)) : NaN;
      if (!Number.isFinite(atUs)) {
        if (text === this.header) return true;
        if (!hasHeadings(text, this.required)) return false;
        throw lineError(
          { line },
          'a second table begins, with other columns. Decode each table separately.',
        );
      }
      // A note beside a row does no harm, but a value there means that the cells have shifted.
      if (
        cells.length > width &&
        /^(0x[\da-f]+|-?[\d.]+|n?ack|nak|true|false)$/i.test(cells[width] ?? '')
      )
        recording.warn(
          line,
          `the row has ${cells.length} cells under ${width} headings, and is left out.`,
        );
      else takeRow(cells, line, atUs);
      return true;
    };
  }
}

/**
 * Makes a reader of times in microseconds, from seconds or ISO dates. Dates count from the whole
 * second of the first one. Their fraction is read separately, because a `Date` keeps only
 * milliseconds.
 */
export function clockReader(): (text: string) => number {
  let originMs: number | undefined;
  const microseconds = (seconds: number): number => Math.round(seconds * 1e9) / 1000;
  return (text) => {
    if (!text.trim()) return NaN;
    const seconds = Number(text);
    if (!Number.isNaN(seconds)) return microseconds(seconds);
    const [, whole, fraction = '0', zone = 'Z'] = ISO_TIME.exec(text.trim()) ?? [];
    if (!whole) return microseconds(Number(text.replace(',', '.').replace('−', '-')));
    const ms = Date.parse(whole.replace(' ', 'T') + zone);
    originMs ??= Number.isNaN(ms) ? undefined : ms;
    return (ms - (originMs ?? ms)) * 1000 + microseconds(Number(fraction.replace(',', '.')));
  };
}
