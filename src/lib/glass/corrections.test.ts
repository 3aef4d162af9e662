import { expect, test } from 'vitest';
import { corrected, correctionProblem } from './corrections.ts';

const square = (cell, x) => ({ cell, rings: [[x, 0, x + 1, 0, x + 1, 1]] });
const digit = (name, cells) => ({ kind: 'character', name, style: 7, cells });
const icon = (name, cell) => ({ kind: 'icon', name, cell });
const LAYOUT = {
  name: 'Meter',
  lines: [[icon('T1', [0, 0]), digit('1', { A: [0, 1], B: [1, 1] })], [icon('T2', [0, 2])]],
  outlines: {
    width: 9,
    height: 1,
    matrices: [],
    shapes: [square([0, 0], 0), square([0, 1], 4), square([1, 1], 5), square([0, 2], 7)],
  },
};
const linesAfter = (cell, role) => corrected(LAYOUT, { cell, role }).lines;
const stroke = (character, key) => ({ kind: 'stroke', character, style: 7, key });

test('an icon is renamed, but not to nothing or to the name of another part', () => {
  expect(linesAfter([0, 2], { kind: 'icon', name: '°C' })[1]).toEqual([icon('°C', [0, 2])]);
  const problem = (name) =>
    correctionProblem(LAYOUT, { cell: [0, 2], role: { kind: 'icon', name } });
  expect(['T2', 'T1', '1', ''].map(problem)).toEqual([
    undefined,
    expect.stringContaining('"T1"'),
    expect.stringContaining('"1"'),
    'An icon needs a name.',
  ]);
});

test('a cell that loses its stroke to another becomes an icon', () => {
  expect(linesAfter([0, 2], stroke('1', 'A')).flat()).toEqual([
    icon('T1', [0, 0]),
    digit('1', { A: [0, 2], B: [1, 1] }),
    icon('T3', [0, 1]),
  ]);
});

test('a new character takes its place from the left', () => {
  expect(linesAfter([0, 0], stroke('2', 'B'))[0].map(({ name }) => name)).toEqual(['2', '1']);
});

test('a line goes with its last element, but the layout keeps one', () => {
  expect(linesAfter([0, 2], { kind: 'nothing' })).toHaveLength(1);
  expect(
    correctionProblem(
      { name: 'One', lines: [[icon('T1', [0, 0])]] },
      { cell: [0, 0], role: { kind: 'nothing' } },
    ),
  ).toContain('at least one');
});
