/** How well a module's compensation follows its glass's points. */
import type { Registers } from '../model/registers.ts';
import { temperatureCode, type Sensor } from '../model/sensor.ts';
import { exceeds, targetVolts, type PumpChip } from '../model/vlcd.ts';
import type { CurvePoint } from './compensation-fit.ts';

export interface CurveVerdict {
  /** The error, and where the curve leaves the glass maker's Min and Max. */
  readonly report: string;
  /** Whether it is within each Min and Max, and close to each point that has not both. */
  readonly isClose: boolean;
}

/** A curve is close to a point if it misses it by no more than this share of V_LCD. */
const CLOSE_SHARE = 0.02;

export const hasBand = ({ minVolts, maxVolts }: CurvePoint): boolean =>
  minVolts !== undefined || maxVolts !== undefined;

const millivolts = (volts: number): string => `${Math.round(Math.abs(volts) * 1000)} mV`;

/** There has to be at least one point. */
export function judgeCurve(
  chip: PumpChip,
  sensor: Sensor,
  registers: Registers,
  vdd2Volts: number,
  points: readonly CurvePoint[],
): CurveVerdict {
  const misses = points.map((point) => {
    const volts = targetVolts(chip, registers, vdd2Volts, temperatureCode(sensor, point.celsius));
    const { minVolts = -Infinity, maxVolts = Infinity } = point;
    const breach = exceeds(volts, maxVolts)
      ? `${millivolts(volts - maxVolts)} above Max`
      : exceeds(minVolts, volts) && `${millivolts(minVolts - volts)} below Min`;
    const errorVolts = Math.abs(volts - point.volts);
    const isBounded = Number.isFinite(volts > point.volts ? maxVolts : minVolts);
    const isClose = !breach && (isBounded || errorVolts < CLOSE_SHARE * point.volts);
    return { celsius: point.celsius, errorVolts, breach, isClose };
  });
  const worst = misses.reduce((a, b) => (b.errorVolts > a.errorVolts ? b : a));
  const rmsVolts = Math.hypot(...misses.map((it) => it.errorVolts)) / Math.sqrt(misses.length);
  const breaches = misses.flatMap(({ breach, celsius }) =>
    breach ? `${breach} at ${celsius} °C` : [],
  );
  const band =
    breaches.length > 0
      ? ` The curve is ${new Intl.ListFormat('en-GB').format(breaches)}.`
      : ' The curve is within Min and Max at every point.';
  return {
    report: `The error is ${millivolts(rmsVolts)} RMS, and at most ${millivolts(worst.errorVolts)}, at ${worst.celsius} °C.${points.some(hasBand) ? band : ''}`,
    isClose: misses.every((it) => it.isClose),
  };
}
