import { beforeAll, describe, expect, test } from 'vitest';
import {
  dotGlass,
  inspector,
  mappingRun,
  MIXED,
  rigFor,
} from '../../../../tests/support/camera-rig.ts';
import { goodUnitOf } from './good-unit.ts';

describe.each([
  ['segment glass', MIXED],
  ['a dot matrix', dotGlass(60, 18)],
])('%s', (_, glass) => {
  let inspect;
  beforeAll(async () => (inspect = await inspector(glass)));

  test('passes in other light, and shifted and turned in its jig', async () => {
    expect((await inspect(2)).sentences).toEqual([]);
  });

  test('has its faulty elements found and classed', async () => {
    const faults = [
      { kind: 'dead', cell: [0, 7] },
      { kind: 'stuck', cell: [1, 25] },
      { kind: 'weak', cell: [3, 44] },
    ];
    expect((await inspect(3, { faults })).sentences.sort()).toEqual([
      'BP0 S7 is dead.',
      'BP1 S25 is stuck on.',
      'BP3 S44 is weak.',
    ]);
  });

  test('has faults of whole lines named by their pins', async () => {
    const faults = [
      ...[
        [3, 4],
        [10, 11],
        [20, 27],
      ].map((pins) => ({ kind: 'shorted-segments', pins })),
      { kind: 'open-segment', pin: 33 },
    ];
    expect((await inspect(4, { faults })).sentences.sort()).toEqual([
      'S10 and S11 are shorted together.',
      'S20 and S27 are shorted together.',
      'S3 and S4 are shorted together.',
      'S33 is open: none of its elements lights.',
    ]);
    expect(
      (await inspect(5, { faults: [{ kind: 'shorted-backplanes', pins: [1, 2] }] })).sentences,
    ).toEqual(['BP1 and BP2 are shorted together.']);
  });

  test('fails as a whole if nothing lights, or if all is faint', async () => {
    expect((await inspect(6, { volts: 0 })).sentences).toEqual([
      expect.stringContaining('No element lights'),
    ]);
    expect((await inspect(7, { scene: { darkness: 0.4 } })).sentences).toEqual([
      expect.stringContaining('fainter than the good unit'),
    ]);
  });

  test('fails as a whole if its unlit elements show', async () => {
    const volts = glass.volts * (glass === MIXED ? 1.33 : 1.12);
    expect((await inspect(10, { volts })).sentences).toEqual([
      expect.stringContaining('Unlit elements show'),
    ]);
  });

  test('gets no verdict with a hand in one picture, or from a camera that has moved', async () => {
    const spoil = (photo, { pictures }) =>
      pictures === 8
        ? { ...photo, data: photo.data.map((it, at) => (at % 640 < 170 ? 30 : it)) }
        : photo;
    await expect(inspect(8, { spoil })).rejects.toThrow('Picture 07 was disturbed');
    await expect(inspect(9, { scene: { share: 0.65 } })).rejects.toThrow('the camera has moved');
  });
});

test('a unit with shorted pins is refused as the good one', async () => {
  const run = await mappingRun(
    rigFor(MIXED, { faults: [{ kind: 'shorted-segments', pins: [17, 18] }] }),
  );
  expect(() => goodUnitOf(run)).toThrow(/cannot be the good unit.*S17 and S18/);
});
