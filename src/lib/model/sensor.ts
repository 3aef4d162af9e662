/** Between a temperature sensor's codes and degrees. */
import type { Sensor } from './chip.ts';

export const celsiusOf = ({ celsiusAtZero, celsiusPerCode }: Sensor, code: number): number =>
  celsiusPerCode * code + celsiusAtZero;

/** The nearest code that is a temperature. */
export function temperatureCode(sensor: Sensor, celsius: number): number {
  const code = Math.round((celsius - sensor.celsiusAtZero) / sensor.celsiusPerCode);
  return Math.min(Math.max(0, code), sensor.noMeasurement - 1);
}
