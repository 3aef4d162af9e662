/** Converts a temperature sensor's codes to degrees and back. */

export const celsiusOf = ({ celsiusAtZero, celsiusPerCode }: Sensor, code: number): number =>
  celsiusPerCode * code + celsiusAtZero;

/** The nearest code that is a temperature. */
export function temperatureCode(sensor: Sensor, celsius: number): number {
  const code = Math.round((celsius - sensor.celsiusAtZero) / sensor.celsiusPerCode);
  return Math.min(Math.max(0, code), sensor.noMeasurement - 1);
}

export interface Sensor {
  readonly enable: string;
  /** The scale is linear. */
  readonly celsiusAtZero: number;
  readonly celsiusPerCode: number;
  /** What it reads before its first measurement; every lower code is a temperature. */
  readonly noMeasurement: number;
  readonly firstMs: number;
  readonly periodMs: number;
}
