/** Finds a V_LCD table among its titles and notes, whichever way it runs. */
import { FileError, lineError } from '../../text/text.ts';
import { hasGap, linedUp } from '../grid/line-up.ts';
import type { TableRow } from '../grid/rows.ts';
import { commentedOut, isUnused, quoted, turnedGridOf, type SheetGrid } from '../grid/sheet.ts';
import {
  isFiller,
  isMarkedCelsius,
  isValue,
  TEMPERATURE_HEADING,
  isVoltageHeading,
} from './voltage-cells.ts';
import { uprightGrid } from './voltage-headings.ts';

export interface VoltageGrid {
  readonly grid: SheetGrid;
  readonly isTurned: boolean;
  /** The rows above the values, which may name the units. */
  readonly headers: readonly TableRow[];
  /** The rows with values that are not in the grid. */
  readonly skipped: readonly TableRow[];
}

const NOTE = /^(?:notes?|remarks?|measured|table|fig(?:ure)?|page|rev)\b/i;
/** A data sheet lists the supplies and currents in the same table as V_LCD. */
const OTHER_QUANTITY = /^(?:[VI]_?(?:DD|CC|SS|[IO][HL])\d?|[\d.,]* ?(?:[muµμ]A|k?Hz|ms))$/i;

const SUPPLY = /^\(?V_?(?:DD|CC)\d? ?=/i;

const valuesIn = ({ cells }: TableRow): number => cells.filter(isValue).length;

export function findVoltageGrid(rows: readonly TableRow[]): VoltageGrid {
  const garbled = rows.find(
    (row) =>
      row.cells.filter((it) => /^[-+–]?\d/.test(it)).length >= 2 &&
      valuesIn(row) === 0 &&
      !/\p{L}{4}/u.test(row.cells.join()),
  );
  if (garbled)
    throw lineError(
      garbled,
      `${quoted(garbled.cells)} cannot be read as a temperature and a voltage.`,
    );

  const valued = rows.filter((row) => valuesIn(row) > 0);
  const first = valued.find((row) => valuesIn(row) > 1 && !isProse(row));
  if (!first)
    throw new FileError('No row has both a temperature and a voltage, such as "25, 8.02".');
  const header = rows.findLast((row) => row.line < first.line && valuesIn(row) === 0);
  const isTitle = ({ line, cells, spans }: TableRow): boolean =>
    line < first.line && spans !== undefined && !isValue(cells[0]) && !cells.some(isMarkedCelsius);
  const candidates = valued.filter(
    (row) => row.line > (header?.line ?? 0) && !isProse(row) && !isTitle(row),
  );
  const comments = commentedOut(candidates);
  const body = candidates.filter((row) => !comments.includes(row));
  const [top = first] = body;
  const isAmongBody = ({ line }: TableRow): boolean =>
    line > top.line && line < (body.at(-1)?.line ?? 0);
  const skipped = rows.filter(
    (row) =>
      !body.includes(row) &&
      (valuesIn(row) > 1 || isValue(row.cells.find(Boolean)) || isAmongBody(row)),
  );
  if (valuesIn(top) < 2 && !top.cells.some(isMarkedCelsius))
    throw lineError(top, `${top.cells.find(isValue)} has no number beside it.`);

  const headers = rows
    .filter((row) => row.line < top.line && valuesIn(row) === 0 && !SUPPLY.test(row.cells[0] ?? ''))
    .slice(-2);
  const across = acrossRows(body, headers);
  const grid = across ? turnedGridOf(across) : uprightGrid(headers, body);
  return { grid, isTurned: across !== undefined, headers, skipped };
}

function isProse(row: TableRow): boolean {
  const { cells } = row;
  const lead = cells.find(Boolean) ?? '';
  const isSentence =
    valuesIn(row) === 1 && cells.filter(Boolean).length === 1 && /\p{L}{3} /u.test(lead);
  if (NOTE.test(lead) || isSentence) return true;
  if (isValue(lead)) return false;
  const words = cells.filter((it) => /\p{L}{2}/u.test(it) && !isValue(it));
  return (
    (cells.some((it) => OTHER_QUANTITY.test(it)) &&
      !cells.some((it) => /V_?(?:LCD|OP|0|O)\b/i.test(it))) ||
    (row.spans !== undefined && words.length > 1 && valuesIn(row) === 1)
  );
}

/** The rows, each with one heading first, if the temperatures run across the table. */
function acrossRows(
  body: readonly TableRow[],
  headers: readonly TableRow[],
): TableRow[] | undefined {
  const lined = linedUp(body);
  const rows = (lined?.some(hasGap) ? lined : body).map((row) => {
    const { cells } = row;
    const start = cells.findIndex((it) => isValue(it) || (it !== '' && isUnused(it)));
    const values = cells.slice(start).filter((it) => !isFiller(it));
    return { ...row, cells: [cells.slice(0, start).join(' ').trim(), ...values], start };
  });
  const isTemperatures = ({ cells: [heading = '', ...values] }: TableRow): boolean =>
    TEMPERATURE_HEADING.test(heading) || values.filter(isMarkedCelsius).length > 1;
  const headed = rows.filter(({ cells }) => cells[0]).length;
  const [temperatures, another] = rows.filter(isTemperatures);
  const isPlainPair =
    rows.length === 2 &&
    rows.every(({ cells: [it = ''] }) => /^\D+$/.test(it)) &&
    !body.some(({ cells }) => cells.some(isMarkedCelsius)) &&
    !headers.some(({ cells }) => cells.filter(Boolean).length > 2 && cells.some(isVoltageHeading));
  const hasOneTemperatureRow =
    temperatures !== undefined &&
    !another &&
    rows.every((row) => row === temperatures || !row.cells.some(isMarkedCelsius)) &&
    rows.length > 1 &&
    (rows.length === 2 || headed >= rows.length - 1);
  if (!isPlainPair && !hasOneTemperatureRow) return undefined;

  // With a delimiter, a row whose values start later has empty cells before them.
  const left = Math.min(...rows.filter(({ start }) => start > 0).map(({ start }) => start));
  return rows.map(({ start, cells: [heading = '', ...values], ...row }) => {
    const gaps = row.spans ? 0 : Math.max(0, start - left);
    const cells = [heading, ...Array.from({ length: gaps }, () => ''), ...values];
    if (row.spans && cells.length !== rows[0]?.cells.length)
      throw lineError(row, 'it does not have one voltage for each temperature.');
    return { ...row, cells };
  });
}
