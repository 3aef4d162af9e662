/** A glass vendor's pin table, with its commons across or down. */
import { FileError, lineError } from '../text/text.ts';
import { parseTable, type Row } from './table.ts';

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
interface Entry {
  readonly line: number;
  readonly pin: string;
  readonly common: string;
  readonly label: string;
}

const COMMON = /^(?:COM|COMMON|BP)[ _.-]?\d{0,2}$/i;
const OUTPUT = /^(?:SEG|S)[ _.-]?(\d{1,4})$/i;
const PIN = /^(?:PIN|P)?[ _.#-]?(\d{1,4})$/i;
const UNUSED = /^(?:[-–—/\\\uFFFD]*|N\.?C\.?|N\/A)$/i;

const isCommon = (cell = ''): boolean => COMMON.test(cell);
const isPin = (cell = ''): boolean => OUTPUT.test(cell) || PIN.test(cell);
const numberOf = (name: string): number => Number(/\d+$/.exec(name)?.[0] ?? 0);
const commonsIn = ({ cells }: Row): number => new Set(cells.filter(isCommon).map(numberOf)).size;

export function parsePinTable(text: string): PinTable {
  const rows = parseTable(text);
  const first = rows.findIndex((row) => commonsIn(row) > 0 && row.cells.filter(Boolean).length > 1);
  const above = rows[first - 1];
  const row = rows[first];
  if (!row) {
    throw new FileError(
      'No commons were found. A pin table names them COM0, COM1 and so on, across or down.',
    );
  }
  const runsDown =
    commonsIn(row) === 1 && isCommon(row.cells.find(Boolean)) && above?.cells.some(isPin);
  return tableOf(
    runsDown
      ? readDown(rows.slice(Math.max(0, first - 2)))
      : blocksOf(row, rows.slice(first + 1)).flatMap((block) => readAcross(...block)),
  );
}

/**
 * Reads a table with a row for each common, under a row of pins. A long table may repeat that in
 * bands.
 */
function readDown(rows: Row[]): Entry[] {
  let header: Row | undefined;
  return rows.flatMap((row, index) => {
    const start = row.cells.findIndex(Boolean);
    const common = row.cells[start] ?? '';
    if (!isCommon(common)) {
      // Of two header rows, the one that names the outputs counts.
      const isUnderOutputs =
        header === rows[index - 1] && header?.cells.slice(1).some((it) => OUTPUT.test(it));
      if (row.cells.some(isPin)) header = isUnderOutputs ? header : row;
      else if (row.cells.filter(Boolean).length > 1 && row.cells.length === header?.cells.length)
        throw lineError(row, `"${common}" is not a common.`);
      return [];
    }
    // Pasted text loses the header's empty first cell, so put it back.
    const pins = [...(isPin(header?.cells[start]) ? [''] : []), ...(header?.cells ?? [])];
    const needed = pins.findLastIndex(isPin) + 1;
    if (row.cells.length < needed) throw shortRow(row, needed);
    return row.cells.flatMap((label, column) => {
      const pin = pins[column] ?? '';
      if (column <= start || isCommon(pin)) return [];
      if (isPin(pin)) return { line: row.line, pin, common, label };
      if (column < needed && !UNUSED.test(label))
        throw lineError(row, `"${label}" has no pin above it.`);
      if (!pin && label) throw lineError(row, `it has more cells than there are pins.`);
      return [];
    });
  });
}

/** A long table may stand in several blocks side by side, each with the same headings. */
function blocksOf(header: Row, rows: Row[]): [Row, Row[]][] {
  const lead = header.cells.find(Boolean)?.toUpperCase();
  const starts = [...header.cells.keys()].filter((it) => header.cells[it]?.toUpperCase() === lead);
  if (starts.length < 2 || isCommon(lead)) return [[header, rows]];
  return starts.map((start, index) => {
    const cut = ({ line, cells }: Row): Row => ({
      line,
      cells: cells.slice(start, starts[index + 1]),
    });
    return [cut(header), rows.map(cut)];
  });
}

/**
 * Reads a table with a row for each pin, under a row of commons. Other columns, such as comments,
 * are ignored.
 */
function readAcross(header: Row, rows: Row[]): Entry[] {
  const lostCorner = isCommon(header.cells[0]) && header.cells.every((it) => !it || isCommon(it));
  const headings = [...(lostCorner ? [''] : []), ...header.cells];
  const columns = [...headings.keys()];
  const [commons, others] = [true, false].map((wanted) =>
    columns.filter((it) => isCommon(headings[it]) === wanted),
  );
  const holds = (pattern: RegExp) => (column: number) =>
    rows.some(({ cells }) => pattern.test(cells[column] ?? ''));
  const numbered = others?.filter(holds(PIN));
  const pinAt =
    others?.find(holds(OUTPUT)) ??
    numbered?.find((it) => /pin/i.test(headings[it] ?? '')) ??
    numbered?.[0];
  if (pinAt === undefined || !commons) {
    throw lineError(header, 'no column under this header holds pins, such as 5 or SEG0.');
  }
  const needed = Math.max(pinAt, ...commons) + 1;

  return rows.flatMap((row) => {
    const pin = row.cells[pinAt] ?? '';
    const labels = commons.map((column) => row.cells[column] ?? '');
    if (!isPin(pin)) {
      const isEmpty = labels.every((label) => UNUSED.test(label) || isCommon(label));
      if (isEmpty || isCommon(pin)) return [];
      throw lineError(
        row,
        pin ? `"${pin}" is not a pin, such as 5 or SEG0.` : 'the pin is missing.',
      );
    }
    if (row.cells.length < needed) throw shortRow(row, needed);
    return commons.map((column, index) => ({
      line: row.line,
      pin,
      common: headings[column] ?? '',
      label: labels[index] ?? '',
    }));
  });
}

const shortRow = (row: Row, needed: number): FileError =>
  lineError(
    row,
    `it has ${row.cells.length} cells where ${needed} are needed. Mark an unused one with "-".`,
  );

function tableOf(entries: Entry[]): PinTable {
  const countsFromOne = entries.every(({ common }) => numberOf(common) > 0);
  // `C1` on COM1 marks the pin of that common, unless labels such as `A1` show that it is a stroke.
  const hasLetterFirst = entries.some(({ label }) => /^A\d+$/i.test(label));
  const marksCommon = ({ label, common }: Entry): boolean =>
    isCommon(label) || (!hasLetterFirst && label.toUpperCase() === `C${numberOf(common)}`);
  const isOnlyMark = (pin: string): boolean =>
    entries.every((it) => it.pin !== pin || marksCommon(it) || UNUSED.test(it.label));
  const commonPins = new Set(
    entries
      .filter((it) => isCommon(it.label) || (marksCommon(it) && isOnlyMark(it.pin)))
      .map(({ pin }) => pin),
  );
  const commons: string[] = [];
  const pins = new Map<number, GlassPin & { labels: (string | undefined)[] }>();
  const lines = new Map<string, number>();

  const claim = (what: string, entry: Entry): void => {
    const earlier = lines.get(what);
    if (earlier) throw lineError(entry, `${what} is there twice; the first is on line ${earlier}.`);
    lines.set(what, entry.line);
  };
  for (const entry of entries) {
    const label = entry.label.toUpperCase();
    const number = numberOf(entry.pin);
    const backplane = numberOf(entry.common) - Number(countsFromOne);
    const isUsed = !UNUSED.test(label) && !(marksCommon(entry) && commonPins.has(entry.pin));
    commons[backplane] = entry.common.toUpperCase();
    if (commonPins.has(entry.pin)) {
      if (isUsed)
        throw lineError(entry, `pin ${entry.pin} is a common, so it cannot have ${label}.`);
      continue;
    }
    claim(`pin ${number} on ${commons[backplane]}`, entry);
    const pin = pins.get(number) ?? {
      name: entry.pin.toUpperCase(),
      number,
      isOutput: OUTPUT.test(entry.pin),
      labels: [],
    };
    pins.set(number, pin);
    if (!isUsed) continue;
    claim(`the label ${label}`, entry);
    pin.labels[backplane] = label;
  }
  if (![...pins.values()].some(({ labels }) => labels.length > 0))
    throw new FileError('The pin table has no labels.');
  return {
    commons: Array.from(commons, (name) => name ?? ''),
    pins: [...pins.values()].sort((a, b) => a.number - b.number),
  };
}
