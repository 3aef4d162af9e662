import { describe, expect, test, vi } from 'vitest';
import { rig } from '../../../tests/support/rig.ts';
import { ramRows } from '../model/ram.ts';
import { describeSafety } from './safety-report.ts';
import { scan } from './scan.ts';

const SOURCES = ['internal', 'external'];
const COMBINATIONS = ['i2c', 'spi'].flatMap((bus) =>
  SOURCES.flatMap((supply) => SOURCES.map((clock) => ({ bus, supply, clock }))),
);

describe.each([
  ['PCA8539', 'D', 8],
  ['PCA8530', 'DE', 6],
])('%s', (id, display, volts) => {
  test.each(COMBINATIONS)('lights and powers down with %o', async (setup) => {
    for (const controlPins of [false, true]) {
      const { chip, bench, module, field, startUp, powerDown } = await rig(id, {
        ...setup,
        controlPins,
      });
      for (let round = 0; round < 2; round++) {
        expect(await startUp()).toEqual({ kind: 'done' });
        const lit = module.view();
        expect(lit.driven).toBe(true);
        expect(lit.vlcdVolts).toBeCloseTo(volts, 1);
        expect(ramRows(chip, lit.state)[1]).toMatch(/^(01)+$/);
        expect(ramRows(chip, bench.view.state)).toEqual(ramRows(chip, lit.state));

        expect(await powerDown()).toEqual({ kind: 'done' });
        expect([field(display), field('CPE'), bench.view.mayBeOn]).toEqual([0, 0, false]);
        expect([bench.view.findings, [...module.hazards]]).toEqual([[], []]);
      }
    }
  });

  test.each([{ ignoreAck: true }, { bus: 'spi', reads: 'none' }])(
    'with %o it reads nothing, and gives the pump its time',
    async (setup) => {
      const { module, records, startUp } = await rig(id, setup);
      expect(await startUp()).toEqual({ kind: 'done' });
      expect(records.filter(({ read }) => read?.length)).toEqual([]);
      expect(module.view().vlcdVolts).toBeCloseTo(volts, 1);
    },
  );

  test.each(['i2c', 'spi'])(
    'a dummy byte on %s fails safely until it is allowed for',
    async (bus) => {
      const unaware = await rig(id, { bus, hardware: { reads: 'after-dummy' } });
      expect(await unaware.startUp()).toMatchObject({ kind: 'failed' });
      expect(unaware.module.view().peakVolts).toBe(0);
      expect(await (await rig(id, { bus, reads: 'after-dummy' })).startUp()).toEqual({
        kind: 'done',
      });
    },
  );

  test('a pump that never gets there ends at the deadline, with everything off', async () => {
    const { startUp, field, clock } = await rig(id, { vddVolts: 5, hardware: { vddVolts: 2.5 } });
    const outcome = await startUp();
    expect(outcome).toMatchObject({ kind: 'failed', safety: 'confirmed' });
    expect(outcome.error.message).toMatch(/after 2000 ms: Pump ready/);
    expect([field(display), field('CPE')]).toEqual([0, 0]);
    expect(clock.nowUs()).toBeLessThan(2_400_000);
  });

  test('an abort at any step leaves display and pump off', async () => {
    const length = (await rig(id)).bench.steps('start-up').length;
    for (let done = 1; done < length; done++) {
      const { bench, field, wait } = await rig(id);
      const outcome = bench.start('start-up', 'step');
      for (let step = 1; step <= done; step++) {
        await wait(400);
        expect(bench.view.run).toMatchObject({ index: step, waitingFor: 'go' });
        if (step < done) bench.run.go('step');
      }
      bench.run.abort();
      expect(await outcome).toEqual({ kind: 'aborted', safety: 'confirmed' });
      expect([field(display), field('CPE'), bench.view.phase]).toEqual([0, 0, 'off']);
    }
  });

  test('a lost reply at any batch leaves display and pump off', async () => {
    for (let batch = 0; ; batch++) {
      const { adapter, device, startUp, field } = await rig(id);
      const run = adapter.run.bind(adapter);
      let count = 0;
      vi.spyOn(adapter, 'run').mockImplementation((ops) => {
        if (count++ === batch) device.delayReply(Infinity);
        return run(ops);
      });
      const outcome = await startUp();
      if (count <= batch) return expect(batch).toBeGreaterThan(10);
      expect(outcome).toMatchObject({ kind: 'failed', safety: 'confirmed' });
      expect([field(display), field('CPE')]).toEqual([0, 0]);
    }
  });
});

test('the PCA8539 starts with these bytes', async () => {
  const { startUp, sentBy } = await rig('PCA8539', { vddVolts: 5, settings: { vlcdVolts: 8.02 } });
  const sent = (await sentBy(startUp)).filter((bytes) => bytes !== '00 05');
  expect(sent.map((bytes) => (bytes.length > 50 ? bytes.slice(0, 14) : bytes))).toEqual([
    ...['00 01', '00 02', '80 1F 80 20 80 04 80 50 40 2A 40 87 04', '60 01 08 10 18 20'],
    ...['60 80 A8 96', '60 84', '80 11 80 80 20', '80 12 80 80 20', '80 13 80 80 20', '40 24'],
  ]);
});

test('the wrong chip is noticed before any pump runs', async () => {
  const { startUp, module } = await rig('PCA8530', {
    address: 0x3a,
    hardware: { chip: 'PCA8539' },
  });
  expect(await startUp()).toMatchObject({ kind: 'failed' });
  expect(module.view().peakVolts).toBe(0);
});

test('when it cannot switch off, it says so', async () => {
  const { chip, setup, bench, device, clock, startUp } = await rig('PCA8539');
  clock.after(100, () => device.unplug());
  const { safety } = await startUp();
  expect(describeSafety(chip, setup, safety)).toContain('may still be driven');
  expect(bench.view).toMatchObject({ phase: 'lost', mayBeOn: true });
});

test('it waits for a person, and stops the clock only after the display', async () => {
  const { bench, operator, records, wait, field } = await rig('PCA8539', { clock: 'external' });
  const started = bench.start('start-up', 'all');
  await wait(5000);
  expect([bench.view.run.waitingFor, records.filter(({ write }) => write)]).toEqual(['person', []]);
  operator.agree();
  await started;

  bench.start('power-down', 'all');
  await wait(5000);
  const { steps, index } = bench.view.run;
  expect([steps[index].task, field('D')]).toEqual(['stop-clock', 0]);
});

test('power down takes over from a start-up in progress', async () => {
  const { bench, startUp, powerDown, wait, field } = await rig('PCA8539');
  const started = startUp();
  await wait(100);
  expect(await Promise.all([started, powerDown()])).toMatchObject([
    { kind: 'aborted' },
    { kind: 'done' },
  ]);
  expect([bench.view.phase, field('CPE')]).toEqual(['off', 0]);
});

test('a scan sends addresses and nothing else', async () => {
  const { adapter, device } = await rig('PCA8539', { address: 0x3b });
  expect(await scan(adapter, [0x38, 0x39, 0x3a, 0x3b])).toEqual([0x3b]);
  expect(device.stats.busBytes).toBe(4);
});

test('an abort during the last step still switches off', async () => {
  const { bench, adapter, startUp, field } = await rig('PCA8534A');
  const run = adapter.run.bind(adapter);
  vi.spyOn(adapter, 'run').mockImplementation((ops) => {
    if (ops[0].write[1] === 0xc8) bench.run.abort();
    return run(ops);
  });
  expect([await startUp(), field('E')]).toEqual([{ kind: 'aborted', safety: 'sent' }, 0]);
});

test('an abort while the adapter holds the chip in reset ends with it read back as off', async () => {
  const { bench, wait, powerDown } = await rig('PCA8539', { controlPins: true });
  const started = bench.start('start-up', 'step');
  await wait(100);
  bench.run.abort();
  expect([await started, await powerDown()]).toEqual([
    { kind: 'aborted', safety: 'confirmed' },
    { kind: 'done' },
  ]);
});

test('a wrong EMC code does not keep a power-down from its end', async () => {
  const { module, startUp, powerDown } = await rig('PCA8530', { clock: 'external' });
  await startUp();
  module.corruptRegisters();
  expect(await powerDown()).toEqual({ kind: 'done' });
});
