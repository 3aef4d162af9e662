import fc from 'fast-check';
import { expect, test } from 'vitest';
import { scrambledGlass } from './examples.ts';
import { allElements } from './layout.ts';
import { mappedLayout, nextCell, repeatedWiring } from './mapping.ts';
import { isSameCell } from './picture.ts';

const inventory = { characters: 4, style: 7, icons: 2, barSteps: 0, firstSegment: 0 };

function map(truth, frame) {
  const moves = [];
  for (let cell; (cell = nextCell({ inventory, moves }, frame));) {
    const repeats = repeatedWiring({ inventory, moves }, frame);
    const label = truth.find((it) => isSameCell(it.cell, cell))?.label ?? null;
    moves.push(repeats.length > 0 ? repeats : [{ cell, label }]);
  }
  return { inventory, moves };
}

test('a scrambled glass is found whole, in far fewer moves than it has elements', () => {
  const ranks = fc.array(fc.nat(), { minLength: 8, maxLength: 8 });
  fc.assert(
    fc.property(fc.constantFrom(1, 2, 3, 4, 8), ranks, (backplanes, [...ranks]) => {
      const frame = { segments: 40, backplanes };
      const truth = allElements(scrambledGlass(frame, () => ranks.pop()));
      const mapping = map(truth, frame);
      expect(allElements(mappedLayout(mapping))).toEqual(truth);
      expect(mapping.moves.length).toBeLessThan(21);
    }),
    { seed: 5, numRuns: 30 },
  );
});

test('nothing is offered while a stroke contradicts the pattern', () => {
  const sight = (name, strokes, first) =>
    [...strokes].map((stroke, index) => [{ label: `${name} ${stroke}`, cell: [0, first + index] }]);
  const offered = (strokes) =>
    repeatedWiring(
      { inventory, moves: [...sight(1, 'ABCDEFG', 0), ...sight(2, strokes, 8)] },
      { segments: 40, backplanes: 1 },
    );
  expect(offered('ABCD')).toContainEqual({ label: '4 G', cell: [0, 30] });
  expect(offered('ABDC')).toEqual([]);
});
