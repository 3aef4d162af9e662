/** How a liquid crystal responds to multiplexed drive (PCA8539 §8.4.6). */

interface Drive {
  readonly backplanes: number;
  /** The denominator of the bias: 4 for 1/4 bias, and 1 in static drive. */
  readonly biasLevels: number;
}

/** A value for an element that is on, and for one that is off. */
export interface OnOff {
  readonly on: number;
  readonly off: number;
}

/** The RMS voltages at which a liquid has switched by 10 % and by 90 %. */
export interface Liquid {
  readonly offThresholdVolts: number;
  readonly onThresholdVolts: number;
}

/**
 * The RMS voltages across an element (equations 6 and 7). In static drive it sees all of V_LCD or
 * none.
 */
export function rmsVolts({ backplanes: n, biasLevels }: Drive, vlcdVolts: number): OnOff {
  if (n === 1) return { on: vlcdVolts, off: 0 };
  const a = biasLevels - 1;
  const rms = (sign: number): number =>
    vlcdVolts * Math.sqrt((a * a + sign * 2 * a + n) / (n * (1 + a) ** 2));
  return { on: rms(1), off: rms(-1) };
}

/** How far an element has switched, from 0 to 1: a logistic curve through both thresholds. */
export function shade({ offThresholdVolts, onThresholdVolts }: Liquid, volts: number): number {
  const middle = (offThresholdVolts + onThresholdVolts) / 2;
  return 1 / (1 + 81 ** ((middle - volts) / (onThresholdVolts - offThresholdVolts)));
}

/** A made-up liquid that looks its best at this drive and V_LCD, with a little room either side. */
export function liquidFor(drive: Drive, vlcdVolts: number): Liquid {
  const { on, off } = rmsVolts(drive, vlcdVolts);
  const margin = (on - off) / 5;
  return { offThresholdVolts: off + margin, onThresholdVolts: on - margin };
}

/** Judges the contrast by comparing the RMS voltages with the thresholds (equations 9 and 10). */
export function verdict(liquid: Liquid, { on, off }: OnOff): 'faint' | 'ghosting' | 'good' {
  if (on < liquid.onThresholdVolts) return 'faint';
  return off > liquid.offThresholdVolts ? 'ghosting' : 'good';
}

/** The ratio of on to off (equation 8), which is infinite in static drive. */
export function discrimination(drive: Drive): number {
  const { on, off } = rmsVolts(drive, 1);
  return on / off;
}

/**
 * The range of V_LCD in which lit elements are solid and unlit ones do not show, if there is one.
 */
export function vlcdWindow(drive: Drive, liquid: Liquid): { min: number; max: number } | undefined {
  const { on, off } = rmsVolts(drive, 1);
  const min = liquid.onThresholdVolts / on;
  const max = liquid.offThresholdVolts / off;
  return min <= max ? { min, max } : undefined;
}

/** TN glass is normally white, and VA glass normally black. */
export type Rest = 'white' | 'black';

export const transmission = (liquid: Liquid, rest: Rest, volts: number): number =>
  rest === 'black' ? shade(liquid, volts) : 1 - shade(liquid, volts);
