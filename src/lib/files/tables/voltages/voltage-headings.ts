/** Fits the rows of a V_LCD table that runs down to its headings. */
import { lineError } from '../../text/text.ts';
import { linedUp, withoutCells, withWordsJoined } from '../grid/line-up.ts';
import type { TableRow } from '../grid/rows.ts';
import { gridOf, isUnused, type SheetGrid } from '../grid/sheet.ts';
import {
  isFiller,
  isLimitHeading,
  isMarkedCelsius,
  isValue,
  isVoltageHeading,
  TEMPERATURE_HEADING,
} from './voltage-cells.ts';

const isUnitHeading = (cell: string): boolean => /^units?$/i.test(cell);

export function uprightGrid(headers: readonly TableRow[], body: readonly TableRow[]): SheetGrid {
  const rows = body.map((row) => withoutCells(row, isFiller));
  if (body.some(({ spans }) => spans))
    return spacedGrid(
      headers.map((it) => withoutCells(it, isUnitHeading)),
      rows,
    );

  const fitting = ([first]: readonly TableRow[]): TableRow[] =>
    headers.filter(
      ({ cells }) =>
        cells.length === first?.cells.length ||
        (cells.some(isVoltageHeading) &&
          cells.length > Math.max(1, first?.cells.findLastIndex(isValue) ?? 0)),
    );
  // A unit in a cell of its own may have a heading, or none.
  const hasRoomForUnits = fitting(body).some(
    ({ cells }) => cells.length >= (body[0]?.cells.length ?? 0),
  );
  const cut = hasRoomForUnits ? body : rows;
  return isRagged(cut) ? anchoredGrid(headers, rows) : gridOf(stacked(fitting(cut)), cut);
}

function spacedGrid(headers: readonly TableRow[], rows: readonly TableRow[]): SheetGrid {
  const width = Math.max(...rows.map(({ cells }) => cells.length));
  // Remarks at the ends of some rows shift nothing.
  const widths = new Set(
    rows.map(({ cells }) => cells.findLastIndex((it) => isValue(it) || isUnused(it)) + 1),
  );
  const isEven = widths.size === 1;
  const last = headers.at(-1);
  const isOnlyUnits = last?.cells.every((it) => isFiller(it.replace(/[()[\]]/g, '')));
  const header = (isOnlyUnits ? headers.at(-2) : undefined) ?? last;
  const cuts = header ? [withWordsJoined(header), header] : [];
  const fitting = cuts.find(({ cells }) => cells.length === width || widths.has(cells.length));
  if (isEven && fitting) return gridOf(fitting.cells, rows);

  const lined = isEven ? undefined : cuts.map((it) => linedUp([it, ...rows])).find(Boolean);
  if (lined?.[0]) return gridOf(lined[0].cells, lined.slice(1));
  if (header?.cells.some(isLimitHeading) || isRagged(rows)) return anchoredGrid(headers, rows);
  return gridOf(pairHeadings(header, rows), rows);
}

/** The headings of a header that has one row or two. A title fills only one cell. */
function stacked(headers: readonly TableRow[]): string[] {
  const rows = headers.filter(
    ({ cells }, index) => index === headers.length - 1 || cells.filter(Boolean).length > 1,
  );
  return (rows.at(-1)?.cells ?? []).map((_, column) =>
    rows.flatMap(({ cells }) => cells[column] || []).join(' '),
  );
}

/** Headings of several words cannot be cut at spaces, but their order still tells. */
function pairHeadings(header: TableRow | undefined, rows: readonly TableRow[]): string[] {
  const temperatureAt = header?.cells.findIndex((it) => TEMPERATURE_HEADING.test(it)) ?? -1;
  const voltageAt = header?.cells.findIndex(isVoltageHeading) ?? -1;
  const isPair = rows.every(({ cells }) => cells.findLastIndex(isValue) === 1);
  if (!isPair || temperatureAt < 0 || voltageAt < 0) return [];
  // A title, such as "Vop against temperature", says nothing about the order.
  if (header?.cells.some((it) => /^(?:against|vs\.?|versus|over|by|at|for)$/i.test(it))) return [];
  return temperatureAt <= voltageAt ? ['Temperature', 'Voltage'] : ['Voltage', 'Temperature'];
}

const firstValueAt = ({ cells }: TableRow): number =>
  cells.some(isMarkedCelsius) ? cells.findIndex(isMarkedCelsius) : cells.findIndex(isValue);

/** A cell that spans several rows, such as the item's name, is pasted into only one of them. */
const isRagged = (rows: readonly TableRow[]): boolean =>
  rows.every((row) => row.spans || row.cells.some(isMarkedCelsius)) &&
  new Set(rows.map(firstValueAt)).size > 1;

/** Lines the rows up on their temperatures, with Min, Typ and Max after those. */
function anchoredGrid(headers: readonly TableRow[], rows: readonly TableRow[]): SheetGrid {
  const named =
    headers.findLast(({ cells }) => cells.some(isLimitHeading))?.cells.filter(isLimitHeading) ?? [];
  const words = headers.at(-1)?.cells ?? [];
  const temperatureAt = words.findIndex((it) => TEMPERATURE_HEADING.test(it) || /^cond/i.test(it));
  const limits =
    temperatureAt > words.findIndex(isLimitHeading) && words.some(isLimitHeading) ? [] : named;
  const anchored = rows.map((row) => {
    const start = firstValueAt(row);
    const before = row.cells.slice(0, start);
    const unread = before.find((it) => isValue(it) || /^[^\p{L}]*\d|=.*\d$/u.test(it));
    if (unread) throw lineError(row, `"${unread}" fits no column.`);
    if (row.spans && /^[-–]$/.test(before.at(-1) ?? ''))
      throw lineError(
        row,
        `the "-" before ${row.cells[start]} may be its sign. If so, join the two.`,
      );
    const cells = row.cells.slice(start);
    const places = cells.slice(1).filter((it) => isValue(it) || isUnused(it));
    if (places.length < limits.length && places.filter(isValue).length > 1) {
      throw lineError(
        row,
        `it has ${places.length} cells for ${limits.join(', ')}. Mark an unused one with "-".`,
      );
    }
    return { ...row, cells };
  });
  return gridOf(limits.length > 0 ? ['Temperature', ...limits] : [], anchored);
}
