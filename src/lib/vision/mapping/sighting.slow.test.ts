import { beforeAll, describe, expect, test } from 'vitest';
import {
  DIGITS,
  dotGlass,
  mappingRun,
  MIXED,
  rigFor,
  scoreCells,
  scoreStrokes,
} from '../../../../tests/support/camera-rig.ts';
import { pointsOf, boxAround } from '../../glass/outlines.ts';
import { isSameCell } from '../../glass/picture.ts';
import { HARSH_SCENE } from '../../sim/camera/scene.ts';
import { glassMapOf } from '../naming/layout.ts';
import { UPRIGHT } from '../naming/orientation.ts';
import { PoorRun } from './run.ts';
import { sightingOf } from './sighting.ts';

async function mapped(glass, options) {
  const rig = rigFor(glass, options);
  const run = await mappingRun(rig);
  const sighting = sightingOf(run);
  return { run, sighting, cells: scoreCells(rig, sighting), ...glassMapOf(sighting, UPRIGHT) };
}

test.each([
  ['typical', {}],
  ['harsh', HARSH_SCENE],
  ['negative', { isNegative: true }],
])('408 cells of every kind are found and named in a %s scene', async (name, scene) => {
  const { cells, layout, warnings, suggestion, sighting } = await mapped(MIXED, { scene });
  expect(cells).toEqual({ cells: 408, right: 408, misplaced: 0 });
  expect(scoreStrokes(MIXED.layout, layout)).toEqual({ strokes: 400, named: 400, wrong: [] });
  expect([warnings, suggestion, sighting.isNegative]).toEqual([[], undefined, name === 'negative']);
});

test('1,800 dots are one matrix, seen from the front', async () => {
  const { cells, layout } = await mapped(dotGlass());
  expect(cells).toEqual({ cells: 1800, right: 1800, misplaced: 0 });
  expect(layout.lines).toEqual([
    [{ kind: 'matrix', name: 'Matrix 1', columns: 100, rows: 18, topLeft: [0, 0] }],
  ]);
  // The virtual dots are 1.2 times as tall as they are wide.
  const [, , width, height] = layout.outlines.matrices[0].box;
  expect(height / 18 / (width / 100)).toBeCloseTo(1.2, 1);
});

const PAIRS = [
  [3, 4],
  [10, 11],
  [20, 27],
];
const joined = (join) => (picture) => (segment, backplane) => {
  const pair = PAIRS.find((it) => it.includes(segment));
  return pair ? join(...pair.map((it) => picture(it, backplane))) : picture(segment, backplane);
};

test.each([
  ['meet in the middle', { faults: PAIRS.map((pins) => ({ kind: 'shorted-segments', pins })) }],
  ['light if either would', { alter: joined((a, b) => a || b) }],
  ['light only if both would', { alter: joined((a, b) => a && b) }],
])('shorted pins that %s are left out and named, and misplace nothing', async (_, options) => {
  const { cells, warnings } = await mapped(MIXED, options);
  expect(cells).toEqual({ cells: 408, right: 408 - 6 * 4, misplaced: 0 });
  expect(warnings).toEqual([expect.stringContaining('S3, S4, S10, S11, S20 and S27')]);
});

test('a matrix that fills the picture is not taken for a change of light', async () => {
  const { cells } = await mapped(dotGlass(30, 18), {
    scene: { share: 1.12, turnDegrees: 0, keystone: 0 },
  });
  expect(cells).toEqual({ cells: 540, right: 540, misplaced: 0 });
});

test.each([
  ['too small', dotGlass(), { scene: { share: 0.3 } }, 'too small in the picture'],
  ['out of focus', dotGlass(), { scene: { blurPixels: 3 } }, 'out of focus'],
  [
    'shorted on two backplanes',
    MIXED,
    { faults: [{ kind: 'shorted-backplanes', pins: [1, 2] }] },
    'BP1 and BP2',
  ],
])('a glass that is %s is refused with that cause', async (_, glass, options, cause) => {
  await expect(mapped(glass, options)).rejects.toThrow(cause);
});

describe('a run of eight digits', () => {
  let run, layout;
  beforeAll(async () => ({ run, layout } = await mapped(DIGITS)));
  const withPhotos = (change) => ({
    ...run,
    coded: run.coded.map((it, index) => ({ ...it, photo: change(index, it.photo) })),
  });
  const edited = (photo, levelAt) => ({
    ...photo,
    data: photo.data.map((_, at) => levelAt(at % photo.width, Math.floor(at / photo.width))),
  });
  const level = ({ data, width }, x, y) => data[y * width + x] ?? 0;

  test('keeps real outlines: the digits stand level, and are of one size', () => {
    const boxes = layout.lines[1].map(({ cells }) => {
      const own = layout.outlines.shapes.filter(({ cell }) =>
        [cells.A, cells.D].some((it) => isSameCell(it, cell)),
      );
      return boxAround(own.flatMap(({ rings }) => rings.flatMap(pointsOf)));
    });
    expect(boxes).toHaveLength(8);
    for (const [, top, , height] of boxes) {
      expect(Math.abs(top - boxes[0][1])).toBeLessThan(0.06 * height);
      expect(height / boxes[0][3]).toBeCloseTo(1, 1);
    }
  });

  test('survives a knock of 14 pixels', () => {
    const knocked = withPhotos((index, it) =>
      index < 5 ? it : edited(it, (x, y) => level(it, x + 12, y - 7)),
    );
    expect(
      scoreStrokes(
        DIGITS.layout,
        glassMapOf(sightingOf({ ...knocked, checks: [] }), UPRIGHT).layout,
      ).named,
    ).toBe(64);
  });

  test.each([
    ['a stale picture', (index) => run.coded[index === 5 ? 4 : index].photo, 'Pictures 06 and 07'],
    [
      'two swapped pictures',
      (index) => run.coded[{ 2: 7, 7: 2 }[index] ?? index].photo,
      'Pictures 04 and 09',
    ],
    [
      'pictures in reverse',
      (index) => run.coded.at(-1 - index).photo,
      'matches no segment and backplane',
    ],
    [
      'a hand in a picture',
      (index, it) => (index === 4 ? edited(it, (x, y) => (x < 230 ? 70 : level(it, x, y))) : it),
      'Picture 06',
    ],
  ])('is refused with %s', (_, change, cause) => {
    expect(() => sightingOf({ ...withPhotos(change), checks: [] })).toThrow(cause);
  });

  test('is refused if the blank and the all-on picture are swapped, or the same', () => {
    expect(() => sightingOf({ ...run, blank: run.allOn, allOn: run.blank })).toThrow(PoorRun);
    expect(() => sightingOf({ ...run, allOn: run.blank })).toThrow('look the same');
  });

  test('is refused if fresh patterns contradict it', () => {
    const checks = run.checks.map((it, index) => ({ ...it, photo: run.checks[1 - index].photo }));
    expect(() => sightingOf({ ...run, checks })).toThrow('did not light as predicted');
  });

  const turned = ({ width, height, ...photo }, isSideways, from) =>
    edited(
      { ...photo, width: isSideways ? height : width, height: isSideways ? width : height },
      (x, y) => level({ ...photo, width }, ...from(x, y, width - 1, height - 1)),
    );
  test.each([
    [{ up: 'bottom', isMirrored: false }, false, (x, y, right, bottom) => [right - x, bottom - y]],
    [{ up: 'right', isMirrored: false }, true, (x, y, _, bottom) => [y, bottom - x]],
    [{ up: 'left', isMirrored: false }, true, (x, y, right) => [right - y, x]],
    [{ up: 'top', isMirrored: true }, false, (x, y, right) => [right - x, y]],
  ])(
    'taken as %j is noticed, and named rightly once that is said',
    (orientation, isSideways, from) => {
      const turn = (photo) => turned(photo, isSideways, from);
      const sighting = sightingOf({
        ...withPhotos((_, it) => turn(it)),
        blank: turn(run.blank),
        allOn: turn(run.allOn),
        checks: [],
      });
      expect(glassMapOf(sighting, UPRIGHT).suggestion).toEqual(orientation);
      const { layout, suggestion } = glassMapOf(sighting, orientation);
      expect([scoreStrokes(DIGITS.layout, layout).named, suggestion]).toEqual([64, undefined]);
    },
  );
});
