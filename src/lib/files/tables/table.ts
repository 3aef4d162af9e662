/** Tables as spreadsheets save them, and as people paste them. */
import Papa from 'papaparse';
import { FileError } from '../text/text.ts';

export interface Row {
  /** Counted from 1, as an editor shows it. */
  readonly line: number;
  readonly cells: readonly string[];
}

/** The space within `COM 1`, `Pin No.` or `Temp (°C)`, which does not part two cells. */
const SPLIT_HEADING = /(\b(?:COM|SEG|BP)(?= \d)|\bPIN(?= N[OR]\b)|\w(?= [([])) /gi;
const MOST_CHARACTERS = 1_000_000;

/** The rows that have anything in them, with their cells trimmed. */
export function parseTable(source: string): Row[] {
  if (source.length > MOST_CHARACTERS)
    throw new FileError('A table can be up to 1 MB, and this is more.');
  if (source.includes('\0')) throw new FileError('This is not text. Save the table as CSV.');
  const text = source.replace(/^\uFEFF/, '').replace(/\r\n?/g, '\n');
  const delimiter = delimiterOf(text);
  const rows = delimiter
    ? Papa.parse<string[]>(text, { delimiter, newline: '\n' }).data
    : text.split('\n').map((line) => line.trim().replace(SPLIT_HEADING, '$1').split(/\s+/));

  let next = 1;
  return rows
    .map((cells) => {
      const line = next;
      next += cells.join().split('\n').length;
      return { line, cells: cells.map((cell) => cell.trim()) };
    })
    .filter(({ cells }) => cells.some(Boolean));
}

/**
 * The table's delimiter, or `undefined` for spaces. It must occur on two lines, because a title may
 * hold any character. Decimal commas do not count.
 */
function delimiterOf(text: string): string | undefined {
  const lines = text.split('\n').filter((line) => line.trim());
  const isCommon = (pattern: RegExp): boolean =>
    lines.filter((line) => pattern.test(line)).length >= Math.min(2, lines.length);
  if (isCommon(/\S *\t|\t *\S/)) return '\t';
  if (isCommon(/;/)) return ';';
  if (isCommon(/\|/)) return '|';
  const hasDecimalCommas = isCommon(/^[^,"\d]*\d[^,"]* \d+,\d[^,]*$/);
  return isCommon(/,/) && !hasDecimalCommas ? ',' : undefined;
}
