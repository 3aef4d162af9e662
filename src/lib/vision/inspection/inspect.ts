/** Compares each element of a unit with the same one of the good unit. */
import { movedRing, type Ring } from '../../glass/outlines.ts';
import type { Cell } from '../../glass/picture.ts';
import { moved } from '../motion.ts';
import { cellAt, indexOf } from '../patterns.ts';
import { FIRST_CODED, pictureName, PoorRun, type CameraRun } from '../run.ts';
import { compared, rms, seriesOf, type Series } from '../series.ts';
import { decode } from '../sighting.ts';
import { bestOf, dot, grouped, median, quantile } from '../statistics.ts';
import { responseAt, type GoodUnit, type Probe, type Response } from './good-unit.ts';
import { placingOf } from './placing.ts';

export type FaultKind = 'dead' | 'stuck' | 'weak' | 'shorted';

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
const LIMITS = { dead: 0.2, weak: 0.76, weakAgainstAll: 0.55, faintUnit: 0.6, stray: 0.11 };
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
  const wordOf = (index: number): Series => seriesOf(decoded.words[index] ?? 0, run.coded.length);

  const measured = good.probes.map((probe): Measured => {
    const own = responseAt(decoded.changes, probe.points.map(place));
    const { gain, rest } = compared(own.series, probe.series);
    const goodSwing = compared(probe.series, wordOf(indexOf(good.frame, probe.cell))).gain;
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

  const partnerOf = ({ good: { cell }, rest }: Measured): Cell | undefined => {
    const ownWord = wordOf(indexOf(good.frame, cell));
    const candidates = decoded.words.flatMap((_, index) => {
      const other = cellAt(good.frame, index);
      if ((other[0] === cell[0]) === (other[1] === cell[1])) return [];
      const news = compared(wordOf(index), ownWord).rest;
      const fit = dot(rest, news) / Math.sqrt(dot(news, news) * dot(rest, rest));
      return { other, fit };
    });
    const best = bestOf(candidates, ({ fit }) => fit);
    return best && best.fit > 0.55 ? best.other : undefined;
  };

  return measured.flatMap((element): ElementFault[] => {
    const { good: probe, own, gain, rest, goodSwing } = element;
    const fault = (kind: FaultKind, partner?: Cell): ElementFault[] => [
      { kind, cell: probe.cell, partner, rings: probe.rings.map((it) => movedRing(it, place)) },
    ];
    const stray = rms(rest);
    if (!isFaint && gain > 0.9 * usualGain && stray < mostStray) return [];

    const near = nearest(sound, element);
    const localGain = isFaint ? 1 : median(near.map((it) => it.gain));
    const allOnShare = own.allOn / probe.allOn / localGain;
    const darkening = (it: Measured): number => it.own.atRest - it.good.atRest;
    const isDarkAtRest = darkening(element) - median(near.map(darkening)) > 0.4 * goodSwing;
    if (gain < LIMITS.dead * localGain && allOnShare < 0.7)
      return fault(isDarkAtRest ? 'stuck' : 'dead');

    const isWeak = gain < Math.max(LIMITS.weak * localGain, LIMITS.weakAgainstAll * usualGain);
    // A weak element is weak in the all-on picture too, where two shorted pins agree.
    const partner = stray > mostStray || isWeak ? partnerOf(element) : undefined;
    if (isWeak && allOnShare > 0.88) return fault('shorted', partner);
    if (isWeak) return stray > mostStray && partner ? fault('shorted', partner) : fault('weak');
    return stray > (partner ? mostStray : 2 * mostStray) ? fault('shorted', partner) : [];
  });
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
