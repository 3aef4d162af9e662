/** A glass vendor's pin table, as the labels on each of its segment pins. */
import { FileError, lineError } from '../../text/text.ts';
import { isCommon, isPin, isStroke, numberOf, plainName } from './pin-names.ts';
import { parsePinSheet, type PinRole } from './pin-sheet.ts';
import {
  firstLineOf,
  isUnused,
  quoted,
  textsIn,
  type Sheet,
  type SheetRecord,
} from '../grid/sheet.ts';

/** A segment pin of the glass. */
export interface GlassPin {
  readonly name: string;
  readonly number: number;
  /** Whether the table names the driver's output, and not a pin of the glass. */
  readonly isOutput: boolean;
  /** The pin's labels by backplane, in capitals. An unused place is `undefined`. */
  readonly labels: readonly (string | undefined)[];
}

export interface PinTable {
  /** The names of the commons by backplane, as the table spells them. */
  readonly commons: readonly string[];
  /** In rising order. */
  readonly pins: readonly GlassPin[];
}

/** One cell of the table's body. */
interface Label {
  readonly line: number;
  readonly common: string;
  readonly label: string;
}

interface Entry extends Label {
  readonly pin: string;
  readonly isOutput: boolean;
}

const MOST_PINS = 2000;

export interface PinReading {
  readonly table: PinTable;
  readonly warnings: readonly string[];
}

export const parsePinTable = (text: string): PinReading => readPins(parsePinSheet(text));

/** Reads a sheet with the roles that the user has given its columns, or else with those guessed. */
export function readPins(sheet: Sheet<PinRole>, chosen?: readonly PinRole[]): PinReading {
  if (!chosen && sheet.doubt) throw sheet.doubt;
  const roles = chosen ?? sheet.roles;
  const pinAt = pinColumnOf(roles);
  if (pinAt < 0) throw new FileError('No column holds pins, such as 5 or SEG0.');
  if (roles.findLastIndex(holdsPins) !== pinAt)
    throw new FileError('Only one column can hold the pins or the outputs.');

  const entries = sheet.records.flatMap((record) => {
    const labels = labelsIn(record, roles);
    const { text: pin = '', line = firstLineOf(record).line } = record[pinAt] ?? {};
    if (isPin(pin))
      return labels.map((it) => ({
        ...it,
        pin: plainName(pin),
        isOutput: roles[pinAt] === 'output',
      }));
    const label = labels.find((it) => !isUnused(it.label) && !isCommon(it.label));
    if (!label || isCommon(pin)) return [];
    throw pin
      ? lineError({ line }, `"${pin}" is not a pin, such as 5 or SEG0.`)
      : lineError(label, `the pin of "${label.label}" is missing.`);
  });
  const garbled = entries.find(({ label }) => label.includes('\uFFFD'));
  return {
    table: tableOf(entries),
    warnings: [
      ...sheet.warnings,
      ...(chosen ? [] : unreadColumns(sheet)),
      ...(garbled
        ? [
            `Line ${garbled.line}: a character of "${garbled.label}" is lost. Save the table as UTF-8.`,
          ]
        : []),
    ],
  };
}

const holdsPins = (role: PinRole): boolean => role === 'pin' || role === 'output';

export const pinColumnOf = (roles: readonly PinRole[]): number => roles.findIndex(holdsPins);

function labelsIn(record: SheetRecord, roles: readonly PinRole[]): Label[] {
  return record.flatMap((cell, column) => {
    const role = roles[column];
    if (!cell || !role) return [];
    const { line, text: label } = cell;
    if (role.startsWith('on ')) return { line, label, common: role.slice('on '.length) };
    if (role !== 'label' || isUnused(label)) return [];
    const name = plainName(record[roles.indexOf('common')]?.text);
    const common = isCommon(name) ? name : `COM${name}`;
    if (name && isCommon(common)) return { line, label, common };
    throw lineError(cell, `"${label}" has no common, such as 1 or COM1.`);
  });
}

/** A column that is left out is worth a word unless its heading says what else it holds. */
function unreadColumns(sheet: Sheet<PinRole>): string[] {
  return sheet.roles.flatMap((role, column) => {
    const heading = sheet.headings[column];
    const texts = textsIn(sheet, column);
    const isExplained = heading && !texts.some(isStroke) && !/^C.?M.?\d/i.test(heading);
    if (role !== 'left-out' || texts.length === 0 || isExplained) return [];
    return `${heading ? `"${heading}"` : `Column ${column + 1}, which has no heading,`} is left out. It holds ${quoted(texts)}.`;
  });
}

function tableOf(entries: Entry[]): PinTable {
  const countsFromOne = entries.every(({ common }) => numberOf(common) > 0);
  // `C1` on COM1 marks the pin of that common, unless labels such as `A1` show that it is a stroke.
  const hasLetterFirst = entries.some(({ label }) => /^A\d+$/i.test(label));
  const marksCommon = ({ label, common }: Entry): boolean =>
    isCommon(label) || (!hasLetterFirst && label.toUpperCase() === `C${numberOf(common)}`);
  const labelled = new Set(
    entries.filter((it) => !marksCommon(it) && !isUnused(it.label)).map(({ pin }) => pin),
  );
  const commonPins = new Set(
    entries
      .filter((it) => isCommon(it.label) || (marksCommon(it) && !labelled.has(it.pin)))
      .map(({ pin }) => pin),
  );
  const commons: string[] = [];
  const pins = new Map<number, GlassPin & { labels: (string | undefined)[] }>();
  const lines = new Map<string, number>();

  const claim = (what: string, entry: Entry): void => {
    const earlier = lines.get(what);
    if (earlier) throw lineError(entry, `${what} appears twice; the first is on line ${earlier}.`);
    lines.set(what, entry.line);
  };
  for (const entry of entries) {
    const label = entry.label.toUpperCase();
    const number = numberOf(entry.pin);
    const backplane = numberOf(entry.common) - Number(countsFromOne);
    const isUsed = !isUnused(label) && !(marksCommon(entry) && commonPins.has(entry.pin));
    commons[backplane] = entry.common;
    if (commonPins.has(entry.pin)) {
      if (isUsed)
        throw lineError(entry, `pin ${entry.pin} is a common, so it cannot have ${label}.`);
      continue;
    }
    claim(`pin ${number} on ${commons[backplane]}`, entry);
    const pin = pins.get(number) ?? {
      name: entry.pin,
      number,
      isOutput: entry.isOutput,
      labels: [],
    };
    pins.set(number, pin);
    if (!isUsed) continue;
    claim(`the label ${label}`, entry);
    pin.labels[backplane] = label;
  }
  if (![...pins.values()].some(({ labels }) => labels.length > 0))
    throw new FileError('The pin table has no labels.');
  if (pins.size > MOST_PINS)
    throw new FileError(`The table has ${pins.size} pins, and up to ${MOST_PINS} can be read.`);
  return {
    commons: Array.from(commons, (name) => name ?? ''),
    pins: [...pins.values()].sort((a, b) => a.number - b.number),
  };
}
