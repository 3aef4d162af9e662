/** The sensor, pump scale and compensation slopes that the chip-on-glass drivers have in common. */
import type { Evidence, Field } from '../../../model/command.ts';
import { oneOf } from '../../../model/fields.ts';
import type { Sensor } from '../../../model/sensor.ts';

/** PCA8539 equation 1: code 0 is 4 V, and a step is 30 mV. */
export const LOWEST_VLCD_VOLTS = 4;
export const VLCD_STEP_VOLTS = 0.03;

/** PCA8539 Table 29: the offset is zero at TD 96 (20 °C), and level from TD 231 (105 °C). */
export const COLDEST_CODE = 0;
export const ZERO_OFFSET_CODE = 96;
export const HOTTEST_CODE = 231;

/** PCA8539 Table 28, PCA8538 Table 34. */
export const SLOPE_FACTORS = [0, -0.125, -0.25, -0.5, -1.25, 0.125, 0.25, 0.5];
const SLOPES_MV_PER_CELSIUS = ['0', '-6', '-12', '-24', '-60', '+6', '+12', '+24'];

/** PCA8539 equation 4. */
export const sensor: Sensor = {
  enable: 'TME',
  celsiusAtZero: -40,
  celsiusPerCode: 0.6275,
  noMeasurement: 0xff,
  firstMs: 8,
  periodMs: 1000,
};

export const slopeField = (region: string, resetEvidence: Evidence): Field => ({
  name: `Slope ${region}`,
  reset: 0,
  resetEvidence,
  meaning: oneOf(...SLOPES_MV_PER_CELSIUS.map((slope) => `${slope} mV/°C`)),
});

export const vlcdMeaning =
  (highestVolts: number): Field['meaning'] =>
  (code) =>
    `${Math.min(highestVolts, LOWEST_VLCD_VOLTS + code * VLCD_STEP_VOLTS).toFixed(2)} V`;

export const factorMeaning = (factors: readonly (number | 'direct')[]): Field['meaning'] =>
  oneOf(...factors.map((factor) => (factor === 'direct' ? 'direct' : `${factor} × VDD2`)));

export const inversionMeaning =
  (mostLines: number): Field['meaning'] =>
  (code) =>
    code === 0 ? 'frame' : code <= mostLines ? `${code}-line` : undefined;
