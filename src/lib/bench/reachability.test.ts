/** Any two settings that each start up can be reached from one another, within the limits. */
import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { rig } from '../../../tests/support/rig.ts';
import { SEEDED } from '../../../tests/support/traffic.ts';
import { findChip } from '../chips/registry.ts';
import { choices } from '../model/fields.ts';
import { defaultSetup } from '../planning/defaults.ts';
import { refusalOf } from '../planning/settings-checks.ts';
import { drivenFields, withFields } from '../planning/settings.ts';
import { targetFields } from '../planning/target.ts';

test('V_LCD comes down while steep slopes come on, under a tight limit', async () => {
  const { bench, startUp, sentBy, field } = await rig('PCA8539', { maxVlcdVolts: 9.1 });
  await startUp();
  const set = (fields) => bench.tune(withFields(bench.view.settings, fields));
  expect(await sentBy(() => set({ VLCD: 120, TCE: 1, TSA: 3, TSB: 3 }))).toEqual([
    '60 0B 13 A7 98 05',
  ]);
  await set({ FF: 9 });
  expect(['VLCD', 'TCE', 'FF'].map(field)).toEqual([120, 1, 9]);
});

test('settings that only the interlock refuses are not kept either', async () => {
  const { bench, startUp, sentBy, field } = await rig('PCA8536', { clock: 'external' });
  await startUp();
  const before = bench.view.settings;
  await bench.use(async (link) => link.taskDone('stop-clock'));
  const refused = () => expect(bench.tune(withFields(before, { M: 2 }))).rejects.toThrow('clock');
  expect(await sentBy(refused)).toEqual([]);
  expect(bench.view).toMatchObject({ settings: before, problem: undefined });
  await bench.tune(withFields(bench.view.settings, { FD: 3 }));
  expect([field('M'), field('FD')]).toEqual([0, 3]);
});

/** PCA8539 equation 3 and Tables 28 and 29, at each corner of the curve. */
function peakOfPca8539(field) {
  const factors = [0, -0.125, -0.25, -0.5, -1.25, 0.125, 0.25, 0.5];
  const [a, b, c, d] = ['TSA', 'TSB', 'TSC', 'TSD'].map((it) => factors[field(it)]);
  const offsets = field('TCE') ? [0, -48 * b, -48 * b - 48 * a, 47 * c, 47 * c + 88 * d] : [0];
  return 4 + 0.03 * (field('VLCD') + Math.max(...offsets));
}

test.each([
  ['PCA8539', {}, 300],
  ['PCA8539', { vddVolts: 5 }, 150],
  ['PCA8530', {}, 150],
  ['PCA8530', { cascade: 2, vdd2Volts: 4.5 }, 40],
  ['PCA8530', { ignoreAck: true }, 20],
  ['PCA8538', {}, 40],
  ['PCA8536', { clock: 'external' }, 40],
  ['PCA8546', {}, 20],
  ['PCA8534A', {}, 20],
])('a %s with %o goes from any settings to any others', async (id, wishes, numRuns) => {
  const chip = findChip(id);
  const setup = {
    ...defaultSetup(chip),
    ...wishes,
    maxVlcdVolts: Math.min(9.1, chip.vlcdVolts.max),
  };
  const codes = (symbol) => fc.constantFrom(...choices(chip, symbol).map(({ code }) => code));
  const symbols = Object.keys(chip.defaults).filter((it) => !(it in drivenFields(chip, setup)));
  const anySettings = fc
    .record({
      vlcdVolts: fc.integer({ min: 330, max: 910 }).map((it) => it / 100),
      fields: fc.record(
        Object.fromEntries(
          [...symbols, ...(chip.pump ? ['CPC'] : [])].map((it) => [it, codes(it)]),
        ),
        { requiredKeys: symbols, noNullPrototype: true },
      ),
    })
    .map((it) => (chip.pump && it.fields.TME ? withFields(it, { TCE: 1 }) : it))
    .filter((it) => !refusalOf(chip, setup, it));

  const { bench, module, field, startUp } = await rig(id, {
    ...wishes,
    maxVlcdVolts: setup.maxVlcdVolts,
  });
  await startUp();
  const peaks = [];
  if (id === 'PCA8539') {
    const receive = module.receive.bind(module);
    vi.spyOn(module, 'receive').mockImplementation((byte) => {
      const ack = receive(byte);
      peaks.push(peakOfPca8539(field));
      return ack;
    });
  }
  await fc.assert(
    fc.asyncProperty(anySettings, async (settings) => {
      await bench.tune(settings);
      expect(module.view().state.registers.knownFields()).toMatchObject(
        targetFields(chip, setup, settings),
      );
      expect(Math.max(0, ...peaks.splice(0))).toBeLessThanOrEqual(9.1 + 1e-9);
    }),
    { ...SEEDED, numRuns },
  );
  expect([bench.view.phase, ...module.hazards]).toEqual(['running']);
  expect(module.view().peakVolts).toBeLessThanOrEqual(setup.maxVlcdVolts);
});
