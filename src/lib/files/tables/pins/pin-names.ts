/** How pin tables spell their commons, pins and outputs. */
import type { PhraseFinder } from '../grid/rows.ts';

const COMMON = /^(?:COM|COMMON|BP|BACKPLANE)[ _.-]?\d{0,2}$/i;
const OUTPUT = /^(?:SEG|SEGMENT|S)[ _.-]?\d{1,4}$/i;
const PIN = /^(?:PIN|P)?[ _.#-]?\d{1,4}$/i;

const SIGNAL = String.raw`(?:COM|COMMON|BP|SEG|S)[ _]?\d{1,4}`;
const NUMBER = String.raw`(?:PIN ?)?\d{1,4}(?:\.0)?`;
const NUMBER_THEN_SIGNAL = String.raw`${NUMBER}(?: ?[-–:/=(] ?| )(${SIGNAL})\)?`;
/** Ways to write a name with something beside it. The first group is the name. */
const DECORATED = [
  NUMBER_THEN_SIGNAL,
  String.raw`(${SIGNAL}) ?(?:[-–:/=] ?${NUMBER}|\(.*\)|\[.*\]|:)`,
  String.raw`LCD[ _]?(${SIGNAL})`,
  // A spreadsheet that takes pins for measurements writes 1.0.
  String.raw`(\d{1,4})(?:[.,]0*|:)`,
].map((it) => new RegExp(`^${it}$`, 'i'));

/** `COM1` for `10 - COM1` or `COM1 (10)`, and `1` for `1.0`. */
export function plainName(cell = ''): string {
  const text = cell.replace(/\s+/g, ' ');
  const name = DECORATED.find((it) => it.test(text))?.exec(text)?.[1];
  return (name ?? text).toUpperCase();
}

export const isCommon = (cell?: string): boolean => COMMON.test(plainName(cell));
export const isOutput = (cell?: string): boolean => OUTPUT.test(plainName(cell));
export const isPin = (cell?: string): boolean => isOutput(cell) || PIN.test(plainName(cell));
export const numberOf = (cell: string): number => Number(/\d+$/.exec(plainName(cell))?.[0] ?? 0);

/** A label that can hardly be anything but a stroke of a character. */
export const isStroke = (cell: string): boolean =>
  /^(?:\d{1,2}(?:[A-G]|DP)|(?:[A-G]|DP)\d{1,2})$/i.test(cell);

const PHRASES = [
  /\b(?:COM|COMMON|BP|BACKPLANE) \d+(?!\w)/gi,
  // Before a whole row of numbers, SEG or PIN is their heading.
  /\b(?:SEG|SEGMENT) \d+(?!\w)(?! +\d[\d ]*$)/gi,
  /\bPIN \d+(?= +[^\d\s]| +\d+[A-Z])/gi,
  /\b(?:PIN|PAD|SEG) (?:N[OR]\b|NUMBER|NAME|#)/gi,
  /\b(?:LCD|GLASS) PIN\b/gi,
];
const PIN_AND_SIGNAL = /(?<!\S)\d{1,4} [-–:] (?:COM|BP|SEG) ?\d+/gi;

/** One `10 - COM1` in a line may be three cells: a pin, an unused place and a mark. */
export const pinPhrases: PhraseFinder = (line) =>
  (line.match(PIN_AND_SIGNAL)?.length ?? 0) > 1 ? [PIN_AND_SIGNAL, ...PHRASES] : PHRASES;
