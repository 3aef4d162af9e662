import { describe, expect, test, vi } from 'vitest';
import { rig } from '../../../tests/support/rig.ts';
import { hex } from '../bus/hex.ts';
import { parseScript } from '../console/pirate.ts';
import { runChipCheck } from '../procedures/chip-check.ts';
import { previewScript, writeFields } from '../console/commands.ts';

const byHand = ({ bench }, fields) => bench.use(writeFields(fields), { updatesSettings: true });

describe.each(['PCA8539', 'PCA8530', 'PCA8534A', 'PCA8536', 'PCA8546'])('%s', (id) => {
  test.each([
    ['by a person', { clock: 'external' }],
    [
      'by the bridge',
      { clock: 'external', clockFromAdapter: true, emulator: { adapter: 'bridge-5v' } },
    ],
  ])(
    'its display goes on by hand only while a clock that was started %s runs',
    async (_, setup) => {
      const it = await rig(id, setup);
      const display = (code) => byHand(it, { [it.chip.display.enable]: code });
      await expect(display(1)).rejects.toThrow('external clock may not be running');
      await it.startUp();
      await display(0);
      await display(1);
      expect(it.module.view().driven).toBe(true);
      await it.powerDown();
      await expect(display(1)).rejects.toThrow('external clock may not be running');
      expect([...it.module.hazards]).toEqual([]);
    },
  );
});

test.each(
  ['PCA8539', 'PCA8530', 'PCA8536', 'PCA8546'].flatMap((id) => [
    [id, 'off', false],
    [id, 'sound', true],
  ]),
)(
  'after a failed power-down of a %s whose RST wire is %s, the next one does it all',
  async (id, _, controlPins) => {
    const it = await rig(id, { controlPins: true, clock: 'external', hardware: { controlPins } });
    await it.startUp();
    it.device.faults.stuckLow = 'SDA';
    expect(await it.powerDown()).toMatchObject({ kind: 'failed', safety: 'failed' });
    expect(it.bench.view.state.registers.known(it.chip.display.enable)).toBeUndefined();
    it.device.faults.stuckLow = undefined;
    expect(await it.powerDown()).toEqual({ kind: 'done' });
    expect([it.field(it.chip.display.enable), ...it.module.hazards]).toEqual([0]);
  },
);

test.each([
  ['work by hand', (it) => byHand(it, { FF: 9 })],
  ['a read', (it) => it.bench.read()],
])('a restart of the bridge that %s hears of gets the display switched off', async (_, work) => {
  const it = await rig('PCA8539', { emulator: { adapter: 'bridge-5v' } });
  await it.startUp();
  it.device.boot();
  await it.wait(10);
  await expect(work(it)).rejects.toMatchObject({ fault: { kind: 'restarted' } });
  expect([it.field('D'), it.bench.view.phase]).toEqual([0, 'off']);
});

test('a failed manual write to a switch leaves the state unknown, and watched', async () => {
  const it = await rig('PCA8539');
  await it.startUp();
  it.module.missesNextAddress = true;
  await expect(byHand(it, { D: 0 })).rejects.toMatchObject({ fault: { kind: 'nack' } });
  expect(it.bench.view.phase).toBe('unknown');
  it.session.watch(1000);
  await it.wait(10);
  expect([it.bench.view.phase, it.bench.view.readings.status.values.D]).toEqual(['unknown', 1]);
  await byHand(it, { D: 1 });
  expect(it.bench.view.phase).toBe('running');
  await it.session.close();
});

test('polling goes on for as long as the pump runs', async () => {
  const it = await rig('PCA8539');
  await it.startUp();
  await byHand(it, { D: 0 });
  it.session.watch(1000);
  await it.wait(10);
  expect([it.bench.view.phase, it.bench.view.readings.status.values.D]).toEqual(['altered', 0]);
  await byHand(it, { CPE: 0 });
  expect(await it.sentBy(() => it.wait(3000))).toEqual([]);
  await it.session.close();
});

test('a chip check leaves the module known to be off', async () => {
  const { bench, startUp } = await rig('PCA8539');
  await startUp();
  await bench.use(runChipCheck());
  expect([bench.view.phase, bench.view.state.registers.known('D')]).toEqual(['altered', 0]);
});

test('a chip check that settles nothing leaves no answers', async () => {
  const { bench, adapter } = await rig('PCA8539');
  vi.spyOn(adapter, 'run').mockImplementation(async (ops) =>
    ops.map(({ readLength }) => new Uint8Array(readLength).fill(0xff)),
  );
  expect([await bench.use(runChipCheck()), bench.setup.answers]).toEqual([{}, undefined]);
});

test.each([
  ['i2c', '[0x70 0x80 0xC8]', 'other-address'],
  ['spi', '[0x20 r]', 'spi-read-header'],
  ['i2c', '[0x74 0x40 0x24]', 'no-clock'],
])('on %s the preview of %s shows that it will be refused', async (bus, text, rule) => {
  const { chip, bench } = await rig('PCA8539', { bus, clock: 'external' });
  const { conditions, state } = bench.view;
  expect(previewScript(chip, conditions, state, parseScript(text, bus)).findings).toContainEqual(
    expect.objectContaining({ rule, severity: 'harmful' }),
  );
});

test('a start-up that never reaches the chip raises no alarm, unless the display may be on', async () => {
  const absent = await rig('PCA8539', { hardware: { address: 0x3b } });
  expect([(await absent.startUp()).safety, absent.bench.view.mayBeOn]).toEqual([
    'unreached',
    false,
  ]);

  const lit = await rig('PCA8539');
  await lit.startUp();
  lit.device.faults.stuckLow = 'SDA';
  expect([(await lit.startUp()).safety, lit.bench.view.phase]).toEqual(['failed', 'unknown']);
});

test('an output that is taken from the glass by hand is reported, unlike one in the settings', async () => {
  const it = await rig('PCA8536', { settings: { fields: { GPM0: 2 } } });
  await it.startUp();
  await byHand(it, { GPM0: 3 });
  expect(it.bench.view.findings.map(({ rule }) => rule)).not.toContain('output-on-glass');
  await byHand(it, { GPM3: 2 });
  expect(it.bench.view.findings).toContainEqual(
    expect.objectContaining({ rule: 'output-on-glass', message: expect.stringContaining('GP3') }),
  );
});

test('the bus doctor does not send a chip to an address that it cannot have', async () => {
  const { bench } = await rig('PCA8539', { hardware: { chip: 'PCA8530', address: 0x38 } });
  const { address, text } = await bench.use((link) => link.diagnose());
  expect([address, text]).toEqual([undefined, expect.stringContaining('cannot have that address')]);
});

test('a power-down that does not get through is an alarm, even on a new connection', async () => {
  const { bench, powerDown } = await rig('PCA8539', { hardware: { address: 0x3b } });
  expect([(await powerDown()).safety, bench.view.phase]).toEqual(['failed', 'unknown']);
});

test('the bus doctor finds a chip whose RST the adapter drives, and leaves a hold in place', async () => {
  const { bench, module, startUp, powerDown } = await rig('PCA8539', {
    controlPins: true,
    hardware: { address: 0x3b },
  });
  for (const [sequence, isHeld] of [
    [startUp, false],
    [powerDown, true],
  ]) {
    await sequence();
    expect((await bench.use((link) => link.diagnose())).address).toBe(0x3b);
    expect(module.view().state.heldInReset).toBe(isHeld);
  }
});

test('an alarm stands while the display reads as on', async () => {
  const it = await rig('PCA8539');
  await it.startUp();
  const { run } = it.adapter;
  it.adapter.run = (ops) => {
    it.module.missesNextAddress = hex(ops[0].write) === '40 20';
    return run.call(it.adapter, ops);
  };
  await it.powerDown();
  it.session.watch(1000);
  await it.wait(10);
  const { phase, readings } = it.bench.view;
  expect([phase, readings.status.values.D, readings.status.values.CPE]).toEqual(['unknown', 1, 0]);
  await it.session.close();
});

describe("on the bridge's clock", () => {
  const open = (id) =>
    rig(id, {
      supply: 'external',
      clock: 'external',
      clockFromAdapter: true,
      emulator: { adapter: 'bridge-5v' },
    });

  test.each([
    ['the wizard waits', () => undefined],
    ['the user aborts', (run) => run.abort()],
  ])('a restart after display on is met by display off, when %s', async (_, act) => {
    const { bench, operator, device, field, wait } = await open('PCA8539');
    const started = bench.start('start-up', 'step');
    while (field('D') !== 1) {
      operator.agree();
      bench.run.go('step');
      await wait(100);
    }
    device.boot();
    await wait(10);
    act(bench.run);
    expect([(await started).safety, field('D')]).toEqual(['confirmed', 0]);
  });

  test('a restart is noticed while the state of a chip that cannot be read is unknown', async () => {
    const { session, bench, device, field, startUp, wait } = await open('PCA8534A');
    await startUp();
    await bench.use((link) => link.recover());
    expect(bench.view.phase).toBe('unknown');
    session.watch(200);
    await wait(50);
    device.boot();
    await wait(500);
    expect([field('E'), bench.view.phase]).toEqual([0, 'off']);
    await session.close();
  });

  test('after a trip that is reported on arming, a manual command cannot switch the display on', async () => {
    const it = await open('PCA8534A');
    await it.startUp();
    it.device.tamper.toBoard = () => [];
    await it.wait(4000);
    it.device.tamper.toBoard = (line) => line;
    it.module.missesNextAddress = true;
    await expect(byHand(it, { E: 1 })).rejects.toMatchObject({ fault: { kind: 'tripped' } });
    await expect(byHand(it, { E: 1 })).rejects.toThrow('external clock may not be running');
    expect([...it.module.hazards]).toEqual([]);
  });
});
