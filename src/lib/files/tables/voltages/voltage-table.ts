/** A glass maker's table of V_LCD against temperature, as points for the fit. */
import type { CurvePoint } from '../../../planning/compensation-fit.ts';
import { hasBand } from '../../../planning/curve-verdict.ts';
import { FileError, lineError } from '../../text/text.ts';
import { firstLineOf, isUnused, type SheetCell, type SheetRecord } from '../grid/sheet.ts';
import { celsiusIn, voltsIn } from './voltage-cells.ts';
import { parseVoltageSheet, type VoltageRole, type VoltageSheet } from './voltage-sheet.ts';

export interface TablePoint extends CurvePoint {
  /** Where the voltage is from. `middle` is halfway between Min and Max. */
  readonly source: 'typical' | 'middle' | 'min' | 'max';
}

export interface VoltageReading {
  /** One for each record of the sheet. */
  readonly rows: readonly TablePoint[];
  readonly points: CurvePoint[];
  readonly warnings: readonly string[];
}

const CELSIUS_RANGE = { what: 'temperature', min: -60, max: 150, unit: '°C' };
const VOLTS_RANGE = { what: 'voltage', min: 1, max: 30, unit: 'V' };

export const parseVoltageTable = (text: string): VoltageReading =>
  readVoltages(parseVoltageSheet(text));

/** Reads a sheet with the roles that the user has given its columns, or else with those guessed. */
export function readVoltages(sheet: VoltageSheet, chosen?: readonly VoltageRole[]): VoltageReading {
  if (!chosen && sheet.doubt) throw sheet.doubt;
  const roles = chosen ?? sheet.roles;
  if (!roles.includes('temperature'))
    throw new FileError('No column holds temperatures, such as -20 or Ta=25°C.');
  const rows = sheet.records.map((record) => pointOf(record, roles, sheet.hasMillivolts));
  const points = rows.map(({ celsius, volts, minVolts, maxVolts }) => ({
    celsius,
    volts,
    ...(minVolts && { minVolts }),
    ...(maxVolts && { maxVolts }),
  }));
  return {
    rows,
    points,
    warnings: [...sheet.warnings, ...loneLimits(rows), ...conflicts(points), ...unordered(points)],
  };
}

function pointOf(
  record: SheetRecord,
  roles: readonly VoltageRole[],
  hasMillivolts: boolean,
): TablePoint {
  const cellOf = (role: VoltageRole): SheetCell | undefined => {
    const cell = record[roles.indexOf(role)];
    return isUnused(cell?.text) ? undefined : cell;
  };
  const numberOf = (cell: SheetCell | undefined): number | undefined => {
    const value = voltsIn(cell?.text);
    return hasMillivolts && value !== undefined && value >= 1000 ? value / 1000 : value;
  };
  const voltsOf = (role: VoltageRole): number | undefined => {
    const cell = cellOf(role);
    return cell && checked(cell, numberOf(cell), VOLTS_RANGE);
  };
  const temperature = cellOf('temperature');
  if (!temperature) throw lineError(firstLineOf(record), 'the temperature is missing.');
  const celsius = checked(temperature, celsiusIn(temperature.text), CELSIUS_RANGE);

  const typical = voltsOf('typical');
  if (typical !== undefined) {
    // Beside a typical value, a limit that cannot be read is only left out.
    const limitOf = (role: VoltageRole): number | undefined => {
      const volts = numberOf(cellOf(role));
      return volts && volts >= VOLTS_RANGE.min && volts <= VOLTS_RANGE.max ? volts : undefined;
    };
    const [minVolts, maxVolts] = [limitOf('min'), limitOf('max')];
    return { celsius, volts: typical, minVolts, maxVolts, source: 'typical' };
  }
  const min = voltsOf('min');
  const max = voltsOf('max');
  if (min !== undefined && max !== undefined) {
    const volts = Number(((min + max) / 2).toFixed(4));
    return { celsius, volts, minVolts: min, maxVolts: max, source: 'middle' };
  }
  if (min !== undefined) return { celsius, volts: min, source: 'min' };
  if (max !== undefined) return { celsius, volts: max, source: 'max' };
  throw lineError(record[roles.indexOf('typical')] ?? temperature, 'the voltage is missing.');
}

function checked(
  cell: SheetCell,
  value: number | undefined,
  { what, min, max, unit }: typeof VOLTS_RANGE,
): number {
  if (value === undefined) throw lineError(cell, `"${cell.text}" is not a ${what}.`);
  if (value >= min && value <= max) return value;
  throw lineError(cell, `${cell.text} is not a ${what} from ${min} to ${max} ${unit}.`);
}

const listed = (points: readonly CurvePoint[]): string =>
  [...new Set(points.map(({ celsius }) => `${celsius} °C`))].join(', ');

/** Many data sheets give only Max in the cold and Min in the heat. */
function loneLimits(rows: readonly TablePoint[]): string[] {
  const lone = rows.filter(({ source }) => source === 'min' || source === 'max');
  return lone.length > 0
    ? [`At ${listed(lone)} the table has only one voltage, so that one is used.`]
    : [];
}

function conflicts(points: readonly CurvePoint[]): string[] {
  const twice = points.filter((it) =>
    points.some(({ celsius, volts }) => celsius === it.celsius && volts !== it.volts),
  );
  return twice.length > 0
    ? [`At ${listed(twice)} the table has several voltages. All are fitted.`]
    : [];
}

function unordered(points: readonly CurvePoint[]): string[] {
  const wrong = points.filter(
    ({ volts, minVolts = volts, maxVolts = volts }) => minVolts > volts || maxVolts < volts,
  );
  return wrong.length > 0
    ? [`At ${listed(wrong)} the voltage is not between Min and Max. Check the columns.`]
    : [];
}

/** The points as a table that reads back as the same points. */
export function writeVoltageTable(points: readonly CurvePoint[]): string {
  if (!points.some(hasBand)) return points.map((it) => `${it.celsius}\t${it.volts}`).join('\n');
  const rows = points.map((it) => [it.celsius, it.minVolts ?? '-', it.volts, it.maxVolts ?? '-']);
  return [['Ta', 'Min', 'Typ', 'Max'], ...rows].map((row) => row.join('\t')).join('\n');
}
