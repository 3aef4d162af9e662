/** Pictures of real numbers, and the filters on them. */
import type { Point } from '../../glass/outlines.ts';
import type { GreyPhoto, Size } from './photo.ts';

export interface Plane extends Size {
  readonly values: Float32Array;
}

export const emptyPlane = ({ width, height }: Size): Plane => ({
  width,
  height,
  values: new Float32Array(width * height),
});

/** Added to each level before its logarithm is taken, so that noise in the dark stays small. */
export const BLACK_OFFSET = 8;

/** The weights of the smoothing over 3 × 3 pixels add up to this. */
const WEIGHTS = 16;

const LOGARITHMS = Float32Array.from({ length: 255 * WEIGHTS + 1 }, (_, sum) =>
  Math.log(sum / WEIGHTS + BLACK_OFFSET),
);

/** The logarithms of the levels, lightly smoothed. A change of light or exposure is then an offset. */
export function logPlane({ width, height, data }: GreyPhoto): Plane {
  const plane = emptyPlane({ width, height });
  const { values } = plane;
  for (let y = 0; y < height; y++) {
    const above = Math.max(0, y - 1) * width;
    const row = y * width;
    const below = Math.min(height - 1, y + 1) * width;
    let middle = (data[above] ?? 0) + 2 * (data[row] ?? 0) + (data[below] ?? 0);
    let left = middle;
    for (let x = 0; x < width; x++) {
      const next = x + 1 < width ? x + 1 : x;
      const right =
        (data[above + next] ?? 0) + 2 * (data[row + next] ?? 0) + (data[below + next] ?? 0);
      values[row + x] = LOGARITHMS[left + 2 * middle + right] ?? 0;
      left = middle;
      middle = right;
    }
  }
  return plane;
}

/** From logarithms back to levels, with their offset. */
export function levelsOf({ values }: Plane): Float32Array {
  const levels = new Float32Array(values.length);
  for (let at = 0; at < levels.length; at++) levels[at] = Math.exp(values[at] ?? 0);
  return levels;
}

export function halved({ width, height, values }: Plane): Plane {
  const half = emptyPlane({ width: width >> 1, height: height >> 1 });
  for (let y = 0, to = 0; y < half.height; y++) {
    for (let x = 0, at = 2 * y * width; x < half.width; x++, at += 2) {
      const upper = (values[at] ?? 0) + (values[at + 1] ?? 0);
      const lower = (values[at + width] ?? 0) + (values[at + width + 1] ?? 0);
      half.values[to++] = (upper + lower) / 4;
    }
  }
  return half;
}

/** The value between pixels. Beyond the edge, the edge goes on. */
export function valueAt({ width, height, values }: Plane, x: number, y: number): number {
  const across = x < 0 ? 0 : x < width - 1.001 ? x : width - 1.001;
  const down = y < 0 ? 0 : y < height - 1.001 ? y : height - 1.001;
  const column = across | 0;
  const row = down | 0;
  const at = row * width + column;
  const share = across - column;
  const upper = (values[at] ?? 0) * (1 - share) + (values[at + 1] ?? 0) * share;
  const lower = (values[at + width] ?? 0) * (1 - share) + (values[at + width + 1] ?? 0) * share;
  return upper + (lower - upper) * (down - row);
}

/** Fills `line` with the values at even steps from one point up to another. */
export function readLine(plane: Plane, [x, y]: Point, to: Point, line: Float32Array): void {
  const stepX = (to[0] - x) / line.length;
  const stepY = (to[1] - y) / line.length;
  for (let index = 0; index < line.length; index++)
    line[index] = valueAt(plane, x + index * stepX, y + index * stepY);
}

/** The mean over a square of `radius` pixels to each side. */
export function blurred(plane: Plane, radius: number): Plane {
  const { width, height } = plane;
  const across = emptyPlane(plane);
  const result = emptyPlane(plane);
  for (let y = 0; y < height; y++)
    blurLine(plane.values, across.values, y * width, 1, width, radius);
  for (let x = 0; x < width; x++) blurLine(across.values, result.values, x, width, height, radius);
  return result;
}

function blurLine(
  from: Float32Array,
  to: Float32Array,
  start: number,
  step: number,
  length: number,
  radius: number,
): void {
  let sum = 0;
  for (let at = -radius; at < length; at++) {
    if (at + radius < length) sum += from[start + (at + radius) * step] ?? 0;
    if (at > radius) sum -= from[start + (at - radius - 1) * step] ?? 0;
    const count = Math.min(length - 1, at + radius) - Math.max(0, at - radius) + 1;
    if (at >= 0) to[start + at * step] = sum / count;
  }
}

/** The pixels that pass a test, out of some thousands that are spread over the picture. */
export function somePixels(
  { width, height }: Size,
  test: (pixel: number) => boolean = () => true,
): number[] {
  const step = Math.ceil(Math.sqrt((width * height) / 30_000));
  const pixels: number[] = [];
  for (let y = 0; y < height; y += step) {
    for (let x = (y / step) % step; x < width; x += step)
      if (test(y * width + x)) pixels.push(y * width + x);
  }
  return pixels;
}
