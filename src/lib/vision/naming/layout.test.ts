import { expect, test } from 'vitest';
import { scoreStrokes } from '../../../../tests/support/camera-rig.ts';
import { typesetSpots } from '../../../../tests/support/typefaces.ts';
import { allElements } from '../../glass/layout.ts';
import { upTo } from '../../glass/picture.ts';
import { seededRandom } from '../../glass/random.ts';
import { glassMapOf } from './layout.ts';
import { UPRIGHT } from './orientation.ts';

const row = (style, count) => upTo(count).map(() => ({ style }));

function named(rows, seed, missing = 0) {
  const random = seededRandom(seed);
  const { truth, sighting } = typesetSpots(rows, random, {
    turnDegrees: 40 * random() - 20,
    keeps: () => random() >= missing,
  });
  return { truth, ...glassMapOf(sighting, UPRIGHT) };
}

test.each([
  ['a single digit', [row(7, 1)]],
  ['two close rows of digits', [row(7, 4), row(7, 4)]],
  ['14-segment characters', [row(14, 3), row(14, 2)]],
  ['16-segment characters', [row(16, 3), row(16, 2)]],
  ['a half digit on one cell', [[{ style: 7, keys: [...'BC'], shared: [...'BC'] }, ...row(7, 3)]]],
  ['a half digit on two cells', [[{ style: 7, keys: [...'BC'] }, ...row(7, 3)]]],
  [
    "a clock's tens, with A, D, E and G on one cell",
    [[{ style: 7, keys: [...'ABCDEG'], shared: [...'ADEG'] }, ...row(7, 3)]],
  ],
  [
    'inner strokes that share a cell',
    [
      [
        { style: 14, shared: ['I', 'L'] },
        { style: 14, shared: ['G1', 'G2'] },
      ],
    ],
  ],
])('every stroke of %s is named, in many designs', (_, rows) => {
  for (const seed of [0, 1, 2, 3, 15, 17]) {
    const { truth, layout, suggestion } = named(rows, seed);
    const { strokes, ...score } = scoreStrokes(truth, layout);
    expect([score, suggestion], `seed ${seed}`).toEqual([{ named: strokes, wrong: [] }, undefined]);
  }
});

test.each([7, 14, 16])(
  'with a tenth of the strokes missing, none of style %i gets a wrong name',
  (style) => {
    const strokesIn = (layout) =>
      allElements(layout).flatMap(({ key, cell }) => (key && cell ? `${key} ${cell}` : []));
    for (const seed of [4, 6, 11, 16, 18]) {
      const { truth, layout } = named([row(style, 3), row(style, 3)], seed, 0.1);
      expect(strokesIn(truth)).toEqual(expect.arrayContaining(strokesIn(layout)));
      expect(strokesIn(layout).length).toBeGreaterThan(0.8 * strokesIn(truth).length);
    }
  },
);

test.each([
  [
    'a sign of several letters on one cell',
    {
      style: 16,
      keys: ['F', 'E', 'G1', 'I', 'L', 'G2', 'M', 'D2'],
      shared: ['F', 'E', 'G1', 'I', 'L', 'G2', 'M', 'D2'],
    },
    16,
  ],
  ['a minus sign', { style: 7, keys: ['G'] }, 7],
])('%s beside the characters is an icon', (_, sign, style) => {
  const { layout } = named([[sign, ...row(style, 2)]], 1);
  expect(
    layout.lines
      .flat()
      .map(({ kind }) => kind)
      .sort(),
  ).toEqual(['character', 'character', 'icon']);
});

/** Square dots at a pitch of 10, seen at a slant. `cellOf` gives `undefined` where there is none. */
function matrices(columns, rows, cellOf) {
  const spots = upTo(rows).flatMap((y) =>
    upTo(columns).flatMap((x) => {
      const cell = cellOf(x, y);
      const at = (dx, dy) => [
        10 * x + dx + 0.1 * (10 * y + dy),
        10 * y + dy - 0.15 * (10 * x + dx),
      ];
      const points = upTo(49).map((it) => at((it % 7) - 3, Math.floor(it / 7) - 3));
      return cell
        ? {
            cell,
            area: 49,
            centre: at(0, 0),
            points,
            rings: [[at(-4, -4), at(4, -4), at(4, 4), at(-4, 4)].flat()],
          }
        : [];
    }),
  );
  const { layout, warnings } = glassMapOf(
    { spots, frame: { segments: 40, backplanes: 18 }, warnings: [] },
    UPRIGHT,
  );
  return { parts: layout.lines.flat(), warnings };
}

test('a matrix whose columns run backwards and whose rows are interleaved lists its dots', () => {
  const cellOf = (x, y) => [[0, 3, 1, 4, 2][y], 9 - x];
  expect(matrices(6, 5, cellOf).parts).toMatchObject([
    { columns: 6, rows: 5, dots: upTo(5).map((y) => upTo(6).map((x) => cellOf(x, y))) },
  ]);
});

test('two swapped columns are kept, and not put in order', () => {
  const [{ dots }] = matrices(40, 18, (x, y) => [y, { 20: 21, 21: 20 }[x] ?? x]).parts;
  expect(dots[0].slice(19, 23)).toEqual([
    [0, 19],
    [0, 21],
    [0, 20],
    [0, 22],
  ]);
});

test('a dead column is filled in with a warning, but a gap between character blocks is not', () => {
  expect(matrices(11, 7, (x, y) => x !== 5 && [y + 1, x + 2])).toEqual({
    parts: [{ kind: 'matrix', name: 'Matrix 1', columns: 11, rows: 7, topLeft: [1, 2] }],
    warnings: [expect.stringContaining('S7')],
  });
  expect(matrices(11, 7, (x, y) => x !== 5 && [y, x < 5 ? x : x - 1])).toEqual({
    parts: [0, 5].map((left, index) => ({
      kind: 'matrix',
      name: `Matrix ${index + 1}`,
      columns: 5,
      rows: 7,
      topLeft: [0, left],
    })),
    warnings: [],
  });
});

test('a few icons in the row above a matrix stay icons', () => {
  const { parts } = matrices(12, 8, (x, y) => (y > 0 ? [y - 1, x] : x % 5 === 0 && [7, x]));
  expect(parts.map(({ kind, rows }) => rows ?? kind)).toEqual(['icon', 'icon', 'icon', 7]);
});
