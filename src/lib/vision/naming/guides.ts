/** The edges of characters and matrices that show which way the glass lies. */
import { grouped, bestOf } from '../image/statistics.ts';
import type { Edge, Guides } from './front-view.ts';
import type { FoundMatrix } from './matrices.ts';
import { areAlike, lengthOf, localIn, placeIn } from './vectors.ts';
import type { FoundCharacter } from './whole-characters.ts';

/** The next character of a word: its distance in widths, its rise in half heights, and its size. */
const SAME_WORD = { mostPitch: 3.5, mostRise: 0.22, heightRatio: 1.15 };

/** Characters of one size that stand in a row, from left to right. */
export function wordsOf(characters: readonly FoundCharacter[]): FoundCharacter[][] {
  const words: FoundCharacter[][] = [];
  for (const character of characters.toSorted((a, b) => a.axes.origin[0] - b.axes.origin[0])) {
    const word = words.find((it) => {
      const { axes } = it.at(-1) ?? character;
      const [x, y] = localIn(axes, character.axes.origin);
      return (
        x < SAME_WORD.mostPitch &&
        Math.abs(y) < SAME_WORD.mostRise &&
        areAlike(lengthOf(axes.down), lengthOf(character.axes.down), SAME_WORD.heightRatio)
      );
    });
    if (word) word.push(character);
    else words.push([character]);
  }
  return words;
}

export function guidesOf(
  words: readonly (readonly FoundCharacter[])[],
  matrices: readonly FoundMatrix[],
): Guides {
  const alongWords = words.flatMap((word) => {
    const first = word[0]?.axes;
    const last = word.at(-1)?.axes;
    return first && last
      ? [0, 2].map((y): Edge => [placeIn(first, [0, y]), placeIn(last, [1, y])])
      : [];
  });
  return {
    level: [...alongWords, ...matrices.flatMap((it) => linesIn(it, 'row', 'column'))],
    plumb: matrices.flatMap((it) => linesIn(it, 'column', 'row')),
    leaning: words.flat().map(({ axes }) => [placeIn(axes, [0.5, 0]), placeIn(axes, [0.5, 2])]),
  };
}

function linesIn({ dots }: FoundMatrix, same: 'row' | 'column', along: 'row' | 'column'): Edge[] {
  return [...grouped(dots, (it) => it[same]).values()].flatMap((line): Edge[] => {
    const first = bestOf(line, (it) => -it[along]);
    const last = bestOf(line, (it) => it[along]);
    return first && last && first !== last ? [[first.spot.centre, last.spot.centre]] : [];
  });
}
