/** Finds spots that stand in regular rows and columns, by walking from one to the next. */
import type { Point } from '../../glass/outlines.ts';
import { barOf, spreadOf, type Spot } from '../mapping/spot.ts';
import { bestOf, grouped, median } from '../image/statistics.ts';
import {
  areAlike,
  cross,
  degreesBetween,
  DOWN,
  lengthOf,
  localIn,
  minus,
  placeIn,
  plus,
  RIGHT,
  type Axes,
} from './vectors.ts';

export interface Dot {
  readonly spot: Spot;
  readonly column: number;
  readonly row: number;
}

/** A dot, with the steps to its neighbours as they are in that part of the picture. */
type Reached = Dot & { readonly axes: Axes };
type Finder = (place: Point, radius: number) => Spot[];

// prettier-ignore
const SIDES: readonly Point[] = [[1, 0], [-1, 0], [0, 1], [0, -1]];
// prettier-ignore
const CORNERS: readonly Point[] = [[1, 1], [-1, 1], [1, -1], [-1, -1]];
/** How far a dot may be from where it is expected, in pitches. */
const LEEWAY = 0.36;
/** The walk crosses up to this many missing lines. */
const WIDEST_GAP = 4;
/** How much each step corrects the pitch, which perspective changes along the glass. */
const LEARNING = 0.15;
/** Spots are filed in squares of this many dot widths, so that a search looks at few. */
const SQUARE_DOTS = 4;
/** Against the expected area. Blur and glare can leave little of a dot. */
const DOT_AREA = { mostTimes: 2.5, leastDivisor: 6 };
/**
 * A walk starts only at a compact dot that fills enough of its pitch, among near dots of its size.
 */
const SEED = { mostElongation: 3.8, reachLengths: 3, leastFillDivisor: 7, areaRatio: 2 };
/** The next dots to the right and below lie roughly that way, and at about a right angle. */
const NEIGHBOUR_DEGREES = { mostOffAxis: 45, leastApart: 60 };
/** This share of a dot's miss is taken for noise, and does not move the lattice. */
const ORIGIN_DAMPING = 0.3;

export function latticesIn(spots: readonly Spot[]): Dot[][] {
  const free = new Set(spots);
  const find = finderFor(spots);
  const lattices: Dot[][] = [];
  for (const seed of free) {
    const axes = axesAt(seed, find);
    if (axes) lattices.push(grown({ spot: seed, column: 0, row: 0, axes }, find, free));
  }
  return lattices;
}

function finderFor(spots: readonly Spot[]): Finder {
  const side = SQUARE_DOTS * Math.sqrt(median(spots.map(({ area }) => area)));
  const square = (at: number): number => Math.floor(at / side);
  const squares = grouped(spots, ({ centre: [x, y] }) => `${square(x)} ${square(y)}`);
  return ([x, y], radius) => {
    const near: Spot[] = [];
    for (let column = square(x - radius); column <= square(x + radius); column++) {
      for (let row = square(y - radius); row <= square(y + radius); row++)
        near.push(...(squares.get(`${column} ${row}`) ?? []));
    }
    return near;
  };
}

function dotAt(axes: Axes, step: Point, area: number, find: Finder): Spot | undefined {
  const radius = LEEWAY * (lengthOf(axes.across) + lengthOf(axes.down));
  const miss = ({ centre }: Spot): number => lengthOf(minus(localIn(axes, centre), step));
  const fitting = find(placeIn(axes, step), radius).filter(
    (it) =>
      miss(it) < LEEWAY &&
      it.area < DOT_AREA.mostTimes * area &&
      it.area > area / DOT_AREA.leastDivisor,
  );
  return bestOf(fitting, (it) => -miss(it));
}

/** The steps to a spot's neighbours, if it is in the middle of nine dots like it. */
function axesAt(seed: Spot, find: Finder): Axes | undefined {
  const { length, thickness } = barOf(spreadOf(seed.points));
  if (length > SEED.mostElongation * thickness) return undefined;
  const steps = find(seed.centre, SEED.reachLengths * length).map(({ centre }) =>
    minus(centre, seed.centre),
  );
  const nearest = (axis: 0 | 1, direction: Point): Point | undefined =>
    bestOf(
      steps.filter(
        (it) => it[axis] > 0 && degreesBetween(it, direction) < NEIGHBOUR_DEGREES.mostOffAxis,
      ),
      (it) => -lengthOf(it),
    );
  const across = nearest(0, RIGHT);
  const down = nearest(1, DOWN);
  if (
    !across ||
    !down ||
    degreesBetween(across, down) < NEIGHBOUR_DEGREES.leastApart ||
    seed.area < cross(across, down) / SEED.leastFillDivisor
  )
    return undefined;
  const axes = { origin: seed.centre, across, down };
  const isSurrounded = [...SIDES, ...CORNERS].every((step) =>
    areAlike(dotAt(axes, step, seed.area, find)?.area ?? 0, seed.area, SEED.areaRatio),
  );
  return isSurrounded ? axes : undefined;
}

function grown(seed: Reached, find: Finder, free: Set<Spot>): Dot[] {
  const dots = [seed];
  const places = new Set(['0 0']);
  free.delete(seed.spot);
  const fill = seed.spot.area / cross(seed.axes.across, seed.axes.down);

  const reach = (from: Reached, [dx, dy]: Point, pitches: number): boolean => {
    const { axes } = from;
    const column = from.column + dx * pitches;
    const row = from.row + dy * pitches;
    if (places.has(`${column} ${row}`)) return false;
    const step: Point = [dx * pitches, dy * pitches];
    const spot = dotAt(axes, step, fill * cross(axes.across, axes.down), find);
    if (!spot || !free.delete(spot)) return false;
    const miss = minus(spot.centre, placeIn(axes, step));
    places.add(`${column} ${row}`);
    dots.push({
      spot,
      column,
      row,
      axes: {
        origin: plus(spot.centre, miss, -ORIGIN_DAMPING),
        across: plus(axes.across, miss, (LEARNING * dx) / pitches),
        down: plus(axes.down, miss, (LEARNING * dy) / pitches),
      },
    });
    return true;
  };

  // A gap is crossed only when no direct neighbour is left, because a longer step is less sure.
  for (let next = 0, pitches = 1; pitches <= WIDEST_GAP + 1;) {
    const from = dots[next];
    if (from) {
      for (const side of SIDES) reach(from, side, 1);
      next++;
      pitches = 2;
    } else if (!dots.some((dot) => SIDES.some((side) => reach(dot, side, pitches)))) pitches++;
  }
  return dots;
}
