/** What is kept of a good unit: where its elements are, and how each answered the patterns. */
import type { Point, Ring } from '../../glass/outlines.ts';
import { cellName, type Cell, type Frame } from '../../glass/picture.ts';
import type { Changes } from '../image/changes.ts';
import type { Size } from '../image/photo.ts';
import { valueAt, type Plane } from '../image/plane.ts';
import { PoorRun, type CameraRun } from '../mapping/run.ts';
import type { Series } from '../mapping/series.ts';
import { decode, sightingOf } from '../mapping/sighting.ts';
import { middleOf, type Spot } from '../mapping/spot.ts';
import { grouped, mean, thinned } from '../image/statistics.ts';
import { ghostingIn } from './ghosting.ts';

/** What the pictures show at one place. */
export interface Response {
  readonly series: Series;
  readonly allOn: number;
  /** How dark it is in the blank picture, on the scale of the changes. */
  readonly atRest: number;
}

/** An element of the good unit, with the points at which it is measured. */
export interface Probe extends Response {
  readonly cell: Cell;
  readonly centre: Point;
  readonly points: readonly Point[];
  readonly rings: readonly Ring[];
}

export interface GoodUnit extends Size {
  readonly frame: Frame;
  readonly probes: readonly Probe[];
  readonly ghosting: number;
}

const MOST_POINTS = 40;

export function responseAt(
  { blank, allOn, others, polarity }: Changes,
  points: readonly Point[],
): Response {
  const over = (plane: Plane): number =>
    mean(points.map(([x, y]) => valueAt(plane, x - 0.5, y - 0.5)));
  return { series: others.map(over), allOn: over(allOn), atRest: -polarity * over(blank) };
}

/** Throws a `PoorRun` if the run is too poor to compare others with. */
export function goodUnitOf(run: CameraRun): { unit: GoodUnit; warnings: readonly string[] } {
  const decoded = decode(run);
  const { spots, width, height, frame, warnings, gaps } = sightingOf(run, decoded);
  if (gaps.length > 0)
    throw new PoorRun(
      `This cannot be the good unit, because parts of it would go untested. ${gaps.join(' ')}`,
    );
  const probes = [...grouped(spots, ({ cell }) => cellName(cell)).values()].map((own): Probe => {
    const points = own.flatMap((it) => thinned(it.points, MOST_POINTS / own.length));
    const [{ cell }] = own as [Spot];
    return {
      cell,
      points,
      centre: middleOf(points),
      rings: own.flatMap((it) => it.rings),
      ...responseAt(decoded.changes, points),
    };
  });
  const ghosting = ghostingIn(
    decoded.changes,
    probes.map(({ centre }) => centre),
  );
  return { unit: { width, height, frame, probes, ghosting }, warnings };
}
