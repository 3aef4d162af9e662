/** How data sheets write temperatures and voltages in the cells of a table. */
import { CELSIUS, VOLTS } from '../../../numbers/quantities.ts';
import { readNumber } from '../../../numbers/read.ts';
import type { PhraseFinder } from '../grid/rows.ts';

/** U+FFFD is a degree sign in a legacy code page, and U+F0B0 one in a PDF's Symbol font. */
const DEGREES = String.raw`(?:[°º˚o\uFFFD\uF0B0] ?C|℃|deg(?:rees)?\.? ?C|\uFFFD+|[°C])`;
const AMOUNT = String.raw`[-+–]? ?\d{1,3}(?:[.,]\d+)?`;
const SYMBOL = String.raw`T_?(?:a|amb|op|opr|emp)?\.? ?[=:]`;
/** A temperature that says that it is one, perhaps among other conditions. */
const MARKED = [
  String.raw`(?:^|[\s,;(])${SYMBOL} ?(${AMOUNT})(?=$|[;)]|, )`,
  String.raw`(?:^|[\s,;(])(?:${SYMBOL}|@|at ) ?(${AMOUNT}) ?${DEGREES}(?=$|[,;):]| [A-Z(])`,
  String.raw`(?:^(?:[A-Z_ ]+ )?|\(|[A-Z][,;] ?)(${AMOUNT}) ?${DEGREES}(?=$|[):]|[,;] ?[A-Z]| ?\()`,
].map((it) => new RegExp(it, 'i'));
/** A footnote's mark, a tolerance or "typ." after a value. */
const AFTER_VALUE = / ?(?:\*\d?|(?:±|\+\/-) ?[\d.,]+ ?(?:%|m?V)?|\(?typ\.?\)?|\(note ?\d?\)|:)$/i;

const bare = (cell: string): string =>
  cell
    .replace(AFTER_VALUE, '')
    .replace(/^\((.*)\)$/, '$1')
    .replace(/^V_?(?:op|lcd|0) ?= ?/i, '');

export function markedCelsiusIn(cell = ''): number | undefined {
  const amount = MARKED.find((it) => it.test(cell))?.exec(cell)?.[1];
  return amount === undefined ? undefined : readNumber(amount, CELSIUS).value;
}

export const isMarkedCelsius = (cell?: string): boolean => markedCelsiusIn(cell) !== undefined;

export const celsiusIn = (cell = ''): number | undefined =>
  markedCelsiusIn(cell) ?? readNumber(cell.replace(/:$/, ''), CELSIUS).value;

export const voltsIn = (cell = ''): number | undefined => readNumber(bare(cell), VOLTS).value;

export const isValue = (cell?: string): boolean => (celsiusIn(cell) ?? voltsIn(cell)) !== undefined;

/** A unit or a sign in a cell of its own. */
export const isFiller = (cell: string): boolean =>
  /^(?:[°º\uFFFD]? ?[cv℃]|mV|Vrms|volts?|[=:@→]|->|at)$/i.test(cell);

const PHRASES = [
  new RegExp(String.raw`(?<![A-Z])\d ${DEGREES}(?![\w\uFFFD])|\d° C\b`, 'gi'),
  /\b[TV]\w{0,4} ?= ?[-+–]? ?\d/gi,
  /\d mV\b|[\dV] ?(?:±|\+\/-) ?\d/g,
];

export const voltagePhrases: PhraseFinder = () => PHRASES;

export const TEMPERATURE_HEADING = /temp|°|℃|^t_?(?:a|amb|opr?)?\b|^deg|celsius|温度/i;
export const FAHRENHEIT = /[°º\uFFFD([]\s*F\b|℉|fahrenheit/i;
export const MIN_HEADING = /(?:\b|_|V)min(?:imum)?\b|最小/i;
export const MAX_HEADING = /(?:\b|_|V)max(?:imum)?\b|最大/i;
export const TYPICAL_HEADING = /typ(?!e)|nom|典型|標準/i;
/** Headings that mark the voltage column, from the strongest sign to the weakest. */
export const VOLTAGE_HEADINGS = [TYPICAL_HEADING, /v.?(op|lcd)/i, /volt|^v|[([]m?v[)\]]/i];

export const isLimitHeading = (cell: string): boolean =>
  [MIN_HEADING, TYPICAL_HEADING, MAX_HEADING].some((it) => it.test(cell));

export const isVoltageHeading = (cell: string): boolean =>
  isLimitHeading(cell) || VOLTAGE_HEADINGS.some((it) => it.test(cell));
