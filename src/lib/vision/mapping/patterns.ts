/**
 * The coded patterns. Each cell has a word, and is on in the patterns where its word has a 1.
 *
 * All words have the same number of ones, so a pixel's word can be read by rank, whatever its
 * contrast. Any two differ in four places or more, so a bad picture or a short gives a word that no
 * cell has, instead of another cell's.
 */
import { upTo, type Cell, type Frame, type Picture } from '../../glass/picture.ts';
import { seededRandom, shuffled } from '../../glass/random.ts';
import { grouped } from '../image/statistics.ts';

/** 0 or 1 for each cell of a frame, backplane after backplane. */
export type Pattern = Uint8Array;

export const cellAt = ({ segments }: Frame, index: number): Cell => [
  Math.floor(index / segments),
  index % segments,
];

export const indexOf = ({ segments }: Frame, [backplane, segment]: Cell): number =>
  backplane * segments + segment;

export const patternOf = (frame: Frame, picture: Picture): Pattern =>
  Uint8Array.from({ length: frame.segments * frame.backplanes }, (_, index) => {
    const [backplane, segment] = cellAt(frame, index);
    return Number(picture(segment, backplane));
  });

export const patternPicture =
  (frame: Frame, pattern: Pattern): Picture =>
  (segment, backplane) =>
    segment < frame.segments && pattern[indexOf(frame, [backplane, segment])] === 1;

/** Shorter words would let noise spell a valid one too often. */
const FEWEST_BITS = 12;
const MOST_BITS = 24;

export const onesIn = (word: number): number => word.toString(2).replaceAll('0', '').length;

/** The patterns that follow the blank and the all-on picture. Stored good units rely on their staying the same. */
export function codedPatterns({ segments, backplanes }: Frame): Pattern[] {
  const cells = segments * backplanes;
  for (let bits = FEWEST_BITS; bits <= MOST_BITS; bits++) {
    const words = wordsOf(bits);
    if (words.length < cells) continue;
    return upTo(bits).map((bit) =>
      Uint8Array.from(words.slice(0, cells), (word) => (word >> bit) & 1),
    );
  }
  throw new RangeError(`${cells} cells are too many to map.`);
}

/**
 * Gives each bit a different number, and keeps the words whose numbers add up to one remainder.
 * Moving a single 1 always changes the remainder (Graham and Sloane, 1980). The numbers are
 * shuffled, so that photographs in reverse order do not spell valid words.
 */
function wordsOf(bits: number): number[] {
  const random = seededRandom(bits);
  const numbers = shuffled(upTo(bits), random);
  const remainderOf = (word: number): number =>
    numbers.reduce((sum, number, bit) => sum + number * ((word >> bit) & 1), 0) % bits;
  // A word's inverse must be no word, or glass could be read with the wrong polarity.
  const total = remainderOf(2 ** bits - 1);
  const [largest = []] = [...grouped(withOnes(bits, bits >> 1), remainderOf)]
    .filter(([remainder]) => (2 * remainder) % bits !== total)
    .map(([, words]) => words)
    .sort((a, b) => b.length - a.length);
  return shuffled(largest, random);
}

function withOnes(bits: number, ones: number): number[] {
  if (ones === 0) return [0];
  return upTo(bits - ones + 1).flatMap((skipped) => {
    const top = bits - 1 - skipped;
    return withOnes(top, ones - 1).map((rest) => rest | (1 << top));
  });
}

/** Each cell's word, as the patterns spell it. */
export function wordsIn(patterns: readonly Pattern[]): number[] {
  return upTo(patterns[0]?.length ?? 0).map((cell) =>
    patterns.reduce((word, pattern, bit) => word | ((pattern[cell] ?? 0) << bit), 0),
  );
}

/** Whether patterns give each cell a word of its own, and all words the same number of ones. */
export function areReadable(patterns: readonly Pattern[]): boolean {
  if (patterns.length < FEWEST_BITS || patterns.length > MOST_BITS) return false;
  const words = wordsIn(patterns);
  return (
    new Set(words).size === words.length && words.every((it) => onesIn(it) === patterns.length >> 1)
  );
}
