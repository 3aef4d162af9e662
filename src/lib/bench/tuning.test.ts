import fc from 'fast-check';
import { describe, expect, test, vi } from 'vitest';
import { rig } from '../../../tests/support/rig.ts';
import { SEEDED } from '../../../tests/support/traffic.ts';
import { PATTERNS } from '../glass/patterns.ts';
import { withFields } from '../planning/settings.ts';

async function running(id, options) {
  const bench = await rig(id, options);
  await bench.startUp();
  return bench;
}

test.each([
  [8.02, 8.05, '60 97'],
  [8.02, 8.5, '60 A9 96'],
  [8.29, 8.32, '60 90 A9 90'],
  [8.32, 8.29, '60 A8 9F'],
  [9.4, 10.6, '60 85 AD 9C'],
  [10.6, 9.4, '60 AB 94 84'],
])('from %f V to %f V is %s', async (vlcdVolts, to, bytes) => {
  const { setVlcd, sentBy } = await running('PCA8539', { vddVolts: 5, settings: { vlcdVolts } });
  expect((await sentBy(() => setVlcd(to))).filter((it) => it !== '00 05')).toEqual([bytes]);
});

test('the PCA8530 changes its factor at rest', async () => {
  const { setVlcd, sentBy, module } = await running('PCA8530');
  const sent = (await sentBy(() => setVlcd(7))).filter((bytes) => bytes !== '00 1D');
  expect(sent).toEqual(['00 38', '00 C1', '00 60 46 64', '00 C9', '00 39']);
  expect(module.view()).toMatchObject({ driven: true, vlcdVolts: 7 });
});

describe.each([
  { id: 'PCA8539', high: 0xa0, low: 0x90 },
  { id: 'PCA8530', high: 0x40, low: 0x60 },
])('$id', ({ id, high, low }) => {
  test('no value on the way is above both old and new, and the low half is last', async () => {
    const { setVlcd, sentBy } = await running(id, { settings: { vlcdVolts: 4 } });
    let code = 0;
    await fc.assert(
      fc.asyncProperty(fc.nat(266), async (next) => {
        fc.pre(next !== code);
        const ceiling = Math.max(code, next);
        const halves = (await sentBy(() => setVlcd(4 + next * 0.03)))
          .flatMap((bytes) => bytes.split(' ').slice(1))
          .map((byte) => parseInt(byte, 16))
          .filter((byte) => (byte & 0xe0) === high || (byte & 0xf0) === low);
        for (const byte of halves) {
          code =
            (byte & 0xf0) === low ? (code & ~15) | (byte & 15) : ((byte & 31) << 4) | (code & 15);
          expect(code).toBeLessThanOrEqual(ceiling);
        }
        expect([code, halves.at(-1) & 0xf0]).toEqual([next, low]);
      }),
      SEEDED,
    );
  });

  test('an unexpected reset is called out, and stops the polling', async () => {
    const { session, bench, module, wait, sentBy, startUp } = await running(id);
    session.watch(1000);
    await wait(10);
    expect(bench.view.readings.temperature.celsius).toBeCloseTo(25.26);
    module.cyclePower();
    await wait(1500);
    expect(bench.view).toMatchObject({ phase: 'reset', findings: [{ rule: 'unexpected-reset' }] });
    expect(await sentBy(() => wait(3000))).toEqual([]);
    await startUp();
    expect(bench.view).toMatchObject({ phase: 'running', findings: [] });
    await session.close();
  });
});

test('a drag sends the current value and then only the newest', async () => {
  const { setVlcd, sentBy, wait } = await running('PCA8539');
  const sent = await sentBy(async () => {
    setVlcd(8.02);
    await wait(0.01);
    await Promise.all([8.05, 8.08, 8.11, 8.14].map(setVlcd));
  });
  expect(sent).toEqual(['60 96', '60 9A']);
});

test('a poll never lands inside a sequence', async () => {
  const { session, bench, startUp, records } = await running('PCA8539');
  session.watch(5);
  const from = records.length;
  await startUp();
  await session.close();
  const polls = bench.trace.entries.slice(from).map(({ polled }) => polled);
  expect(polls.slice(0, polls.lastIndexOf(false))).not.toContain(true);
});

test('after a failed write V_LCD is unknown, and the next goes up from below', async () => {
  const { bench, device, setVlcd, sentBy } = await running('PCA8539', { maxVlcdVolts: 9 });
  device.delayReply(Infinity);
  await expect(setVlcd(8.29)).rejects.toThrow('did not answer');
  expect(bench.view.state.registers.known('VLCD')).toBeUndefined();
  expect(await sentBy(() => setVlcd(8.5))).toEqual(['60 90 A9 96']);
  expect(bench.view.problem).toBeUndefined();
});

test('a refused value sends nothing and changes nothing', async () => {
  const { bench, setVlcd, sentBy } = await running('PCA8539', { maxVlcdVolts: 9 });
  expect(await sentBy(() => expect(setVlcd(9.5)).rejects.toThrow('limit'))).toEqual([]);
  expect(bench.view.settings.vlcdVolts).toBe(8);
});

test('a wrong EMC code is called out', async () => {
  const { bench, module } = await running('PCA8530');
  module.corruptRegisters();
  await bench.read();
  expect(bench.view.findings).toMatchObject([{ rule: 'emc-code' }]);
});

test('a V_LCD that reads back above the limit ends with everything off', async () => {
  const { bench, adapter, field } = await running('PCA8539', { maxVlcdVolts: 9 });
  await adapter.run([
    { kind: 'i2c', address: 0x3a, write: Uint8Array.of(0x60, 0xb8), readLength: 0 },
  ]);
  await expect(bench.read()).rejects.toThrow('15.67 V, above the glass limit');
  expect([field('CPE'), field('D'), bench.view.phase]).toEqual([0, 0, 'off']);
});

test('nothing is switched on after power down is pressed', async () => {
  const { setVlcd, powerDown, sentBy, wait } = await running('PCA8530');
  const sent = await sentBy(() => Promise.all([setVlcd(9), wait(5).then(powerDown)]));
  expect(sent.filter((bytes) => ['00 C9', '00 39'].includes(bytes))).toEqual([]);
});

test('a module that cannot be read starts afresh for a new factor, in case it has reset', async () => {
  const { setVlcd, module, field } = await running('PCA8530', { ignoreAck: true });
  module.cyclePower();
  await setVlcd(7);
  expect([field('M'), field('DE'), module.view().vlcdVolts]).toEqual([5, 1, 7]);
});

test('a dead data line gives no temperature', async () => {
  const { bench, device } = await running('PCA8539', { bus: 'spi' });
  device.faults.outputOpen = true;
  expect(await bench.read()).toMatchObject({ temperature: undefined, status: { values: {} } });
});

/** Restated from the data sheets, so that the check shares nothing with the interlock. */
const FACTS = {
  PCA8539: { voltage: 'VLCD', factors: [2, 3, 4], top: 16 },
  PCA8530: { voltage: 'V', factors: [2, 3, 4, 5], top: 12 },
};

test.each(Object.keys(FACTS))('no series of actions gets past an interlock on the %s', (id) => {
  const { voltage, factors, top } = FACTS[id];
  const volts = (min, max) => fc.integer({ min: min * 100, max: max * 100 }).map((it) => it / 100);
  const anySetup = fc.record({
    bus: fc.constantFrom('i2c', 'spi'),
    supply: fc.constantFrom('internal', 'internal', 'external'),
    clock: fc.constantFrom('internal', 'external'),
    vddVolts: volts(2.5, 5.5),
    maxVlcdVolts: volts(6, 11),
  });
  const symbols = [voltage, 'CPC', 'CPE', 'TCE', 'TCE', 'TSA', 'TSB', 'TSC', 'TSD', 'INV', 'FF'];
  const anyAction = fc.oneof(
    fc.tuple(fc.constantFrom('start', 'start', 'stop', 'abort', 'draw', 'revert', 'lose', 'dip')),
    fc.tuple(fc.constant('vlcd'), volts(3, 17)),
    fc.tuple(
      fc.constant('field'),
      fc.constantFrom(...symbols),
      fc.oneof(fc.nat(7), fc.nat(1), fc.nat(511)),
    ),
    fc.tuple(fc.constant('heat'), fc.constantFrom(-40, 20, 105)),
  );
  const anySeries = fc.array(fc.tuple(anyAction, fc.constantFrom(0, 0.2, 30, 1200)), {
    minLength: 10,
    maxLength: 25,
  });

  return fc.assert(
    fc.asyncProperty(anySetup, anySeries, async (setup, series) => {
      const it = await running(id, { ...setup, settings: { vlcdVolts: 5.9 } });
      const { session, bench, module, device, field } = it;
      const harms = [];
      const receive = module.receive.bind(module);
      vi.spyOn(module, 'receive').mockImplementation((byte) => {
        const ack = receive(byte);
        const programmed = Math.min(top, 4 + 0.03 * field(voltage));
        if (field('CPE') && programmed > setup.maxVlcdVolts + 1e-9) harms.push(programmed);
        return ack;
      });
      const actions = {
        start: it.startUp,
        stop: it.powerDown,
        abort: () => bench.run.abort(),
        draw: () => bench.draw(PATTERNS['all-on']),
        revert: () => bench.tune(bench.view.baseline),
        lose: () => device.delayReply(Infinity),
        dip: () => module.cyclePower(),
        vlcd: it.setVlcd,
        field: (symbol, code) => bench.tune(withFields(bench.view.settings, { [symbol]: code })),
        heat: (celsius) => module.setTemperature(celsius),
      };
      session.watch(1000);
      for (const [[name, ...args], pauseMs] of series) {
        Promise.resolve(actions[name](...args)).catch((error) => {
          if (!['Refusal', 'BusError', 'CheckFailure'].includes(error.name)) harms.push(error);
        });
        await it.wait(pauseMs);
      }
      await session.close();

      expect([...harms, ...module.hazards, device.violation]).toEqual([undefined]);
      expect(module.view().peakVolts).toBeLessThanOrEqual(setup.maxVlcdVolts + 1e-9);
      const factor = factors[field('CPC')];
      if (
        factor &&
        field('CPE') &&
        bench.view.readings.status &&
        !series.some(([[name]]) => name === 'dip')
      ) {
        const programmed = Math.min(top, 4 + 0.03 * field(voltage));
        expect(programmed).toBeGreaterThan(setup.vddVolts);
        expect(programmed).toBeLessThanOrEqual(factor * setup.vddVolts + 1e-9);
      }
    }),
    { ...SEEDED, numRuns: 60 },
  );
});

test.each([
  ['PCA8539', 3],
  ['PCA8530', 4],
])(
  'the %s starts in direct mode without its pump-ready flag, and leaves it for another V_LCD',
  async (id, CPC) => {
    const { bench, module, setVlcd, wait } = await running(id, {
      vdd2Volts: 5,
      settings: { vlcdVolts: 5, fields: { CPC } },
    });
    expect(bench.view).toMatchObject({ phase: 'running', findings: [] });
    expect(module.view()).toMatchObject({ driven: true, vlcdVolts: 5 });
    await setVlcd(7);
    await wait(200);
    expect(module.view().vlcdVolts).toBe(7);
  },
);

test('a lone PCA8530 at subaddress 2 is selected before it is read', async () => {
  const { bench, records } = await running('PCA8530', { subaddress: 2 });
  expect(bench.view.phase).toBe('running');
  expect([...records.find(({ read }) => read?.length).write]).toEqual([0x00, 0x1a, 0x1d]);
});
