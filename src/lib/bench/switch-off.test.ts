import { describe, expect, test } from 'vitest';
import { goDeaf } from '../../../tests/support/deaf-module.ts';
import { rig } from '../../../tests/support/rig.ts';
import { writeFields } from '../console/commands.ts';

// §8.1.4.4 and Table 9: E does not touch the outputs, and PWM stops only with PD.
describe("a PCA8536's backlight rests", () => {
  const settings = { fields: { GPM0: 3, PWM0: 100, GPM1: 2, GPO1: 1 }, restingLevels: { GP1: 0 } };
  const outputs = ({ field }) => ['PD', 'GPO0', 'GPO1'].map(field);

  test('after an abort', async () => {
    const it = await rig('PCA8536', { settings });
    const outcome = it.bench.start('start-up', 'step');
    for (await it.wait(100); it.field('GPO1') === 0; await it.wait(100)) {
      it.operator.agree();
      it.bench.run.go('step');
    }
    await it.session.abort();
    expect([(await outcome).safety, ...outputs(it)]).toEqual(['sent', 1, 0, 0]);
  });

  test.each([0, 1, 2])('after a NACK at transfer %i of a power-down', async (at) => {
    const it = await rig('PCA8536', { settings });
    await it.startUp();
    const { address } = it.module;
    let seen = 0;
    it.module.address = (...args) => seen++ !== at && address.apply(it.module, args);
    expect([(await it.powerDown()).safety, ...outputs(it)]).toEqual(['sent', 1, 0, 0]);
  });
});

test('a module counts as powered down only after the whole sequence, and until it is written to', async () => {
  const { bench, session, startUp, powerDown, wait } = await rig('PCA8539');
  const state = () => [bench.view.phase, bench.view.isPoweredDown];
  void startUp();
  await wait(100);
  await session.abort();
  expect(state()).toEqual(['off', false]);
  await powerDown();
  expect(state()).toEqual(['off', true]);
  await bench.use(writeFields({ TME: 1 }), { updatesSettings: true });
  expect(state()).toEqual(['off', false]);
});

describe('while the chip does not answer', () => {
  async function deafFor(ms, options) {
    const it = await rig('PCA8539', options);
    await it.startUp();
    goDeaf(it, ms);
    return it;
  }

  test('switching off is tried for some seconds, and says so', async () => {
    const { powerDown, wait, field, announced, records } = await deafFor(3500);
    const outcome = powerDown();
    await wait(1000);
    expect([announced().switchOffTrouble, field('D')]).toEqual(['retrying', 1]);
    expect([(await outcome).safety, field('D'), field('CPE')]).toEqual(['confirmed', 0, 0]);
    expect(records.filter(({ text }) => text?.includes('Trying again'))).toHaveLength(1);
  });

  test('it gives up after five', async () => {
    const { powerDown, clock } = await deafFor(Infinity);
    expect((await powerDown()).safety).toBe('failed');
    expect(clock.nowUs() / 1e6).toBeCloseTo(5.5, 0);
  });

  test('RST, where it is wired, is not kept for the end', async () => {
    const { powerDown, wait, field } = await deafFor(Infinity, { controlPins: true });
    const outcome = powerDown();
    await wait(200);
    expect(field('D')).toBe(0);
    await outcome;
  });
});

test('a start-up that finds no chip says so at once', async () => {
  const { startUp, clock } = await rig('PCA8539', { hardware: { address: 0x3b } });
  expect((await startUp()).safety).toBe('unreached');
  expect(clock.nowUs()).toBeLessThan(100_000);
});
