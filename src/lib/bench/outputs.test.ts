import { expect, test, vi } from 'vitest';
import { rig } from '../../../tests/support/rig.ts';
import { parseScript } from '../console/pirate.ts';
import { withFields } from '../planning/settings.ts';
import { runScript, writeFields } from '../console/commands.ts';

test('no route makes an output of a pin that goes to the glass', async () => {
  const glass = {
    layout: { name: 'Lamp', lines: [[{ kind: 'icon', name: 'lamp', cell: [0, 1] }]] },
  };
  const { bench, startUp, sentBy } = await rig('PCA8536', { glass });
  await startUp();
  for (const attempt of [
    () => bench.tune(withFields(bench.view.settings, { GPM1: 3 })),
    () => bench.use(writeFields({ GPM1: 2 }), { updatesSettings: true }),
    () =>
      bench.use(runScript(parseScript('[0x70 0x00 0xC8 0xC0]', 'i2c')), { updatesSettings: true }),
    () => rig('PCA8536', { glass, settings: { fields: { GPM1: 2 } } }),
  ]) {
    expect(await sentBy(() => expect(attempt()).rejects.toThrow('GP1 to the glass'))).toEqual([]);
  }
  expect(await sentBy(() => bench.tune(withFields(bench.view.settings, { GPM0: 2 })))).toEqual([
    '00 C2',
  ]);
});

// §8.1.4.3 and Table 24.
test.each([
  ['its static level, by default', { fields: { GPM0: 3, GPO0: 1, GPM4: 2 } }, '00 61 68'],
  [
    'the level that was chosen',
    { fields: { GPM0: 2, GPO0: 1 }, restingLevels: { GP0: 0, GP4: 1 } },
    '00 60 6A',
  ],
])('in power-down an output rests at %s', async (_, settings, levels) => {
  const { startUp, powerDown, sentBy } = await rig('PCA8536', { settings });
  await startUp();
  expect(await sentBy(powerDown)).toEqual(['00 50', levels, '00 52']);
});

test("a new resting level reaches the bridge's dead-man switch", async () => {
  const { bench, adapter, startUp } = await rig('PCA8536', { emulator: { adapter: 'bridge-5v' } });
  await startUp();
  const arm = vi.spyOn(adapter, 'arm');
  await bench.tune({ ...bench.view.settings, restingLevels: { GP2: 1 } });
  expect(arm.mock.lastCall[0]).toContainEqual(
    expect.objectContaining({ write: Uint8Array.of(0x00, 0x64, 0x68) }),
  );
});
