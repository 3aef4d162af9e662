/** Tells from an element's response whether it is faulty, and how. */
import { rms, type Series } from '../mapping/series.ts';
import { median, quantile } from '../image/statistics.ts';
import type { Probe, Response } from './good-unit.ts';
import { partnerByWord, type Code } from './partners.ts';

export const FAULT_KINDS = ['dead', 'stuck', 'weak', 'shorted', 'ghosting'] as const;

export type FaultKind = (typeof FAULT_KINDS)[number];

export interface Measured {
  readonly good: Probe;
  readonly own: Response;
  /** Its amplitude, as a share of the good unit's. */
  readonly gain: number;
  /** What the good unit's series does not explain, as shares of the good unit's amplitude. */
  readonly rest: Series;
  readonly goodAmplitude: number;
}

export interface Judge {
  /** Whether an element does something in the pictures that the good unit's does not. */
  strays(element: Measured): boolean;
  kindOf(element: Measured): FaultKind | undefined;
  /** Whether an element is off by so little that glare, or the blur of a faulty neighbour, explains it. */
  isSlight(element: Measured, faulty: ReadonlySet<Measured>): boolean;
}

/** Shares of the good unit's amplitude. They come from simulated units, and real ones may need others. */
const LIMITS = {
  dead: 0.2,
  /** Against the elements around it, and against the whole unit. */
  weak: 0.76,
  weakAgainstAll: 0.55,
  /** Below this the whole unit is faint, and no longer the measure of its elements. */
  faintUnit: 0.6,
  stray: 0.11,
  /** In the all-on picture. */
  unlit: 0.7,
  fullyLit: 0.88,
};
/** Light and glare vary along the glass, so an element is judged against so many around it. */
const NEIGHBOURS = { forLight: 24, touching: 8 };
/** Faults lower the gain and add to the noise, so the usual values are taken from the good side. */
const USUAL_QUANTILE = { gain: 0.75, noise: 0.3 };
/** Above these shares an element serves as a measure of others, and needs no closer look. */
const OF_USUAL_GAIN = { sound: 0.75, beyondDoubt: 0.9 };
/** In a noisy picture, an element has to stray by this many times the noise. */
const STRAY_TIMES_NOISE = 3.5;
/** Multiples of the stray limit. The blur of a faulty neighbour excuses more. */
const TIMES_STRAY = { surelyShorted: 2, slightBesideFault: 1.5, slight: 1.25 };

export function judgeFor(all: readonly Measured[], code: Code): Judge {
  const usualGain = quantile(
    all.map(({ gain }) => gain),
    USUAL_QUANTILE.gain,
  );
  const isFaint = usualGain < LIMITS.faintUnit;
  const sound = all.filter(({ gain }) => gain > OF_USUAL_GAIN.sound * usualGain);
  const noise = quantile(
    sound.map(({ rest }) => rms(rest)),
    USUAL_QUANTILE.noise,
  );
  const mostStray = Math.max(LIMITS.stray, STRAY_TIMES_NOISE * noise);
  const strays = ({ rest }: Measured, times = 1): boolean => rms(rest) > times * mostStray;

  function kindOf(element: Measured): FaultKind | undefined {
    const { good, own, gain, rest, goodAmplitude } = element;
    if (!isFaint && gain > OF_USUAL_GAIN.beyondDoubt * usualGain && !strays(element))
      return undefined;

    const near = nearest(sound, element, NEIGHBOURS.forLight);
    const localGain = isFaint ? 1 : median(near.map((it) => it.gain));
    const allOnShare = own.allOn / good.allOn / localGain;
    if (gain < LIMITS.dead * localGain && allOnShare < LIMITS.unlit) {
      const darkening = (it: Measured): number => it.own.atRest - it.good.atRest;
      return darkening(element) - median(near.map(darkening)) > goodAmplitude / 2
        ? 'stuck'
        : 'dead';
    }
    if (
      strays(element, TIMES_STRAY.surelyShorted) ||
      (strays(element) && partnerByWord(code, good.cell, rest))
    )
      return 'shorted';
    if (gain >= Math.max(LIMITS.weak * localGain, LIMITS.weakAgainstAll * usualGain))
      return undefined;
    // A weak element is weak in the all-on picture too. Shorted pins agree there, so they are not.
    return allOnShare > LIMITS.fullyLit ? 'shorted' : 'weak';
  }

  return {
    strays: (element) => strays(element),
    kindOf,
    isSlight(element, faulty) {
      const isBesideFault = nearest(all, element, NEIGHBOURS.touching).some((it) => faulty.has(it));
      return (
        element.gain > LIMITS.weakAgainstAll * usualGain &&
        !strays(element, isBesideFault ? TIMES_STRAY.slightBesideFault : TIMES_STRAY.slight)
      );
    },
  };
}

function nearest(elements: readonly Measured[], { good }: Measured, count: number): Measured[] {
  const [x, y] = good.centre;
  const distance = ({ good: { centre } }: Measured): number =>
    (centre[0] - x) ** 2 + (centre[1] - y) ** 2;
  const reach = quantile(elements.map(distance), count / elements.length);
  return elements.filter((it) => it.good !== good && distance(it) <= reach);
}
