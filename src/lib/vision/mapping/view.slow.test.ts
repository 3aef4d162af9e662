import { expect, test } from 'vitest';
import { DIGITS, dotGlass, rigFor } from '../../../../tests/support/camera-rig.ts';
import { blink } from '../../procedures/camera/blink.ts';
import { boxAround } from '../../glass/outlines.ts';
import { changesIn } from '../image/changes.ts';
import { glareIn, viewOf, viewProblems } from './view.ts';
import { hasMoved, isMoving } from '../image/watch.ts';

async function seen(glass, scene) {
  const rig = rigFor(glass, { scene });
  const { blank, allOn } = await blink(rig, rig.start);
  const view = viewOf(changesIn(blank, allOn, []), glass.frame);
  return { rig, blank, allOn, view, hints: viewProblems(view, glareIn(view, blank).isHarmful) };
}

test('the outline lies around the elements, and a good view gets no hint', async () => {
  const { rig, view, hints } = await seen(DIGITS, {});
  const pixels = rig.camera.stillLife.electrodes.flatMap(({ coverage }) => [...coverage.keys()]);
  const truth = boxAround(pixels.map((it) => [it % 640, Math.floor(it / 640)]));
  boxAround(view.outline).forEach((it, side) => expect(Math.abs(it - truth[side])).toBeLessThan(8));
  expect(hints).toEqual([]);
});

test.each([
  ['too small', dotGlass(), { share: 0.5 }],
  ['out of focus', DIGITS, { blurPixels: 4 }],
  ['Glare', DIGITS, { glare: 4 }],
  ['edge of the picture', DIGITS, { shift: [130, 0] }],
  ['contrast is too low', DIGITS, { darkness: 0.25, noiseLevels: 8 }],
])('the hint "%s" is given, and no other', async (hint, glass, scene) => {
  expect((await seen(glass, scene)).hints).toEqual([expect.stringContaining(hint)]);
});

test('a shifted picture counts as movement, and another pattern does not', async () => {
  const { blank, allOn } = await seen(DIGITS, {});
  const shifted = (pixels) => ({
    ...blank,
    data: blank.data.map((_, at) => blank.data[at + pixels] ?? 0),
  });
  expect(
    [allOn, shifted(5), shifted(20)].map((it) => [isMoving(blank, it), hasMoved(blank, it)]),
  ).toEqual([
    [false, false],
    [true, false],
    [true, true],
  ]);
});
