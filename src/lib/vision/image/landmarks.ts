/** Small squares of a picture with strong edges, by which its movement can be followed. */
import type { Point } from '../../glass/outlines.ts';
import { upTo } from '../../glass/picture.ts';
import { valueAt, type Plane } from './plane.ts';
import { bestOf, mean, quantile } from './statistics.ts';

export interface Landmark {
  readonly centre: Point;
  /** The square's pixels, and how they change to the right and downwards; each less its mean. */
  readonly values: Float32Array;
  readonly slopesX: Float32Array;
  readonly slopesY: Float32Array;
  readonly variance: number;
}

const RADIUS = 3;
const SIDE = 2 * RADIUS + 1;
/** Each tile of a grid with this many columns gives one landmark at most. */
const TILES_ACROSS = 20;
/** An edge has to be this many times as strong as the picture's quiet parts, and this many levels. */
const LEAST_TIMES_NOISE = 4;
const LEAST_LEVELS = 4;
/** More places in a tile would take longer, and find the same edge. */
const TRIES_ACROSS_TILE = 16;
/** At least this share of the tiles is taken to show nothing but noise. */
const QUIET_TILE_SHARE = 0.08;

/** The square around a point, less its mean, so that a change of light does not show. */
export function squareAt(plane: Plane, [x, y]: Point): Float32Array {
  const square = new Float32Array(SIDE * SIDE);
  for (let at = 0; at < square.length; at++)
    square[at] = valueAt(plane, x + (at % SIDE) - RADIUS, y + Math.floor(at / SIDE) - RADIUS);
  const offset = mean(square);
  for (let at = 0; at < square.length; at++) square[at] = (square[at] ?? 0) - offset;
  return square;
}

export function meanProduct(a: Float32Array, b: Float32Array): number {
  let sum = 0;
  for (let at = 0; at < a.length; at++) sum += (a[at] ?? 0) * (b[at] ?? 0);
  return sum / a.length;
}

export function landmarksIn(plane: Plane): Landmark[] {
  const { width, height, values } = plane;
  const at = (x: number, y: number): number => values[y * width + x] ?? 0;
  const edgeLevels = ([x, y]: Point): number =>
    (Math.abs(at(x + 2, y) - at(x - 2, y)) + Math.abs(at(x, y + 2) - at(x, y - 2))) *
    Math.exp(at(x, y));

  const tile = Math.max(SIDE - 2, Math.floor(width / TILES_ACROSS));
  const step = Math.ceil(tile / TRIES_ACROSS_TILE);
  const starts = (length: number): number[] =>
    upTo(Math.floor((length - 2 * SIDE) / tile)).map((it) => SIDE + it * tile);
  const offsets = upTo(Math.floor(tile / step)).map((it) => it * step);
  const tiles = starts(height).flatMap((top) =>
    starts(width).map((left) =>
      offsets.flatMap((y) => offsets.map((x): Point => [left + x, top + y])),
    ),
  );
  const noise = quantile(
    tiles.map((points) => mean(points.map(edgeLevels))),
    QUIET_TILE_SHARE,
  );
  const least = Math.max(LEAST_LEVELS, LEAST_TIMES_NOISE * noise);
  return tiles.flatMap((points) => {
    const centre = bestOf(points, edgeLevels);
    return centre && edgeLevels(centre) > least ? landmarkAt(plane, centre) : [];
  });
}

function landmarkAt(plane: Plane, centre: Point): Landmark {
  const [x, y] = centre;
  const slopes = (dx: number, dy: number): Float32Array => {
    const behind = squareAt(plane, [x - dx, y - dy]);
    return squareAt(plane, [x + dx, y + dy]).map((it, at) => (it - (behind[at] ?? 0)) / 2);
  };
  const values = squareAt(plane, centre);
  return {
    centre,
    values,
    slopesX: slopes(1, 0),
    slopesY: slopes(0, 1),
    variance: meanProduct(values, values),
  };
}
