/** The best V_LCD and the liquid's thresholds, from the darkness at several voltages. */
import type { Liquid, OnOff } from '../../glass/optics.ts';
import { upTo } from '../../glass/picture.ts';
import { bestOf, dot, leastSquares } from '../image/statistics.ts';

/** How far lit and unlit elements have switched at one V_LCD. 0 is at rest. */
export interface ContrastReading extends OnOff {
  readonly volts: number;
}

export interface Peak {
  readonly volts: number;
  /** Whether the contrast would still grow beyond the lowest or the highest V_LCD that was tried. */
  readonly isAtLimit: boolean;
}

/** Unlit elements ghost once they show this share of the best contrast. */
const GHOSTING_SHARE = 0.02;
/** A polynomial of a higher degree would follow the noise. */
const MOST_DEGREE = 4;
/** The polynomial's summit is looked for in this many steps. */
const SUMMIT_STEPS = 400;
/** Shares of the darkest reading: what lit elements keep, and how far unlit ones may lag. */
const POSSIBLE = { leastLit: 0.8, mostUnlitLag: 0.3 };
/**
 * A plateau begins at this share of the last reading. Its length is measured against the rise from
 * half to there.
 */
const PLATEAU = { share: 0.95, leastLength: 0.6 };
/** The logit is infinite at 0 and 1. */
const LOGIT_RANGE = { max: 0.995, min: 0.005 };
/** A liquid's thresholds are quoted at these shares of full darkness. */
const THRESHOLD_SHARES = { off: 0.1, on: 0.9 };

export const contrastOf = ({ on, off }: OnOff): number => on - off;

/** Readings with this share of the best contrast or more shape the peak. */
const TOP_SHARE = 0.85;
/** Without ghosting there is no peak, and the lowest V_LCD with this share of the best contrast will do. */
const ENOUGH_SHARE = 0.98;
/** A peak within this share of the last voltage has not been seen to fall again. */
const NEAR_END = 0.012;
/** How far a reading may be off, where the all-on picture is 1. */
const NOISE = 0.1;

const byVolts = (readings: readonly ContrastReading[]): ContrastReading[] =>
  readings.toSorted((a, b) => a.volts - b.volts);

/** The voltages between which the contrast is near its best. */
export function topOf(readings: readonly ContrastReading[]): { min: number; max: number } {
  const sorted = byVolts(readings);
  const least = TOP_SHARE * Math.max(...sorted.map(contrastOf));
  const edge = (order: readonly ContrastReading[]): number =>
    crossing(
      order.map((it) => [it.volts, contrastOf(it)]),
      least,
    ) ??
    order[0]?.volts ??
    NaN;
  return { min: edge(sorted), max: edge(sorted.toReversed()) };
}

export function peakOf(readings: readonly ContrastReading[]): Peak {
  const sorted = byVolts(readings);
  const best = Math.max(...sorted.map(contrastOf));
  const ghosts = sorted.some(({ off }) => off > GHOSTING_SHARE * best);
  const volts = ghosts
    ? summitOf(sorted.filter((it) => contrastOf(it) >= TOP_SHARE * best))
    : (sorted.find((it) => contrastOf(it) >= ENOUGH_SHARE * best)?.volts ?? NaN);
  const end = [sorted[0], sorted.at(-1)].find(
    (it) => it && Math.abs(it.volts / volts - 1) < NEAR_END,
  );
  return { volts: end?.volts ?? volts, isAtLimit: end !== undefined };
}

/** The top is flat, so a polynomial through all of it is far steadier than its highest reading. */
function summitOf(top: readonly ContrastReading[]): number {
  const lowest = top[0]?.volts ?? NaN;
  const highest = top.at(-1)?.volts ?? NaN;
  const degree = Math.min(MOST_DEGREE, new Set(top.map(({ volts }) => volts)).size - 2);
  if (degree < 2) return bestOf(top, contrastOf)?.volts ?? NaN;
  const powers = (volts: number): number[] =>
    upTo(degree + 1).map((it) => ((2 * volts - lowest - highest) / (highest - lowest)) ** it);
  const factors = leastSquares(
    degree + 1,
    top.map((it) => ({ terms: powers(it.volts), value: contrastOf(it) })),
  );
  const tried = upTo(SUMMIT_STEPS + 1).map(
    (it) => lowest + ((highest - lowest) * it) / SUMMIT_STEPS,
  );
  return bestOf(tried, (it) => dot(factors, powers(it))) ?? NaN;
}

/**
 * Whether a glass can have given the last of some readings at rising voltages. Lit elements do not
 * fade, and unlit ones look as lit ones did at the same RMS voltage.
 */
export function isPossible(readings: readonly ContrastReading[], rmsPerVolt: OnOff): boolean {
  const { volts = 0, on = 0, off = 0 } = readings.at(-1) ?? {};
  const darkest = Math.max(...readings.map((it) => it.on));
  if (darkest < 2 * NOISE) return true;
  const litAlike =
    readings.findLast((it) => it.volts * rmsPerVolt.on <= volts * rmsPerVolt.off)?.on ?? 0;
  return (
    on > POSSIBLE.leastLit * darkest - NOISE &&
    off > litAlike - POSSIBLE.mostUnlitLag * darkest - NOISE
  );
}

/** The darkness at which lit elements level off, if they did within the sweep. */
export function plateauOf(readings: readonly ContrastReading[]): number | undefined {
  const curve = byVolts(readings).map(({ volts, on }) => [volts, on] as const);
  const [lastVolts = 0, last = 0] = curve.at(-1) ?? [];
  const half = crossing(curve, last / 2);
  const nearly = crossing(curve, PLATEAU.share * last);
  return half !== undefined &&
    nearly !== undefined &&
    lastVolts - nearly > PLATEAU.leastLength * (nearly - half)
    ? last
    : undefined;
}

/** The RMS voltages at 10 % and 90 % of the plateau. `undefined` if the sweep did not span both. */
export function thresholdsOf(
  readings: readonly ContrastReading[],
  rmsPerVolt: OnOff,
): Liquid | undefined {
  const plateau = plateauOf(readings);
  if (plateau === undefined) return undefined;
  // Against this measure, an S-shaped curve is nearly straight between two readings.
  const logit = (share: number): number => {
    const within = Math.min(LOGIT_RANGE.max, Math.max(LOGIT_RANGE.min, share));
    return Math.log(within / (1 - within));
  };
  const at = (state: keyof OnOff, share: number): number | undefined =>
    crossing(
      byVolts(readings).map((it) => [it.volts * rmsPerVolt[state], logit(it[state] / plateau)]),
      logit(share),
    );
  const offThresholdVolts = at('on', THRESHOLD_SHARES.off) ?? at('off', THRESHOLD_SHARES.off);
  const onThresholdVolts = at('on', THRESHOLD_SHARES.on);
  return offThresholdVolts && onThresholdVolts && onThresholdVolts > offThresholdVolts
    ? { offThresholdVolts, onThresholdVolts }
    : undefined;
}

/** Where a curve first rises through a level; `undefined` if it begins above it or never gets there. */
function crossing(
  curve: readonly (readonly [x: number, y: number])[],
  level: number,
): number | undefined {
  const index = curve.findIndex(([, y]) => y >= level);
  const below = curve[index - 1];
  const above = curve[index];
  return (
    below &&
    above &&
    below[0] + ((above[0] - below[0]) * (level - below[1])) / (above[1] - below[1])
  );
}
