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
  const ghosts = sorted.some(({ off }) => off > 0.02 * best);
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
  const degree = Math.min(4, new Set(top.map(({ volts }) => volts)).size - 2);
  if (degree < 2) return bestOf(top, contrastOf)?.volts ?? NaN;
  const powers = (volts: number): number[] =>
    upTo(degree + 1).map((it) => ((2 * volts - lowest - highest) / (highest - lowest)) ** it);
  const factors = leastSquares(
    degree + 1,
    top.map((it) => ({ terms: powers(it.volts), value: contrastOf(it) })),
  );
  const tried = upTo(401).map((it) => lowest + ((highest - lowest) * it) / 400);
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
  return on > 0.8 * darkest - NOISE && off > litAlike - 0.3 * darkest - NOISE;
}

/** The darkness at which lit elements level off, if they did within the sweep. */
export function plateauOf(readings: readonly ContrastReading[]): number | undefined {
  const curve = byVolts(readings).map(({ volts, on }) => [volts, on] as const);
  const [lastVolts = 0, last = 0] = curve.at(-1) ?? [];
  const half = crossing(curve, last / 2);
  const nearly = crossing(curve, 0.95 * last);
  return half !== undefined && nearly !== undefined && lastVolts - nearly > 0.6 * (nearly - half)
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
    const within = Math.min(0.995, Math.max(0.005, share));
    return Math.log(within / (1 - within));
  };
  const at = (state: keyof OnOff, share: number): number | undefined =>
    crossing(
      byVolts(readings).map((it) => [it.volts * rmsPerVolt[state], logit(it[state] / plateau)]),
      logit(share),
    );
  const offThresholdVolts = at('on', 0.1) ?? at('off', 0.1);
  const onThresholdVolts = at('on', 0.9);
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
