/** Finds the one or two pictures that have spoilt a run, so that they can be taken again. */
import { upTo } from '../../glass/picture.ts';
import { FIRST_CODED, pictureName } from './run.ts';
import type { DecodedRun } from './sighting.ts';

/** By chance, half of the cells have the same bit in two pictures. With fewer cells, all might. */
const CELLS_TO_BLAME_PICTURES = 20;
/** This share of the cells may differ between two confused pictures, by being misread. */
const MISREAD_SHARE = 0.02;
/** To be blamed, a picture has to explain many of the pixels, and far more than any other. */
const OBSTRUCTED = { oneInUnexplained: 3, timesNext: 3 };

/**
 * If one picture repeats another, or two are swapped, only cells that have the same bit in both
 * are found.
 */
export function confusedPictures(
  { changes, words }: DecodedRun,
  cells: readonly number[],
): string | undefined {
  if (cells.length < CELLS_TO_BLAME_PICTURES) return undefined;
  const bits = upTo(changes.others.length);
  const differing = (a: number, b: number): number =>
    cells.filter((cell) => (((words[cell] ?? 0) >> a) ^ ((words[cell] ?? 0) >> b)) & 1).length;
  for (const b of bits) {
    const a = bits.find((it) => it < b && differing(it, b) <= MISREAD_SHARE * cells.length);
    if (a === undefined) continue;
    const [first, second] = [a, b].map((it) => pictureName(FIRST_CODED + it));
    return `Pictures ${first} and ${second} seem to show the same pattern, or are swapped.`;
  }
  return undefined;
}

/** A hand in one picture leaves pixels that would have a valid word but for that picture's bit. */
export function obstructedPicture(
  { changes, words }: DecodedRun,
  unexplained: readonly number[],
): string | undefined {
  const valid = new Set(words);
  const spelled = unexplained.map((at) => {
    const half = (changes.allOn.values[at] ?? 0) / 2;
    return changes.others.reduce(
      (word, { values }, bit) => word | (Number((values[at] ?? 0) > half) << bit),
      0,
    );
  });
  const counts = changes.others.map(
    (_, bit) => spelled.filter((word) => valid.has(word ^ (1 << bit))).length,
  );
  const [most = 0, second = 0] = counts.toSorted((a, b) => b - a);
  if (
    most < unexplained.length / OBSTRUCTED.oneInUnexplained ||
    most < OBSTRUCTED.timesNext * second
  )
    return undefined;
  return `Picture ${pictureName(FIRST_CODED + counts.indexOf(most))} does not fit the others: something covered the glass, or the camera moved.`;
}
