/** Compares each element of a unit with the same one of the good unit. */
import { movedRing, type Ring } from '../../glass/outlines.ts';
import type { Cell } from '../../glass/picture.ts';
import { moved } from '../image/motion.ts';
import { FIRST_CODED, pictureName, PoorRun, type CameraRun } from '../mapping/run.ts';
import { compared } from '../mapping/series.ts';
import { decode } from '../mapping/sighting.ts';
import { bestOf, dot, grouped, median } from '../image/statistics.ts';
import { ghostingIn } from './ghosting.ts';
import { responseAt, type GoodUnit, type Probe } from './good-unit.ts';
import { judgeFor, type FaultKind, type Measured } from './judge.ts';
import { partnerByWord, twinAmong, wordOf } from './partners.ts';
import { placingOf } from './placing.ts';

export interface ElementFault {
  readonly kind: FaultKind;
  readonly cell: Cell;
  /** The cell whose pattern a shorted element follows too. */
  readonly partner?: Cell | undefined;
  /** Its outline in this unit's photograph. */
  readonly rings: readonly Ring[];
}

/** How much more than the good unit's its unlit elements may show, as a share of their amplitude. */
const MOST_GHOSTING = 0.15;
/** One picture has spoilt an element if it holds this share of the element's squared error. */
const ONE_PICTURE_SHARE = 0.7;
/**
 * A disturbed picture spoils this many elements, and one in so many of all and of those that stray.
 */
const DISTURBED = { fewest: 3, oneInAll: 200, oneInStraying: 3 };

export function faultsOf(good: GoodUnit, run: CameraRun): ElementFault[] {
  if (good.width !== run.blank.width || good.height !== run.blank.height)
    throw new PoorRun(
      'The pictures differ in size from those of the good unit. Record it again with this camera.',
    );
  const decoded = decode(run);
  const motion = placingOf(good, decoded);
  const place = (point: Probe['centre']): Probe['centre'] => moved(good, motion, point);
  const code = { frame: good.frame, words: decoded.words, bits: run.coded.length };

  const measured = good.probes.map((probe): Measured => {
    const own = responseAt(decoded.changes, probe.points.map(place));
    const { gain, rest } = compared(own.series, probe.series);
    const goodAmplitude = compared(probe.series, wordOf(code, probe.cell)).gain;
    return { good: probe, own, gain, goodAmplitude, rest: rest.map((it) => it / goodAmplitude) };
  });
  const judge = judgeFor(measured, code);
  refuseDisturbed(measured.filter(judge.strays), measured.length);

  const outlineOf = ({ rings }: Probe): Ring[] => rings.map((it) => movedRing(it, place));
  const ghosting = ghostingIn(
    decoded.changes,
    good.probes.map(({ centre }) => place(centre)),
  );
  if (
    ghosting - good.ghosting >
    MOST_GHOSTING * median(measured.map(({ goodAmplitude }) => goodAmplitude))
  )
    return good.probes.map((probe) => ({
      kind: 'ghosting',
      cell: probe.cell,
      rings: outlineOf(probe),
    }));

  const faulty = measured.flatMap((element) => {
    const kind = judge.kindOf(element);
    return kind ? { kind, cell: element.good.cell, series: element.own.series, element } : [];
  });
  const shorted = faulty.filter(({ kind }) => kind === 'shorted');
  const suspects = new Set(faulty.map(({ element }) => element));
  return faulty.flatMap(({ kind, cell, series, element }) => {
    const twin = kind === 'shorted' ? twinAmong(shorted, cell, series) : undefined;
    if (kind === 'shorted' && !twin && judge.isSlight(element, suspects)) return [];
    const partner =
      kind === 'shorted' ? (twin ?? partnerByWord(code, cell, element.rest)) : undefined;
    return { kind, cell, partner, rings: outlineOf(element.good) };
  });
}

/** A hand or a late frame spoils one picture for many elements. A fault spoils several for a few. */
function refuseDisturbed(straying: readonly Measured[], elements: number): void {
  const spoiled = straying.flatMap(({ rest }) => {
    const worst = bestOf(rest.keys(), (it) => Math.abs(rest[it] ?? 0)) ?? 0;
    return (rest[worst] ?? 0) ** 2 > ONE_PICTURE_SHARE * dot(rest, rest) ? worst : [];
  });
  const [picture, count = []] =
    bestOf(
      grouped(spoiled, (it) => it),
      ([, own]) => own.length,
    ) ?? [];
  if (
    picture !== undefined &&
    count.length >=
      Math.max(
        DISTURBED.fewest,
        elements / DISTURBED.oneInAll,
        straying.length / DISTURBED.oneInStraying,
      )
  ) {
    throw new PoorRun(
      `Picture ${pictureName(FIRST_CODED + picture)} was disturbed: something covered the glass, or the frame came late. Try again.`,
    );
  }
}
