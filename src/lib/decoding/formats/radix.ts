/** The numbers of a Saleae export, which are spelled in the analyzer's display radix. */
import { lineError } from '../../files/text/text.ts';
import type { Overrules } from '../guesses.ts';
import type { Recording } from '../recording.ts';
import { quoted } from './skipped.ts';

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
const MOST_SPELLINGS = 4096;

export type NumberReader = (cell: string, line: number) => number;

/** The radix is guessed once, from the `cells` of the file's opening, and only if it is needed. */
export function numberReader(recording: Recording, cells: readonly string[]): NumberReader {
  const values = new Map<string, number>();
  let radix: Overrules['radix'];
  return (cell, line) => {
    const known = values.get(cell);
    if (known !== undefined) return known;
    radix ??= recording.guess('radix', likeliestRadix([cell, ...cells].filter(Boolean)));
    const value = { ascii: asciiValue, hex: hexValue, decimal: decimalValue }[radix](cell);
    if (Number.isNaN(value))
      throw lineError({ line }, `${quoted(cell)} is not a number in the ${radix} radix.`);
    if (values.size < MOST_SPELLINGS) values.set(cell, value);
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
