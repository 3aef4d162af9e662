/** Cuts a table into rows of cells, as spreadsheets save it and as people paste it. */
import Papa from 'papaparse';
import { FileError, lineError } from '../../text/text.ts';
import { plainCell, withoutMarkup, type TextLine } from './markup.ts';

/** Where a cell starts and ends in its line. */
export type ColumnSpan = readonly [start: number, end: number];

export interface TableRow {
  /** Counted from 1, as an editor shows it. */
  readonly line: number;
  readonly cells: readonly string[];
  /** Only where spaces part the cells. Such a row does not show which of its cells are empty. */
  readonly spans?: readonly ColumnSpan[];
  readonly isComment: boolean;
}

/** Finds the phrases of a line whose spaces do not part cells, such as `COM 1` or `25 °C`. */
export type PhraseFinder = (line: string) => readonly RegExp[];

const MOST_CHARACTERS = 1_000_000;
const MOST_LINES = 5000;
const LONGEST_LINE = 10_000;
const MOST_CELLS = 50_000;
const LONGEST_CELL = 500;
/** Stands for a space within a phrase while a line is cut. No text holds it. */
const GLUE = '\0';
const BEFORE_BRACKET = /[\w.] (?=[([])/g;

/** The rows that have anything in them. */
export function parseRows(source: string, phrasesIn: PhraseFinder): TableRow[] {
  checkText(source);
  const lines = withoutMarkup(source);
  const delimiter = delimiterOf(lines);
  const rows = (
    delimiter
      ? cutAt(delimiter, lines)
      : lines.map((line, index) => cutAtSpaces(line, index + 1, phrasesIn))
  ).filter(({ cells }) => cells.some(Boolean));
  const widest = Math.max(0, ...rows.map(({ cells }) => cells.length));
  if (rows.length * widest > MOST_CELLS)
    throw new FileError(`A table can have up to ${MOST_CELLS} cells, and this has more.`);
  return rows;
}

function checkText(source: string): void {
  if (source.length > MOST_CHARACTERS)
    throw new FileError('The table is larger than the limit of 1 MB.');
  if (source.startsWith('%PDF'))
    throw new FileError('This is a PDF. Copy the table out of it, and paste that.');
  if (source.includes('\0')) throw new FileError('This is not text. Save the table as CSV.');
  const lines = source.split(/\r\n?|[\n\u2028]/, MOST_LINES + 1);
  if (lines.length > MOST_LINES)
    throw new FileError(`A table can have up to ${MOST_LINES} lines, and this has more.`);
  const long = lines.findIndex(({ length }) => length > LONGEST_LINE);
  if (long >= 0) throw lineError({ line: long + 1 }, `it has over ${LONGEST_LINE} characters.`);
}

/** Only prose is ever that long, and its start is enough to know it by. */
const cellOf = (text: string): string => plainCell(text.trim().slice(0, LONGEST_CELL));

function cutAt(delimiter: string, lines: readonly TextLine[]): TableRow[] {
  const texts = lines.map(({ text }) => text);
  const text = (delimiter === '|' ? withoutFrame(texts) : texts).join('\n');
  const { data, errors } = Papa.parse<string[]>(text, { delimiter, newline: '\n' });
  let next = 1;
  const rows = data.map((cells) => {
    const line = next;
    next += cells.join().split('\n').length;
    return { line, cells: cells.map(cellOf), isComment: lines[line - 1]?.isComment ?? false };
  });
  const unclosed = rows[errors.find(({ type }) => type === 'Quotes')?.row ?? -1];
  if (unclosed) throw lineError(unclosed, 'a closing quotation mark is missing.');
  return rows;
}

/** Takes off the bars at both ends, which would pass for empty cells and hide a short row. */
function withoutFrame(texts: readonly string[]): readonly string[] {
  const barred = texts.filter((it) => it.includes('|')).map((it) => it.trim());
  const isFramed = barred.every((it) => it.startsWith('|') && it.endsWith('|'));
  return isFramed ? texts.map((it) => it.trim().replace(/^\||\|$/g, '')) : texts;
}

function cutAtSpaces(
  { text, isComment }: TextLine,
  line: number,
  phrasesIn: PhraseFinder,
): TableRow {
  const spaced = withTabStops(text);
  const glued = [...phrasesIn(spaced), BEFORE_BRACKET].reduce(
    (result, phrase) => result.replace(phrase, (it) => it.replaceAll(' ', GLUE)),
    spaced,
  );
  const words = [...glued.matchAll(/\S+/g)];
  return {
    line,
    cells: words.map(([word]) => cellOf(word.replaceAll(GLUE, ''))),
    spans: words.map(({ 0: word, index }) => [index, index + word.length]),
    isComment,
  };
}

const TAB_STOP = 8;

const withTabStops = (text: string): string =>
  text
    .split('\t')
    .reduce((left, right) => left + ' '.repeat(TAB_STOP - (left.length % TAB_STOP)) + right);

const wordsOf = (text: string): string[] => text.match(/\S+/g) ?? [];

/**
 * The table's delimiter, or `undefined` for spaces. A title may hold any character, so it must
 * occur on two lines, and on no fewer than look like rows without it.
 */
function delimiterOf(lines: readonly TextLine[]): string | undefined {
  const texts = lines.map(({ text }) => text).filter(Boolean);
  const count = (test: (text: string) => boolean): number => texts.filter(test).length;
  const needed = Math.max(Math.min(2, texts.length), count(isSpacedRow));
  const isCommon = (mark: string): boolean => count((it) => it.includes(mark)) >= needed;

  if (isCommon('|') && count((it) => it.includes('|')) > texts.length / 2) return '|';
  if (isCommon('\t') && texts.some((it) => it.trim().includes('\t')))
    return isPaddedWithTabs(lines) ? undefined : '\t';
  const mark = [';', '|'].find(isCommon);
  const hasDecimalCommas = count(hasOnlyDecimalCommas) >= Math.min(2, texts.length);
  return mark ?? (isCommon(',') && !hasDecimalCommas ? ',' : undefined);
}

function isSpacedRow(text: string): boolean {
  const words = wordsOf(text);
  const numbered = words.filter((it) => /\d/.test(it)).length;
  return !/[|;,]|\t/.test(text.trim()) && numbered >= 2 && numbered > words.length / 2;
}

/** As in `-20 8,6`: spaces part the numbers, and every comma stands within one. */
function hasOnlyDecimalCommas(text: string): boolean {
  const words = wordsOf(text).filter((it) => /\d|,/.test(it));
  const isNumber = (word: string): boolean => /^[^,\d"]*\d+(?:[.,]\d+)?[^,\d"]*$/.test(word);
  return words.length > 1 && words.every(isNumber) && text.includes(',');
}

/** In source code several tabs in a row only line the columns up, and mean no empty cell. */
function isPaddedWithTabs(lines: readonly TextLine[]): boolean {
  const tabbed = lines.filter(({ text }) => text.trim().includes('\t'));
  const isEven = (cut: (text: string) => string[]): boolean =>
    new Set(tabbed.map(({ text }) => cut(text).length)).size === 1;
  return (
    tabbed.every(({ isComment }) => isComment) && !isEven((it) => it.split('\t')) && isEven(wordsOf)
  );
}
