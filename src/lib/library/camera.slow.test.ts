import { expect, onTestFinished, test } from 'vitest';
import { DIGITS } from '../../../tests/support/camera-rig.ts';
import { runningRig } from '../../../tests/support/procedure-rig.ts';
import { liquidFor } from '../glass/optics.ts';
import { moduleCells } from '../model/visible-cells.ts';
import { artworkOf } from '../sim/camera/artwork.ts';
import { VirtualCamera } from '../sim/camera/camera.ts';
import { shadesOf } from '../sim/camera/faulty-glass.ts';
import { TYPICAL_SCENE } from '../sim/camera/scene.ts';
import { connectionTo } from './connection.ts';

const BEST_VOLTS = 4.5;

/** A camera that sees what the virtual module drives, and fills one buffer again and again. */
function aimedAt({ chip, module, clock, wait }, faults) {
  const scene = { ...TYPICAL_SCENE, width: 480, height: 270 };
  const camera = new VirtualCamera(artworkOf(DIGITS.layout), scene);
  let stopFollowing;
  (function follow(atMs = clock.nowUs() / 1000) {
    const { state, vlcdVolts } = module.view();
    const drive = chip.display.drive(state.registers);
    const cells = moduleCells(chip, state, false);
    const picture = (segment, backplane) => cells[backplane]?.[segment] === 1;
    camera.drive(
      atMs,
      shadesOf({ picture, drive, vlcdVolts }, liquidFor(drive, BEST_VOLTS), faults),
    );
    stopFollowing = clock.after(30, follow);
  })(-60_000);
  onTestFinished(() => stopFollowing());
  const data = new Uint8Array(scene.width * scene.height);
  return async () => {
    await wait(33);
    data.set(camera.frameAt(clock.nowUs() / 1000).data);
    return { width: scene.width, height: scene.height, data };
  };
}

test('a script finds the contrast, records a good unit, and inspects two others', async () => {
  const it = await runningRig('PCA8530', {
    policy: 'library',
    settings: { vlcdVolts: 4.9 },
    glass: { layout: DIGITS.layout },
  });
  const lcd = connectionTo(it.session, {});
  const faults = [];
  const camera = aimedAt(it, faults);

  const best = await lcd.findContrast(camera);
  expect(best).toEqual({ vlcdVolts: expect.any(Number), isAtLimit: false });
  expect(Math.abs(best.vlcdVolts - BEST_VOLTS)).toBeLessThan(0.15);

  const goodUnit = JSON.parse(JSON.stringify(await lcd.recordGoodUnit(camera)));
  // Eight digits of seven strokes and a point, and eight icons.
  expect(goodUnit).toMatchObject({ elements: 72, warnings: [] });
  expect(await lcd.inspect(camera, goodUnit)).toEqual({ hasPassed: true, faults: [] });
  faults.push({ kind: 'open-backplane', pin: 2 });
  expect(await lcd.inspect(camera, goodUnit)).toEqual({
    hasPassed: false,
    faults: ['BP2 is open: none of its elements lights.'],
  });

  expect(it.onChip().cells).toBe(it.before.cells);
  expect(it.module.view().vlcdVolts).toBeCloseTo(best.vlcdVolts, 1);
  expect([...it.module.hazards]).toEqual([]);
});
