/**
 * Takes changes of light and exposure out of the difference between two pictures. They are measured
 * on the background, where no element is: first the bands of a flickering lamp, row by row, and
 * then a smooth field.
 */
import { blurred, emptyPlane, valueAt, type Plane } from './plane.ts';

const BLOCKS_ACROSS = 40;
/** Every second pixel of a row is enough to measure the light. */
const STEP = 2;
/** A smaller block has too few pixels to average the noise out. */
const SMALLEST_BLOCK_PIXELS = 8;
/** Each wider circle counts this many times less, so that near background decides. */
const WIDER_CIRCLE_DIVISOR = 20;

/** `background` says how much each pixel counts, and is 0 on elements. The change is edited in place. */
export function removeLight(change: Plane, background: Plane): void {
  const { width, height, values } = change;
  const block = Math.max(SMALLEST_BLOCK_PIXELS, Math.round(width / BLOCKS_ACROSS));
  const grid = { width: Math.ceil(width / block), height: Math.ceil(height / block) };
  const sums = emptyPlane(grid);
  const weights = emptyPlane(grid);
  const bands = bandsOf(change, background);
  for (let y = 0; y < height; y++) {
    const first = Math.floor(y / block) * grid.width;
    const band = bands[y] ?? 0;
    for (let x = y % STEP; x < width; x += STEP) {
      const weight = background.values[y * width + x] ?? 0;
      const to = first + Math.floor(x / block);
      sums.values[to] = (sums.values[to] ?? 0) + weight * ((values[y * width + x] ?? 0) - band);
      weights.values[to] = (weights.values[to] ?? 0) + weight;
    }
  }

  const field = filledIn(sums, weights);
  for (let y = 0; y < height; y++) {
    const row = (y + 0.5) / block - 0.5;
    const band = bands[y] ?? 0;
    for (let column = -1, x = 0; x < width; column++) {
      const left = valueAt(field, column, row);
      const slope = (valueAt(field, column + 1, row) - left) / block;
      const start = (column + 0.5) * block;
      for (; x < width && x < start + block; x++)
        values[y * width + x] = (values[y * width + x] ?? 0) - band - left - slope * (x - start);
    }
  }
}

/** The mean change of each row. A row without background takes that of the row above. */
function bandsOf({ width, height, values }: Plane, background: Plane): Float32Array {
  const bands = new Float32Array(height);
  for (let y = 0; y < height; y++) {
    let sum = 0;
    let weights = 0;
    for (let at = y * width; at < (y + 1) * width; at += STEP) {
      const weight = background.values[at] ?? 0;
      sum += weight * (values[at] ?? 0);
      weights += weight;
    }
    bands[y] = weights > 0 ? sum / weights : (bands[y - 1] ?? 0);
  }
  return bands;
}

/** The weighted mean around each block. Where no background is near, wider circles decide. */
function filledIn(sums: Plane, weights: Plane): Plane {
  const spread = (plane: Plane): Float32Array => {
    const total = new Float32Array(plane.values.length);
    for (
      let radius = 1, share = 1;
      radius < 2 * BLOCKS_ACROSS;
      radius *= 2, share /= WIDER_CIRCLE_DIVISOR
    ) {
      for (const [at, value] of blurred(plane, radius).values.entries())
        total[at] = (total[at] ?? 0) + share * value;
    }
    return total;
  };
  const divisors = spread(weights);
  return { ...sums, values: spread(sums).map((sum, at) => sum / (divisors[at] || 1)) };
}
