/** Gathers the pixels of each cell into patches, and keeps those that are beyond doubt. */
import type { Changes } from '../image/changes.ts';
import { NO_CELL, type PixelCells } from './pixel-words.ts';
import type { Plane } from '../image/plane.ts';
import { compared, rms, seriesOf } from './series.ts';
import { bestOf, grouped, median, quantile } from '../image/statistics.ts';

/** Pixels that touch and have one word. An element can have several patches, as a colon does. */
export interface Patch {
  readonly cell: number;
  readonly pixels: readonly number[];
  /** The amplitude at its edge. */
  readonly edgeAmplitude: number;
  /** How much it differs between lit and unlit. */
  readonly amplitude: number;
  /** How far it strays from its word, as a share of its amplitude. Blur and shorts add to it. */
  readonly stray: number;
}

/** An element's shadow has the same word, but less than this share of its amplitude. */
const EDGE_SHARE = 0.55;
const FEWEST_PIXELS = 3;
/**
 * Where three elements meet, their words can add up to a fourth cell's. Such a patch strays by about
 * 0.3 and is a sliver, while a dot among blurred neighbours strays by up to 0.25 and is whole.
 */
const MOST_STRAY = { sliver: 0.13, whole: 0.25 };
/** Shares of the usual patch's area and amplitude. */
const LEAST = { wholeArea: 0.15, amplitude: 0.15 };
/** A cell's further patch may be this much smaller than its main one, and stray this much more. */
const FURTHER_PATCH = { areaDivisor: 50, timesStray: 1.3 };
/** Stands in for an element's highest amplitude, which one noisy pixel would spoil. */
const FULL_AMPLITUDE_QUANTILE = 0.9;

export function meanOver(pixels: readonly number[], { values }: Plane): number {
  let sum = 0;
  for (const pixel of pixels) sum += values[pixel] ?? 0;
  return sum / pixels.length;
}

export function patchesIn(changes: Changes, read: PixelCells, words: readonly number[]): Patch[] {
  const pixels: number[] = [];
  for (let pixel = 0; pixel < read.cells.length; pixel++)
    if (read.cells[pixel] !== NO_CELL) pixels.push(pixel);
  const byCell = [...grouped(pixels, (it) => read.cells[it] ?? 0)].map(([cell, own]) =>
    cellPatches(changes, read.amplitudes, cell, own, words[cell] ?? 0),
  );

  const largest = byCell.flatMap((patches) => bestOf(patches, (it) => it.pixels.length) ?? []);
  const usual = usualOf(largest);
  const isSound = ({ stray, amplitude, pixels }: Patch): boolean =>
    amplitude > LEAST.amplitude * usual.amplitude &&
    stray <= MOST_STRAY[pixels.length >= LEAST.wholeArea * usual.area ? 'whole' : 'sliver'];
  return byCell.flatMap((patches) => {
    const sound = patches.filter(isSound);
    const main = bestOf(sound, (it) => it.pixels.length);
    const fewest = Math.max(
      2 * FEWEST_PIXELS,
      (main?.pixels.length ?? 0) / FURTHER_PATCH.areaDivisor,
    );
    const mostStray = Math.max(MOST_STRAY.sliver, FURTHER_PATCH.timesStray * (main?.stray ?? 0));
    return sound.filter(
      (it) => it === main || (it.pixels.length >= fewest && it.stray <= mostStray),
    );
  });
}

/** Specks of noise can outnumber the elements, so the larger half of the patches decides. */
function usualOf(patches: readonly Patch[]): { area: number; amplitude: number } {
  const fewest = median(patches.map(({ pixels }) => pixels.length));
  const larger = patches.filter(({ pixels }) => pixels.length >= fewest);
  return {
    area: median(larger.map((it) => it.pixels.length)),
    amplitude: median(larger.map((it) => it.amplitude)),
  };
}

function cellPatches(
  { allOn, others }: Changes,
  amplitudes: Float32Array,
  cell: number,
  pixels: readonly number[],
  word: number,
): Patch[] {
  const edgeAmplitude =
    EDGE_SHARE *
    quantile(
      pixels.map((it) => amplitudes[it] ?? 0),
      FULL_AMPLITUDE_QUANTILE,
    );
  const strong = pixels.filter((it) => (amplitudes[it] ?? 0) >= edgeAmplitude);
  return touching(strong, allOn.width).flatMap((pixels) => {
    if (pixels.length < FEWEST_PIXELS) return [];
    const series = others.map((plane) => meanOver(pixels, plane));
    const { gain: amplitude, rest } = compared(series, seriesOf(word, series.length));
    const isLitWithAll = meanOver(pixels, allOn) > amplitude / 2;
    return isLitWithAll
      ? { cell, pixels, edgeAmplitude, amplitude, stray: rms(rest) / amplitude }
      : [];
  });
}

/** Splits pixels into groups that touch, at a side or at a corner. */
function touching(pixels: readonly number[], width: number): number[][] {
  const around = [-width - 1, -width, -width + 1, -1, 1, width - 1, width, width + 1];
  const left = new Set(pixels);
  const groups: number[][] = [];
  for (const first of left) {
    left.delete(first);
    const group = [first];
    for (const pixel of group)
      for (const step of around) if (left.delete(pixel + step)) group.push(pixel + step);
    groups.push(group);
  }
  return groups;
}
