import { expect, test } from 'vitest';
import { DIGITS, mappingRun, rigFor, scoreCells } from '../../../../tests/support/camera-rig.ts';
import { sightingOf } from '../../vision/mapping/sighting.ts';
import { blink } from './blink.ts';

const SMALL = { width: 480, height: 270 };

test.each([
  [200, 100],
  [70, 400],
  [8000, 100],
])(
  'a liquid of %i ms behind a camera that lags by %i ms is waited for, but not for long',
  async (responseMs, latencyMs) => {
    const rig = rigFor(DIGITS, { scene: { ...SMALL, responseMs, latencyMs } });
    const { waitMs } = await blink(rig, rig.start);
    expect(waitMs).toBeGreaterThan(0.85 * (responseMs + latencyMs));
    expect(waitMs).toBeLessThan(1.5 * (responseMs + latencyMs));
  },
);

test('a glass that shows all its elements already is timed too', async () => {
  const rig = rigFor(DIGITS, { scene: SMALL });
  const wired = DIGITS.layout.lines
    .flat()
    .flatMap((it) => (it.cell ? [it.cell] : Object.values(it.cells)));
  const shown = rig.start.shown.map((_, at) =>
    wired.some(([backplane, segment]) => backplane * 40 + segment === at),
  );
  await rig.photograph((await rig.show(shown)) + 2000);
  expect((await blink(rig, { ...rig.start, shown })).waitMs).toBeGreaterThan(300);
});

test('a glass that is off does not blink', async () => {
  const rig = rigFor(DIGITS, { scene: SMALL, volts: 0 });
  expect(await blink(rig, rig.start)).toBeUndefined();
});

test('a frame that was held back is taken again', async () => {
  let last;
  let isHeld = true;
  const spoil = (photo, { pictures }) => {
    if (pictures !== 7 || !isHeld) return (last = photo);
    isHeld = false;
    return last;
  };
  const rig = rigFor(DIGITS, { scene: SMALL, spoil });
  expect(scoreCells(rig, sightingOf(await mappingRun(rig)))).toEqual({
    cells: 72,
    right: 72,
    misplaced: 0,
  });
  expect(isHeld).toBe(false);
});

test('under a blue backlight, the one colour that changes is used', async () => {
  const spoil = ({ data, ...size }) => ({
    ...size,
    channels: 4,
    data: new Uint8Array(4 * data.length).map((_, at) => [0, data[at >> 2], 255, 255][at % 4]),
  });
  const rig = rigFor(DIGITS, { scene: SMALL, spoil });
  expect((await blink(rig, rig.start)).mix).toEqual([0, 1, 0]);
});

test.each([130, 170, 250])('a glass that was changed %i ms before is timed too', async (ms) => {
  const rig = rigFor(DIGITS, { scene: SMALL });
  const shown = rig.start.shown.map(() => 1);
  await rig.photograph((await rig.show(shown)) + ms - 66);
  expect((await blink(rig, { ...rig.start, shown })).waitMs).toBeGreaterThan(280);
});

test('a glass that has just been blanked is timed too, by a camera with few frames', async () => {
  const rig = rigFor(DIGITS, { scene: SMALL });
  const blank = rig.start.shown.map(() => 0);
  await rig.photograph((await rig.show(blank.map(() => 1))) + 2000);
  let lastMs = (await rig.show(blank)) - 300;
  const slowRig = {
    ...rig,
    async photograph(notBeforeMs) {
      const frame = await rig.photograph(Math.max(notBeforeMs, lastMs + 300));
      lastMs = frame.atMs;
      return frame;
    },
  };
  expect((await blink(slowRig, { ...rig.start, shown: blank })).waitMs).toBeGreaterThan(280);
});
