/** A patch as a shape: its outline, its place and its direction. */
import { contours } from 'd3-contour';
import simplify from 'simplify-js';
import { boxAround, movedRing, pointsOf, type Point, type Ring } from '../../glass/outlines.ts';
import type { Cell } from '../../glass/picture.ts';
import type { Patch } from './patches.ts';
import type { PixelCells } from './pixel-words.ts';
import { mean, thinned } from '../image/statistics.ts';

/** One connected piece of an element. Places are in pixels, with 0.5 in the middle of the first. */
export interface Spot {
  readonly cell: Cell;
  readonly area: number;
  readonly centre: Point;
  /** Points that fill it evenly. */
  readonly points: readonly Point[];
  readonly rings: readonly Ring[];
}

const MOST_POINTS = 150;
const OUTLINE_TOLERANCE_PIXELS = 0.3;
/** Shares of the edge's amplitude. Pixels outside the patch are kept below the contour. */
const CONTOUR = { mostOutside: 0.9, level: 0.95 };
/** An outline that is simplified down to a triangle has lost its shape. */
const TRIANGLE_CORNERS = 3;
/** A further ring with no more than four corners is a speck of noise. */
const SPECK_COORDINATES = 8;

export const pointAt = (pixel: number, width: number): Point => [
  (pixel % width) + 0.5,
  Math.floor(pixel / width) + 0.5,
];

export const middleOf = (points: readonly Point[]): Point => [
  mean(points.map(([x]) => x)),
  mean(points.map(([, y]) => y)),
];

export function spotOf(patch: Patch, cell: Cell, read: PixelCells, width: number): Spot {
  const points = patch.pixels.toSorted((a, b) => a - b).map((it) => pointAt(it, width));
  return {
    cell,
    area: points.length,
    centre: middleOf(points),
    points: thinned(points, MOST_POINTS),
    rings: ringsOf(patch, points, read, width),
  };
}

/** The contour at the edge's amplitude, which runs between the pixels. */
function ringsOf(
  { cell, pixels, edgeAmplitude }: Patch,
  points: readonly Point[],
  read: PixelCells,
  width: number,
): Ring[] {
  const box = boxAround(points);
  const left = box[0] - 1.5;
  const top = box[1] - 1.5;
  const across = box[2] + 3;
  const down = box[3] + 3;
  const own = new Set(pixels);
  const field = Array.from({ length: across * down }, (_, at) => {
    const pixel = (top + Math.floor(at / across)) * width + left + (at % across);
    const share = read.cells[pixel] === cell ? (read.amplitudes[pixel] ?? 0) / edgeAmplitude : 0;
    return own.has(pixel) ? share : Math.min(share, CONTOUR.mostOutside);
  });
  return contours()
    .size([across, down])
    .contour(field, CONTOUR.level)
    .coordinates.flat()
    .map((ring) => {
      const corners = smoothed(pointsOf(ring.slice(1).flat())).map(([x, y]) => ({
        x: left + x,
        y: top + y,
      }));
      const fewer = simplify(corners, OUTLINE_TOLERANCE_PIXELS, true);
      return (fewer.length > TRIANGLE_CORNERS ? fewer : corners).flatMap(({ x, y }) => [x, y]);
    })
    .filter((ring, index) => index === 0 || ring.length > SPECK_COORDINATES);
}

/** Evens out the steps from pixel to pixel. */
const smoothed = (ring: readonly Point[]): Point[] =>
  ring.map((_, index) =>
    middleOf(
      [-2, -1, -1, 0, 0, 0, 1, 1, 2].map((step) => ring.at((index + step) % ring.length) ?? [0, 0]),
    ),
  );

export const movedSpot = (spot: Spot, move: (point: Point) => Point): Spot => ({
  ...spot,
  centre: move(spot.centre),
  points: spot.points.map(move),
  rings: spot.rings.map((ring) => movedRing(ring, move)),
});

/** How points spread: their variances and their covariance. */
export interface Spread {
  readonly xx: number;
  readonly xy: number;
  readonly yy: number;
}

export function spreadOf(points: readonly Point[]): Spread {
  const [x0, y0] = middleOf(points);
  return {
    xx: mean(points.map(([x]) => (x - x0) ** 2)),
    xy: mean(points.map(([x, y]) => (x - x0) * (y - y0))),
    yy: mean(points.map(([, y]) => (y - y0) ** 2)),
  };
}

/** The length of a solid bar with this variance along it. */
export const extentOf = (variance: number): number => Math.sqrt(12 * Math.max(0, variance));

/** The solid bar that spreads as these points do. Its direction points downwards. */
export function barOf({ xx, xy, yy }: Spread): {
  length: number;
  thickness: number;
  direction: Point;
} {
  const difference = Math.hypot((xx - yy) / 2, xy);
  const angle = (Math.atan2(2 * xy, xx - yy) / 2 + Math.PI) % Math.PI;
  // The points are the middles of pixels, each of which has a variance of 1/12 itself.
  const variance = (xx + yy) / 2 + 1 / 12;
  return {
    length: extentOf(variance + difference),
    thickness: extentOf(variance - difference),
    direction: [Math.cos(angle), Math.sin(angle)],
  };
}
