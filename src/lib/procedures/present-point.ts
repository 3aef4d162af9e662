/** The point of the compensation curve at which a module is now. */
import type { BenchView } from '../bench/view.ts';
import { presentVolts } from '../monitor/readouts.ts';
import type { CurvePoint } from '../planning/compensation-fit.ts';
import type { Session } from '../session/session.ts';

/** The chip's temperature, while it is running and has been read. */
export const presentCelsius = ({ phase, readings }: BenchView): number | undefined =>
  phase === 'running' ? readings.temperature?.celsius : undefined;

export function presentPoint({ chip, setup, view }: Session): CurvePoint | undefined {
  const celsius = presentCelsius(view);
  const volts = presentVolts(chip, setup, view);
  if (celsius === undefined || volts === undefined) return undefined;
  return { celsius: Number(celsius.toFixed(1)), volts: Number(volts.toFixed(2)) };
}
