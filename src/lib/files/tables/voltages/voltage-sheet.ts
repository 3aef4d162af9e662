/** A glass maker's V_LCD table as a sheet, with a guess at what each column holds. */
import { FileError, lineError } from '../../text/text.ts';
import { parseRows } from '../grid/rows.ts';
import { firstLineOf, leftOut, textsIn, type SheetGrid, type Sheet } from '../grid/sheet.ts';
import {
  celsiusIn,
  FAHRENHEIT,
  isMarkedCelsius,
  isValue,
  isVoltageHeading,
  MAX_HEADING,
  MIN_HEADING,
  TEMPERATURE_HEADING,
  TYPICAL_HEADING,
  VOLTAGE_HEADINGS,
  voltagePhrases,
  voltsIn,
} from './voltage-cells.ts';
import { findVoltageGrid } from './voltage-grid.ts';

export type VoltageRole = 'temperature' | 'typical' | 'min' | 'max' | 'left-out';

export interface VoltageSheet extends Sheet<VoltageRole> {
  /** Whether the table names millivolts anywhere, so that a bare 8600 is in those. */
  readonly hasMillivolts: boolean;
}

const MOST_POINTS = 300;

export function parseVoltageSheet(text: string): VoltageSheet {
  const { grid, isTurned, headers, skipped } = findVoltageGrid(parseRows(text, voltagePhrases));
  if (grid.records.length > MOST_POINTS) {
    throw new FileError(
      `The table has ${grid.records.length} points, and up to ${MOST_POINTS} can be fitted.`,
    );
  }
  const roles = rolesOf(grid);
  const heading = grid.headings[roles.indexOf('temperature')] ?? '';
  if (!/[°º([]\s*C\b|℃|celsius/i.test(heading)) {
    const row = headers.find(({ cells }) => FAHRENHEIT.test(cells.join(' ')));
    const place = row ?? (FAHRENHEIT.test(heading) ? firstLineOf(grid.records[0]) : undefined);
    if (place) throw lineError(place, 'the temperatures are in °F. Give them in °C.');
  }
  return {
    ...grid,
    isTurned,
    roles,
    doubt: unexplainedNumber(grid, roles) ?? voltsAsTemperatures(grid, roles),
    warnings: leftOut(skipped),
    hasMillivolts: /(?<![a-z])mV\b/i.test(text),
  };
}

function rolesOf(grid: SheetGrid): VoltageRole[] {
  const { headings } = grid;
  const columns = [...headings.keys()];
  const under = (pattern: RegExp, among: number[]): number[] =>
    among.filter((it) => pattern.test(headings[it] ?? ''));
  const numeric = columns.filter((it) => textsIn(grid, it).some(isValue));
  const celsius = numeric.filter((it) => !FAHRENHEIT.test(headings[it] ?? ''));
  const temperatureAt =
    under(TEMPERATURE_HEADING, celsius).find((it) => !/V\/ ?[°℃K]/.test(headings[it] ?? '')) ??
    celsius.find(
      (it) => textsIn(grid, it).filter(isMarkedCelsius).length >= grid.records.length / 2,
    ) ??
    under(FAHRENHEIT, numeric)[0] ??
    under(/cond/i, numeric)[0] ??
    numeric.find((it) => !isVoltageHeading(headings[it] ?? ''));

  const others = celsius.filter((it) => it !== temperatureAt);
  const only = (found: number[]): number | undefined => (found.length === 1 ? found[0] : undefined);
  const minAt = only(under(MIN_HEADING, others));
  const maxAt = only(under(MAX_HEADING, others));
  const rest = others.filter((it) => it !== minAt && it !== maxAt);
  const hasLimits = rest.length < others.length;
  const signs = hasLimits ? [TYPICAL_HEADING, /v.?(op|lcd)|volt/i] : VOLTAGE_HEADINGS;
  const typicalAt = [...signs.map((it) => under(it, rest)), hasLimits ? [] : rest]
    .map(only)
    .find((it) => it !== undefined);

  const roles = new Map<number | undefined, VoltageRole>([
    [temperatureAt, 'temperature'],
    [typicalAt, 'typical'],
    [minAt, 'min'],
    [maxAt, 'max'],
  ]);
  return columns.map((it) => roles.get(it) ?? 'left-out');
}

/** A number that no heading accounts for may be the voltage, or the decimals of one. */
function unexplainedNumber(grid: SheetGrid, roles: readonly VoltageRole[]): FileError | undefined {
  const hasVoltage = roles.some((it) => it !== 'temperature' && it !== 'left-out');
  const unexplained = (column: number): boolean =>
    roles[column] === 'left-out' && (!hasVoltage || !grid.headings[column]);
  const cell = grid.records
    .filter((record) => record.filter((it) => isValue(it?.text)).length > 2)
    .flatMap((record) =>
      record.filter((it, column) => unexplained(column) && isValue(it?.text)),
    )[0];
  return (
    cell &&
    lineError(
      cell,
      'it has more than two numbers. Add the headings "Temperature" and "Voltage". If you use decimal commas, separate the columns with semicolons.',
    )
  );
}

/** How close two voltages of one row are, such as its Typ and its Max. */
const SAME_ROW_VOLTS = 1.5;

/** Where nothing marks the temperatures, they may be a second column of voltages. */
function voltsAsTemperatures(
  grid: SheetGrid,
  roles: readonly VoltageRole[],
): FileError | undefined {
  const column = roles.indexOf('temperature');
  if (
    TEMPERATURE_HEADING.test(grid.headings[column] ?? '') ||
    textsIn(grid, column).some(isMarkedCelsius)
  )
    return undefined;
  const looksAlike = grid.records.every((record) => {
    const volts = voltsIn(record[roles.indexOf('typical')]?.text) ?? NaN;
    return Math.abs((celsiusIn(record[column]?.text) ?? NaN) - volts) < SAME_ROW_VOLTS;
  });
  return looksAlike && grid.records.length > 1
    ? lineError(
        firstLineOf(grid.records[0]),
        'both numbers look like voltages. Give each row its temperature, such as "25 °C".',
      )
    : undefined;
}
