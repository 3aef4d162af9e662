/** From a glass's points to the settings that follow them, and what to say about the result. */
import type { Chip } from '../model/chip.ts';
import { codedOf } from '../model/fields.ts';
import { Refusal } from '../model/finding.ts';
import { celsiusOf, type Sensor } from '../model/sensor.ts';
import { vdd2Of, type Setup } from '../model/setup.ts';
import { ceilingVolts, voltsOf, type PumpChip } from '../model/vlcd.ts';
import { formatCode, formatVolts } from '../numbers/format.ts';
import type { Range } from '../numbers/range.ts';
import { fitCompensation, type CompensationFit, type CurvePoint } from './compensation-fit.ts';
import { judgeCurve } from './curve-verdict.ts';
import { usesPump, withFields, withoutField, withVlcd, type Settings } from './settings.ts';
import { targetRegisters } from './target.ts';

export interface FittedSettings {
  readonly settings: Settings;
  /** The base voltage, the error, and the regions that the points leave open. */
  readonly report: string;
  /** Whether the curve is close to every point, and the points settle every slope. */
  readonly isSound: boolean;
}

/** Points that no curve comes this near to were misread, or are another glass's. */
const MOST_RMS_ERROR_VOLTS = 1;

export function fitSettings(
  chip: Chip,
  setup: Setup,
  present: Settings,
  points: readonly CurvePoint[],
): FittedSettings {
  const { sensor } = chip;
  if (!sensor || !usesPump(chip, setup))
    throw new Refusal(`V_LCD is external, so the ${chip.id} cannot compensate it.`);
  // The pump factor is left free to follow the curve.
  const free = withoutField(present, chip.pump.factor);
  const registers = targetRegisters(chip, setup, free);
  const fit = fitCompensation(chip, sensor, registers, points, pumpRange(chip, setup));
  if (!fit) throw new Refusal('No curve stays within the limits.');
  if (fit.rmsErrorVolts > MOST_RMS_ERROR_VOLTS) {
    const { celsius, errorVolts } = fit.worst;
    throw new Refusal(
      `The closest curve within the limits misses the point at ${celsius} °C by ${formatVolts(Math.abs(errorVolts))}, so it is not used. Check the limit, and that each row is a temperature and then a voltage.`,
    );
  }

  const sloped = withFields(free, { ...fit.fields, [sensor.enable]: 1 });
  const settings = withVlcd(chip, setup, sloped, voltsOf(chip, fit.code));
  const { code, unsettled } = fit;
  const fitted = targetRegisters(chip, setup, settings);
  const { report: errors, isClose } = judgeCurve(chip, sensor, fitted, vdd2Of(setup), points);
  const report = [
    `Base ${formatVolts(settings.vlcdVolts)}, ${formatCode(code)}.`,
    errors,
    ...(isClose ? [] : ['No closer fit is possible with the available slopes and limits.']),
    ...(unsettled.length > 0 ? [describeUnsettled(chip, sensor, fit)] : []),
  ];
  return { settings, report: report.join(' '), isSound: isClose && unsettled.length === 0 };
}

/** What the pump can make at its largest factor: more than VDD2, and no more than any limit. */
function pumpRange({ pump, vlcdVolts }: PumpChip, setup: Setup): Range {
  const ceilings = pump.factors.map((_, code) => ceilingVolts(pump, code, vdd2Of(setup)));
  return {
    min: Math.max(vlcdVolts.min, vdd2Of(setup) + 0.001),
    max: Math.min(setup.maxVlcdVolts, Math.max(...ceilings)),
  };
}

function describeUnsettled(chip: Chip, sensor: Sensor, { unsettled }: CompensationFit): string {
  const degrees = (code: number): number => Math.round(celsiusOf(sensor, code));
  const regions = unsettled.map(
    ({ slope, from, to }) => `${codedOf(chip, slope).name} (${degrees(from)} to ${degrees(to)} °C)`,
  );
  return `The points do not determine ${new Intl.ListFormat('en-GB').format(regions)}. The smoothest curve is used there. Add points to be sure.`;
}
