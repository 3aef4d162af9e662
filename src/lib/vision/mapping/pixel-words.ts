/** Reads each pixel's word from the coded pictures, and so the cell that it belongs to. */
import { leastChange, type Changes } from '../image/changes.ts';
import { onesIn } from './patterns.ts';

export const NO_CELL = -1;

export interface PixelCells {
  /** For each pixel, the index of its cell, or `NO_CELL`. */
  readonly cells: Int32Array;
  /** How much more each pixel changes in the strongest pictures than in the others. */
  readonly amplitudes: Float32Array;
}

/** The weakest of a pixel's on pictures has to top the strongest off picture by this share of its amplitude. */
const LEAST_GAP = 0.15;

/** One picture is noisier than a whole word, so the all-on picture only has to show a hint. */
const LEAST_ALL_ON = 0.6;

/** A word that no cell has is never corrected to the nearest one: that is how faults show. */
export function pixelCells(changes: Changes, words: readonly number[]): PixelCells {
  const planes = changes.others.map(({ values }) => values);
  const allOn = changes.allOn.values;
  const cellOf = new Map(words.map((word, cell) => [word, cell]));
  const bits = planes.length;
  const zeros = bits - onesIn(words[0] ?? 0);
  const cells = new Int32Array(allOn.length).fill(NO_CELL);
  const amplitudes = new Float32Array(allOn.length);
  const series = new Float32Array(bits);
  const sorted = new Float32Array(bits);

  for (let pixel = 0; pixel < allOn.length; pixel++) {
    const change = allOn[pixel] ?? 0;
    if (change <= 0 || change < LEAST_ALL_ON * leastChange(changes, pixel)) continue;
    for (let bit = 0; bit < bits; bit++) {
      const value = (series[bit] = planes[bit]?.[pixel] ?? 0);
      let place = bit;
      for (; place > 0 && (sorted[place - 1] ?? 0) > value; place--)
        sorted[place] = sorted[place - 1] ?? 0;
      sorted[place] = value;
    }
    const weakestOn = sorted[zeros] ?? 0;
    let word = 0;
    let amplitude = 0;
    for (let bit = 0; bit < bits; bit++) {
      const value = series[bit] ?? 0;
      if (value >= weakestOn) word |= 1 << bit;
      amplitude += value >= weakestOn ? value / (bits - zeros) : -value / zeros;
    }
    amplitudes[pixel] = amplitude;
    const gap = weakestOn - (sorted[zeros - 1] ?? 0);
    if (gap >= LEAST_GAP * amplitude) cells[pixel] = cellOf.get(word) ?? NO_CELL;
  }
  return { cells, amplitudes };
}
