/** Compares each element of a unit with the same one of the good unit. */
import { movedRing, type Ring } from '../../glass/outlines.ts';
import type { Cell } from '../../glass/picture.ts';
import { moved } from '../motion.ts';
import { FIRST_CODED, pictureName, PoorRun, type CameraRun } from '../run.ts';
import { compared, rms, type Series } from '../series.ts';
import { decode } from '../sighting.ts';
import { bestOf, dot, grouped, median, quantile } from '../statistics.ts';
import { responseAt, type GoodUnit, type Probe, type Response } from './good-unit.ts';
import { partnerByWord, twinAmong, wordOf } from './partners.ts';
import { placingOf } from './placing.ts';

export const FAULT_KINDS = ['dead', 'stuck', 'weak', 'shorted'] as const;

export type FaultKind = (typeof FAULT_KINDS)[number];

export interface ElementFault {
  readonly kind: FaultKind;
  readonly cell: Cell;
  /** The cell whose pattern a shorted element follows too. */
  readonly partner?: Cell | undefined;
  /** Its outline in this unit's photograph. */
  readonly rings: readonly Ring[];
}

interface Measured {
  readonly good: Probe;
  readonly own: Response;
  /** Its swing, as a share of the good unit's. */
  readonly gain: number;
  /** What the good unit's series does not explain, as shares of the good unit's swing. */
  readonly rest: Series;
  readonly goodSwing: number;
}

/**
 * Shares of the swing that the good unit has. These limits come from simulated units, and real ones
 * may need others.
 */
const LIMITS = {
  dead: 0.2,
  weak: 0.76,
  weakAgainstAll: 0.55,
  faintUnit: 0.6,
  soundWithAll: 0.88,
  stray: 0.11,
};
/** Light and glare vary along the glass, so an element is judged against this many around it. */
const NEIGHBOURS = 24;

export function faultsOf(good: GoodUnit, run: CameraRun): ElementFault[] {
  if (good.width !== run.blank.width || good.height !== run.blank.height)
    throw new PoorRun(
      'The pictures have another size than those of the good unit. Record it again with this camera.',
    );
  const decoded = decode(run);
  const motion = placingOf(good, decoded);
  const place = (point: Probe['centre']): Probe['centre'] => moved(good, motion, point);
  const code = { frame: good.frame, words: decoded.words, bits: run.coded.length };

  const measured = good.probes.map((probe): Measured => {
    const own = responseAt(decoded.changes, probe.points.map(place));
    const { gain, rest } = compared(own.series, probe.series);
    const goodSwing = compared(probe.series, wordOf(code, probe.cell)).gain;
    return { good: probe, own, gain, goodSwing, rest: rest.map((it) => it / goodSwing) };
  });
  const usualGain = quantile(
    measured.map(({ gain }) => gain),
    0.75,
  );
  const isFaint = usualGain < LIMITS.faintUnit;
  const sound = measured.filter(({ gain }) => gain > 0.75 * usualGain);
  const mostStray = Math.max(
    LIMITS.stray,
    3.5 *
      quantile(
        sound.map(({ rest }) => rms(rest)),
        0.3,
      ),
  );
  refuseDisturbed(
    measured.filter(({ rest }) => rms(rest) > mostStray),
    measured.length,
  );

  const kindOf = (element: Measured): FaultKind | undefined => {
    const { good: probe, own, gain, rest, goodSwing } = element;
    const strays = rms(rest) > mostStray;
    if (!isFaint && gain > 0.9 * usualGain && !strays) return undefined;

    const near = nearest(sound, element);
    const localGain = isFaint ? 1 : median(near.map((it) => it.gain));
    const allOnShare = own.allOn / probe.allOn / localGain;
    const darkening = (it: Measured): number => it.own.atRest - it.good.atRest;
    const isDarkAtRest = darkening(element) - median(near.map(darkening)) > goodSwing / 2;
    if (gain < LIMITS.dead * localGain && allOnShare < 0.7) return isDarkAtRest ? 'stuck' : 'dead';

    const followsAnother = strays && partnerByWord(code, probe.cell, rest) !== undefined;
    if (followsAnother || rms(rest) > 2 * mostStray) return 'shorted';
    if (gain >= Math.max(LIMITS.weak * localGain, LIMITS.weakAgainstAll * usualGain))
      return undefined;
    // A weak element is weak in the all-on picture too. Shorted pins agree there, so it is not.
    return allOnShare > LIMITS.soundWithAll ? 'shorted' : 'weak';
  };

  const faulty = measured.flatMap((element) => {
    const kind = kindOf(element);
    return kind ? { kind, cell: element.good.cell, series: element.own.series, element } : [];
  });
  const shorted = faulty.filter(({ kind }) => kind === 'shorted');
  return faulty.map(({ kind, cell, series, element }) => ({
    kind,
    cell,
    partner:
      kind === 'shorted'
        ? (twinAmong(shorted, cell, series) ?? partnerByWord(code, cell, element.rest))
        : undefined,
    rings: element.good.rings.map((it) => movedRing(it, place)),
  }));
}

function nearest(elements: readonly Measured[], { good }: Measured): Measured[] {
  const distance = ({ good: { centre } }: Measured): number =>
    (centre[0] - good.centre[0]) ** 2 + (centre[1] - good.centre[1]) ** 2;
  const reach = quantile(elements.map(distance), NEIGHBOURS / elements.length);
  return elements.filter((it) => it.good !== good && distance(it) <= reach);
}

/** A hand or a late frame spoils one picture for many elements. A fault spoils several for a few. */
function refuseDisturbed(straying: readonly Measured[], elements: number): void {
  const spoiled = straying.flatMap(({ rest }) => {
    const worst = bestOf(rest.keys(), (it) => Math.abs(rest[it] ?? 0)) ?? 0;
    return (rest[worst] ?? 0) ** 2 > 0.7 * dot(rest, rest) ? worst : [];
  });
  const [picture, count = []] =
    bestOf(
      grouped(spoiled, (it) => it),
      ([, own]) => own.length,
    ) ?? [];
  if (picture !== undefined && count.length >= Math.max(3, elements / 200, straying.length / 3)) {
    throw new PoorRun(
      `Picture ${pictureName(FIRST_CODED + picture)} was disturbed: something was in the way, or the frame came late. Try again.`,
    );
  }
}
