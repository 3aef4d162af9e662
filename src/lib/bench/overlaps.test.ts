/** What happens when events overlap: an unplug, a failure or a click while other work is under way. */
import { describe, expect, test } from 'vitest';
import { rig } from '../../../tests/support/rig.ts';
import { parseScript } from '../console/pirate.ts';
import { PATTERNS } from '../glass/patterns.ts';
import { ramRows } from '../model/ram.ts';
import { runScript } from '../console/commands.ts';

const GONE = { fault: { kind: 'disconnected' } };

/** Pulls the plug while the next reply is awaited. Such a transfer fails without saying why. */
function unplugInTransfer({ device, clock }) {
  device.delayReply(100);
  clock.after(50, () => device.unplug());
}

describe.each(['ft232h', 'ch341', 'mcp2221', 'i2cdriver', 'bridge-5v'])('the %s', (adapter) => {
  describe.each([
    ['the browser', (it) => (it.device.onUnplug = () => it.bench.lose())],
    ['a later request', () => undefined],
  ])('when %s is the first to tell of an unplug', (_, listen) => {
    async function running() {
      const it = await rig('PCA8539', { emulator: { adapter } });
      await it.startUp();
      listen(it);
      unplugInTransfer(it);
      return it;
    }

    test('the problem is the unplug, and not the transfer that it cut', async () => {
      const { session, bench, wait } = await running();
      session.watch(1000);
      await wait(900);
      await expect(bench.use((link) => link.diagnose())).rejects.toMatchObject(GONE);
      expect(bench.view).toMatchObject({ phase: 'lost', problem: GONE, mayBeOn: true });
      await session.close();
    });

    test('a sequence fails with the unplug as its cause', async () => {
      const { bench, powerDown } = await running();
      expect(await powerDown()).toMatchObject({ kind: 'failed', error: GONE, safety: 'failed' });
      expect(bench.view).toMatchObject({ phase: 'lost', problem: GONE, mayBeOn: true });
    });
  });
});

test('work that an unplug cuts or stops fails for that reason', async () => {
  const it = await rig('PCA8539');
  await it.startUp();
  it.device.onUnplug = () => it.bench.lose();
  unplugInTransfer(it);
  const work = [it.bench.read(), it.bench.use(runScript(parseScript('D:500', 'i2c')))];
  expect(await Promise.allSettled(work)).toMatchObject([{ reason: GONE }, { reason: GONE }]);
});

test('an unplug when a power-down only waits for a person raises no alarm', async () => {
  const { bench, module, startUp, wait } = await rig('PCA8536');
  await startUp();
  const stopping = bench.start('power-down', 'all');
  await wait(1000);
  expect([bench.view.run.waitingFor, module.view().driven]).toEqual(['person', false]);
  bench.lose();
  expect([(await stopping).safety, bench.view.mayBeOn]).toEqual(['sent', false]);
});

test('a script that lights the glass shows so before it ends, and can be powered down', async () => {
  const { bench, module, startUp, powerDown, wait, announced } = await rig('PCA8539');
  await startUp();
  await powerDown();
  const script = parseScript('[0x74 0x60 0x85] D:300 [0x74 0x40 0x24] D:5000', 'i2c');
  const running = bench.use(runScript(script), { updatesSettings: true }).catch(({ name }) => name);
  await wait(1000);
  expect([module.view().driven, announced().mayBeOn]).toEqual([true, true]);
  await powerDown();
  expect([await running, module.view().driven, bench.view.phase]).toEqual([
    'Refusal',
    false,
    'off',
  ]);
});

test('a script that leaves the phase alone makes no view before its end', async () => {
  const { bench, startUp, wait, announced } = await rig('PCA8539');
  await startUp();
  const before = announced();
  const running = bench.use(runScript(parseScript('[0x74 0x40 0x24] D:500', 'i2c')), {
    updatesSettings: true,
  });
  await wait(250);
  expect(announced()).toBe(before);
  await running;
  expect(announced()).not.toBe(before);
});

test('what is asked for after a start-up is written after it', async () => {
  const { chip, bench, module, setVlcd, startUp } = await rig('PCA8539');
  const off = PATTERNS['all-off'];
  const on = PATTERNS['all-on'];
  await Promise.all([setVlcd(8.5), bench.draw(off), startUp(), setVlcd(7), bench.draw(on)]);
  expect(module.view().vlcdVolts).toBe(7);
  expect(ramRows(chip, module.view().state)[0]).toMatch(/^1+$/);
});

test('a picture that was not written stays a problem when the polls recover', async () => {
  const { session, bench, device, startUp, wait } = await rig('PCA8539');
  await startUp();
  session.watch(1000);
  await wait(200);
  device.faults.stuckLow = 'SDA';
  const error = await bench.draw(PATTERNS['all-on']).catch((it) => it);
  await wait(1500);
  device.faults.stuckLow = undefined;
  await wait(3000);
  expect([error.name, bench.view.problem]).toEqual(['BusError', error]);
  await bench.draw(PATTERNS['all-on']);
  expect(bench.view.problem).toBeUndefined();
  await session.close();
});

test('a poll that fails just before a power-down succeeds leaves no problem', async () => {
  const { session, bench, device, startUp, powerDown, wait } = await rig('PCA8539');
  await startUp();
  device.delayReply(Infinity);
  session.watch(1000);
  await wait(50);
  expect([await powerDown(), bench.view.problem]).toEqual([{ kind: 'done' }, undefined]);
  await session.close();
});

test('a second power-down succeeds at whichever step of the first it is asked for', async () => {
  for (let step = 0, steps = 1; step < steps; step++) {
    const { bench, adapter, module, startUp, powerDown } = await rig('PCA8539', {
      controlPins: true,
    });
    await startUp();
    steps = bench.steps('power-down').length;
    const { run } = adapter;
    let second;
    adapter.run = (ops) => {
      if (bench.view.run.index === step) second ??= powerDown();
      return run.call(adapter, ops);
    };
    await powerDown();
    expect([await second, module.view().driven], `step ${step}`).toEqual([{ kind: 'done' }, false]);
  }
});
