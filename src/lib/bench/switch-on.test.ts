/** After a reset that nobody has seen, nothing goes on until the chip has been set up again. */
import { describe, expect, test } from 'vitest';
import { expectWhollySetUp } from '../../../tests/support/module-checks.ts';
import { rig } from '../../../tests/support/rig.ts';
import { runScript, writeFields } from '../console/commands.ts';
import { parseScript } from '../console/pirate.ts';
import { withFields } from '../planning/settings.ts';

async function running(id, options) {
  const it = await rig(id, options);
  await it.startUp();
  await it.wait(100);
  const set = (fields) => it.bench.tune(withFields(it.bench.view.settings, fields));
  const byHand = (job) => it.bench.use(job, { updatesSettings: true });
  return { ...it, set, byHand };
}

test.each([
  ['PCA8530', { cascade: 2 }, (it) => it.set({ CPC: 4 })],
  ['PCA8530', { cascade: 2 }, (it) => it.setVlcd(6.9)],
  ['PCA8530', { settings: { fields: { TCE: 1 } } }, (it) => it.set({ TSC: 4, TSA: 4 })],
  ['PCA8530', { cascade: 2, ignoreAck: true }, (it) => it.set({ M: 6 })],
  ['PCA8539', {}, (it) => it.setVlcd(10.6)],
  ['PCA8536', {}, (it) => it.set({ INV: 1 })],
  ['PCA8534A', {}, (it) => it.set({ B: 1 })],
  ['PCF8553', { settings: { fields: { FF: 3 } } }, (it) => it.set({ B: 1 })],
])('a %s with %o starts afresh for %s', async (id, options, change) => {
  const it = await running(id, options);
  it.module.cyclePower();
  await change(it);
  expectWhollySetUp(it);
});

test('a chip that is as we left it is read, and not started again', async () => {
  const { sentBy, setVlcd } = await running('PCA8539', { vddVolts: 5 });
  expect(await sentBy(() => setVlcd(10.6))).toEqual(['00 05', '60 85 AD 9C', '00 05']);
});

test('a reset at any step of a start-up that is stepped through switches nothing on', async () => {
  const { length } = (await rig('PCA8530', { cascade: 2 })).bench.steps('start-up');
  // The reset flag is cleared in the fifth step, and the display goes on in the third from the end.
  for (let step = 5; step <= length - 3; step++) {
    const { bench, module, wait } = await rig('PCA8530', { cascade: 2 });
    const outcome = bench.start('start-up', 'step');
    for (await wait(400); bench.view.run.index < step; await wait(400)) bench.run.go('step');
    module.cyclePower();
    bench.run.go('all');
    expect([(await outcome).kind, ...module.hazards], `step ${step}`).toEqual(['failed']);
  }
});

test.each([
  ['the form', writeFields({ DE: 1 })],
  ['the console', runScript(parseScript('[0x70 0x00 0x39]', 'i2c'))],
])('display on from %s is refused after a reset', async (_, job) => {
  const { byHand, module, bench } = await running('PCA8530', { cascade: 2 });
  module.cyclePower();
  await expect(byHand(job)).rejects.toMatchObject({
    name: 'Refusal',
    message: expect.stringContaining('has reset'),
  });
  expect([bench.view.phase, ...module.hazards]).toEqual(['reset']);
});

describe.each([1, 2])('a reset of %i PCA8530', (cascade) => {
  test('is called a reset, and is the only finding, after a power-down too', async () => {
    const { bench, module, powerDown } = await running('PCA8530', { cascade });
    const rules = () => bench.view.findings.map(({ rule }) => rule);
    module.cyclePower();
    await bench.read();
    expect([bench.view.phase, bench.view.isPoweredDown, ...rules()]).toEqual([
      'reset',
      false,
      'unexpected-reset',
    ]);
    expect([await powerDown(), ...rules()]).toEqual([{ kind: 'done' }, 'unexpected-reset']);
  });
});

describe('a pump factor that is written by hand while the pump is off', () => {
  async function poweredDown() {
    const it = await running('PCA8539');
    await it.powerDown();
    return it;
  }

  // Code 0 doubles 3.3 V, and VLCD = 67 is 6.01 V (Tables 23 and 24).
  test('is named if it cannot make V_LCD, and is used once it can', async () => {
    const { bench, byHand, startUp, field } = await poweredDown();
    await byHand(writeFields({ CPC: 0 }));
    expect(bench.view.leftOut).toMatch(/will not use CPC=0.*at most 2 × 3.30 V/);
    await byHand(writeFields({ VLCD: 67 }));
    expect(bench.view.leftOut).toBeUndefined();
    await startUp();
    expect([field('CPC'), field('VLCD')]).toEqual([0, 67]);
  });

  test('stays when a lower V_LCD would have a smaller one chosen', async () => {
    const { byHand, startUp, field } = await poweredDown();
    await byHand(writeFields({ CPC: 1 }));
    await byHand(writeFields({ VLCD: 67 }));
    await startUp();
    expect(field('CPC')).toBe(1);
  });

  test('does not take the fields that were sent with it out too', async () => {
    const { byHand, startUp, field } = await poweredDown();
    await byHand(writeFields({ CPC: 0, FF: 9 }));
    await startUp();
    expect([field('CPC'), field('FF')]).toEqual([1, 9]);
  });
});
