/** How one place on the glass has changed, picture after picture. */
import { dot, mean } from '../image/statistics.ts';

export type Series = readonly number[];

export const seriesOf = (word: number, bits: number): Series =>
  Array.from({ length: bits }, (_, bit) => (word >> bit) & 1);

export function centred(series: Series): Series {
  const offset = mean(series);
  return series.map((it) => it - offset);
}

export const rms = (series: Series): number => Math.sqrt(dot(series, series) / series.length);

/** How much of a model a series holds, and what is left of it then. Offsets do not count. */
export function compared(series: Series, model: Series): { gain: number; rest: Series } {
  const own = centred(series);
  const other = centred(model);
  const gain = dot(own, other) / (dot(other, other) || 1);
  return { gain, rest: own.map((it, index) => it - gain * (other[index] ?? 0)) };
}
