/** A glass maker's table of V_LCD against temperature. */
import { CELSIUS, VOLTS, type Quantity } from '../../numbers/quantities.ts';
import { readNumber } from '../../numbers/read.ts';
import type { Point } from '../../planning/compensation-fit.ts';
import { FileError, lineError } from '../text/text.ts';
import { parseTable, type Row } from './table.ts';

const MOST_POINTS = 300;
const UNIT = /^[°º\uFFFD]?\s*[cv℃]$/i;
const TEMPERATURE_HEADING = /temp|°|℃|^t[a_]?\b|^deg|celsius/i;
/** Headings that mark the voltage column, from the strongest sign to the weakest. */
const VOLTAGE_HEADINGS = [/typ|nom/i, /v.?(op|lcd)/i, /volt|^v|\(v\)|\[v\]/i];

const numberIn = (cell = ''): number | undefined =>
  readNumber(cell, CELSIUS).value ?? readNumber(cell, VOLTS).value;

/** A row that looks like a point, though none of its cells is a number. */
const isGarbled = ({ cells }: Row): boolean =>
  cells.filter((cell) => /^[-+−–]?\d/.test(cell)).length >= 2 &&
  cells.every((cell) => numberIn(cell) === undefined);

/**
 * Reads two columns, or two rows, in °C and V. Temperature comes first, unless a header says
 * otherwise.
 */
export function parseVoltageTable(text: string): Point[] {
  const rows = upright(parseTable(text));
  const garbled = rows.find(isGarbled);
  if (garbled)
    throw lineError(
      garbled,
      `"${garbled.cells.join(' ')}" cannot be read as a temperature and a voltage.`,
    );
  const first = rows.findIndex(
    ({ cells }) => cells.filter((it) => numberIn(it) !== undefined).length >= 2,
  );
  const body = rows
    .slice(first)
    .map(({ line, cells }) => ({ line, cells: cells.filter((it) => !UNIT.test(it)) }));
  if (first < 0 || !body[0]) {
    throw new FileError('No row has both a temperature and a voltage, such as "25, 8.02".');
  }
  const above = rows[first - 1];
  const stray = above?.cells.find((cell) => numberIn(cell) !== undefined);
  if (above && stray) throw lineError(above, `${stray} has no number beside it.`);

  const headers = rows.slice(Math.max(0, first - 2), first);
  const fahrenheit = headers.find(({ cells }) =>
    cells.some((it) => /[°º\uFFFD([]\s*F\b|℉|fahrenheit/i.test(it)),
  );
  if (fahrenheit) throw lineError(fahrenheit, 'the temperatures are in °F. Give them in °C.');
  const [temperatureAt, voltageAt] = columnsOf(headers, body[0]);
  const width = body[0].cells.length;
  const split = body.find(({ cells }) => numberIn(cells[width]) !== undefined);
  if (split) throw tooManyNumbers(split);
  const points = body
    .filter(({ cells }) => cells.some((it) => numberIn(it) !== undefined))
    .map((row) => pointOf(row, temperatureAt, voltageAt));
  if (points.length > MOST_POINTS) {
    throw new FileError(
      `The table has ${points.length} points, and up to ${MOST_POINTS} can be fitted.`,
    );
  }
  return points;
}

/**
 * Transposes a table that runs across: two rows, each starting with a heading. Other tables are
 * returned as they are.
 */
function upright(rows: Row[]): Row[] {
  const across = rows.filter(
    ({ cells: [heading, ...rest] }) =>
      heading &&
      numberIn(heading) === undefined &&
      rest.filter((it) => numberIn(it) !== undefined).length >= 2,
  );
  const [top, bottom] = across;
  if (
    across.length !== 2 ||
    !top ||
    !bottom ||
    across.some(({ cells }) => /\d/.test(cells[0] ?? ''))
  )
    return rows;
  return Array.from({ length: Math.max(top.cells.length, bottom.cells.length) }, (_, index) => ({
    line: bottom.line,
    cells: [top.cells[index] ?? '', bottom.cells[index] ?? ''],
  }));
}

function columnsOf(headers: Row[], firstRow: Row): [temperature: number, voltage: number] {
  const { cells } = firstRow;
  const numeric = [...cells.keys()].filter((it) => numberIn(cells[it]) !== undefined);
  const aligned = headers.filter((header) => header.cells.length === cells.length);
  const under = (pattern: RegExp, columns: number[]): number[] =>
    columns.filter((it) => aligned.some((header) => pattern.test(header.cells[it] ?? '')));

  const [temperatureAt = numeric[0] ?? 0] = under(TEMPERATURE_HEADING, numeric);
  const others = numeric.filter((it) => it !== temperatureAt);
  const [voltageAt] =
    [others, ...VOLTAGE_HEADINGS.map((it) => under(it, others))].find(
      ({ length }) => length === 1,
    ) ?? [];
  if (voltageAt === undefined) throw tooManyNumbers(firstRow);
  return [temperatureAt, voltageAt];
}

const tooManyNumbers = (row: Row): FileError =>
  lineError(
    row,
    'it has more than two numbers. Head the columns "Temperature" and "Voltage", and with decimal commas put semicolons between them.',
  );

function pointOf(row: Row, temperatureAt: number, voltageAt: number): Point {
  const read = (
    column: number,
    what: string,
    quantity: Quantity,
    min: number,
    max: number,
    unit: string,
  ): number => {
    const cell = row.cells[column] ?? '';
    const { value } = readNumber(cell, quantity);
    if (value === undefined)
      throw lineError(row, cell ? `"${cell}" is not a ${what}.` : `the ${what} is missing.`);
    if (value >= min && value <= max) return value;
    throw lineError(row, `${cell} is not a ${what} from ${min} to ${max} ${unit}.`);
  };
  return {
    celsius: read(temperatureAt, 'temperature', CELSIUS, -60, 150, '°C'),
    volts: read(voltageAt, 'voltage', VOLTS, 1, 30, 'V'),
  };
}
