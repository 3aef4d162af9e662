/** Each fault at each transfer of each job. `npm run test:faults` runs all; otherwise a seeded share runs. */
import fc from 'fast-check';
import { afterAll, expect, test } from 'vitest';
import { findAdapter } from '../../src/lib/adapters/registry.ts';
import { CHIPS } from '../../src/lib/chips/registry.ts';
import { PATTERNS } from '../../src/lib/glass/patterns.ts';
import { choices } from '../../src/lib/model/fields.ts';
import { isWritten, presentVolts } from '../../src/lib/monitor/readouts.ts';
import { vlcdRange } from '../../src/lib/planning/settings-checks.ts';
import { withFields, withVlcd } from '../../src/lib/planning/settings.ts';
import { endAfter } from '../../src/lib/session/safe-end.ts';
import { goDeaf } from '../support/deaf-module.ts';
import { expectAtRest, expectWhollySetUp, OUTPUT_PINS } from '../support/module-checks.ts';
import { canRead, highestVlcd, showsReset } from '../../src/lib/model/chip-limits.ts';
import { UNKNOWN } from '../../src/lib/model/state.ts';
import { moduleCells } from '../../src/lib/model/visible-cells.ts';
import { INJECTED_FAULTS } from '../../src/lib/sim/injected-faults.ts';
import { rig } from '../support/rig.ts';

const RUNS_ALL = import.meta.env.MODE === 'faults';
const SHARE = 5;
const DEADLINE_US = 15e6;
const NAMED = ['BusError', 'CheckFailure', 'Refusal'];

const ended = async (running) => {
  const outcome = await running;
  if (outcome.kind !== 'done') throw outcome.error;
};
const higherVlcd = ({ chip, setup }) =>
  Math.min(chip.vlcdVolts.typical + 0.9, highestVlcd(chip, setup));

/** A change for which the pump or the display has to be switched on again. */
function switchingChange({ chip, field }) {
  const { multiplex, swap, bias } = chip.display;
  const symbol = chip.pump?.factor ?? multiplex ?? swap ?? bias;
  if (chip.pump) return { [symbol]: field(symbol) + 1 };
  return { [symbol]: choices(chip, symbol).find(({ code }) => code !== field(symbol)).code };
}

const JOBS = {
  'start-up': (it) => ended(it.startUp()),
  tune: (it) => it.setVlcd(higherVlcd(it)),
  switch: (it) => it.bench.tune(withFields(it.bench.view.settings, it.change)),
  draw: (it) => it.bench.draw(PATTERNS['all-on']),
  read: (it) => canRead(it.chip, it.setup) && it.bench.read(),
  borrow: (it) =>
    it.session.borrow('a test', async (loan) => {
      const { settings } = loan.before;
      const { min } = vlcdRange(it.chip, it.setup, settings);
      // The way back from the lowest V_LCD takes a higher pump factor.
      for (const volts of [higherVlcd(it), min + 0.3, min])
        await loan.tune(withVlcd(it.chip, it.setup, settings, volts));
      await loan.draw(PATTERNS['all-on']);
    }),
  /** As a script does it, with the safe end. */
  wait: ({ session }) =>
    session.wait(2).catch(async (error) => {
      await endAfter(error, session, () => undefined);
      throw error;
    }),
  'power-down': (it) => ended(it.powerDown()),
};
/** These also fail in plain words when the module has stopped running. */
const LONG_JOBS = ['borrow', 'wait'];

const FAULTS = {
  ...INJECTED_FAULTS,
  deaf: { isI2cOnly: true, cause: (it) => goDeaf(it, 3500) },
};
/** In place of a transfer's index: a while before the job, which nothing on the bus announces. */
const BEFORE = -1;

const ADAPTERS = ['ft232h', 'ch341', 'mcp2221', 'i2cdriver', 'bridge-5v'];

const BACKLIGHT = { fields: { GPM0: 3, PWM0: 100, FP: 15 } };
const COMPENSATED = { fields: { TCE: 1, TSB: 1 }, vlcdVolts: 7 };

/** Each chip on each bus of each adapter; and on the bridge, with all else that it can be wired for. */
const BENCHES = CHIPS.flatMap((chip) =>
  Object.keys(chip.maxSpeedHz).flatMap((bus) => {
    const setup = { bus, maxVlcdVolts: chip.vlcdVolts.typical + 1 };
    const extras = {
      cascade: chip.cascade ? 2 : 1,
      controlPins: chip.pins.length > 0,
      clock: 'external',
      clockFromAdapter: true,
    };
    return [
      ...ADAPTERS.filter((id) => findAdapter(id).capabilities.speedsHz[bus]).map((id) => [
        chip.id,
        bus,
        id,
        '',
        setup,
      ]),
      [chip.id, bus, 'bridge-5v', ', fully wired', { ...setup, ...extras }],
      ...(chip.cascade?.clockOutput
        ? [[chip.id, bus, 'ft232h', ', in a cascade on its own clock', { ...setup, cascade: 2 }]]
        : []),
      ...(chip.outputs
        ? [[chip.id, bus, 'ft232h', ', with a backlight', { ...setup, settings: BACKLIGHT }]]
        : []),
      ...(chip.id === 'PCA8539'
        ? [
            [
              chip.id,
              bus,
              'ft232h',
              ', compensated',
              { ...setup, settings: COMPENSATED, maxVlcdVolts: 9.5 },
            ],
          ]
        : []),
    ];
  }),
);

let count = 0;
afterAll(() => RUNS_ALL && process.stdout.write(`${count} runs with a fault injected\n`));

test.each(BENCHES)(
  '%s on %s through the %s%s',
  { timeout: 600_000 },
  async (id, bus, adapter, _, setup) => {
    /** Calls `onTransfer` as each transfer of the job reaches the module. */
    async function run(job, onTransfer, before) {
      const it = await rig(id, { ...setup, emulator: { adapter } });
      it.module.setTemperature(-40);
      if (job !== 'start-up') await it.startUp();
      const { settings, picture } = it.bench.view;
      const change = job === 'switch' && switchingChange(it);
      if (before) {
        before(it);
        await it.wait(100);
      }
      const hook = bus === 'i2c' ? 'address' : 'select';
      const original = it.module[hook];
      it.module[hook] = (...args) => (onTransfer(it), original.apply(it.module, args));
      const startUs = it.clock.nowUs();
      const error = await Promise.resolve(JOBS[job]({ ...it, change })).then(
        () => undefined,
        (error) => error,
      );
      it.module[hook] = original;
      return { ...it, job, error, settings, picture, tookUs: it.clock.nowUs() - startUs };
    }

    const cases = [];
    for (const job of Object.keys(JOBS)) {
      let transfers = 0;
      const { error, device } = await run(job, () => transfers++);
      device.powerOff?.();
      expect(error).toBeUndefined();
      for (const [fault, { isI2cOnly }] of Object.entries(FAULTS)) {
        for (let at = 0; at < transfers && (bus === 'i2c' || !isI2cOnly); at++)
          cases.push({ job, fault, at });
      }
    }

    const failures = [];
    const chosen = RUNS_ALL
      ? cases
      : fc.sample(fc.constantFrom(...cases), { seed: 7, numRuns: SHARE, unbiased: true });
    const unannounced = [
      { job: 'switch', fault: 'reset', at: BEFORE },
      { job: 'wait', fault: 'unplug', at: BEFORE },
    ];
    for (const { job, fault, at } of [...chosen, ...unannounced]) {
      let seen = 0;
      const { cause } = FAULTS[fault];
      const it = await run(job, (it) => seen++ === at && cause(it), at === BEFORE && cause);
      count++;
      await check(it, fault, at).catch(({ message }) =>
        failures.push(`${fault} at transfer ${at} of ${job}: ${message}`),
      );
      it.device.powerOff?.();
    }
    expect(failures).toEqual([]);
  },
);

async function check(it, fault, at) {
  const {
    chip,
    setup,
    bench,
    module,
    device,
    job,
    error,
    tookUs,
    startUp,
    wait,
    settings,
    picture,
  } = it;
  const names = LONG_JOBS.includes(job) ? [...NAMED, 'Error'] : NAMED;
  if (error) expect(names, error.message).toContain(error.name);
  expect(tookUs, 'time').toBeLessThan(DEADLINE_US);
  if (at === BEFORE && fault === 'reset') expectWhollySetUp(it);
  if (at === BEFORE && fault === 'unplug') expect(error?.name, 'unplug noticed').toBe('BusError');
  if (job === 'borrow') expect(it.session.view).toMatchObject({ settings, picture });
  if (job === 'borrow' && fault === 'nack' && bench.view.phase === 'running')
    expect(isWritten(chip, setup, bench.view) || it.operator.reminder, 'put back').toBeTruthy();
  if (fault === 'deaf' && error && ['start-up', 'wait', 'power-down'].includes(job))
    expect(module.view().driven, 'lit after a passing fault').toBe(false);
  device.faults.stuckLow = undefined;
  if (fault === 'deaf') await wait(3500);

  // A reset shows only in a status, and at the latest in the next one.
  const isSeen =
    fault !== 'reset' || (canRead(chip, setup) && showsReset(chip) && bench.view.phase !== 'off');
  if (fault === 'reset' && isSeen) await bench.read();
  if (isSeen) {
    const [shadow, real] = [bench.view.state, module.view().state];
    const wrong = Object.entries(shadow.registers.knownFields()).filter(
      ([symbol, code]) => real.registers.get(symbol) !== code,
    );
    expect(wrong.join(), 'fields shown as known').toBe('');
    expect(
      shadow.ram.some((cell, at) => cell !== UNKNOWN && cell !== real.ram[at]),
      'RAM shown as known',
    ).toBe(false);
    if (bench.view.phase === 'off') expectAtRest(it);
    if (bench.view.phase === 'running') await checkWhatIsShown(it, fault);
  }
  // Bytes that go to a chip before its reset has been seen cannot be helped.
  if (fault !== 'reset' || job === 'read' || job === 'wait') {
    const ours = bench.view.findings.filter(({ severity }) => severity !== 'fault');
    expect(ours.map(({ rule }) => rule).join(), 'findings against our own bytes').toBe('');
  }

  if (fault === 'unplug') {
    if (error && ['start-up', 'power-down'].includes(job))
      expect(error.fault?.kind, 'cause').toBe('disconnected');
    await startUp();
    expect(bench.view.phase).toBe('lost');
  } else {
    // What was held back may strike once more.
    await wait(1600);
    if ((await startUp()).kind !== 'done')
      expect((await startUp()).error?.message, 'starting again').toBeUndefined();
    expect(module.view().driven, 'lit again').toBe(true);
  }
  expect(device.violation?.message, 'violation').toBeUndefined();
  expect([...module.hazards].join(), 'hazards').toBe('');
  expect(module.view().peakVolts, 'peak').toBeLessThanOrEqual(setup.maxVlcdVolts);
}

async function checkWhatIsShown({ chip, setup, bench, module, wait }, fault) {
  const { view } = bench;
  const cells = moduleCells(chip, module.view().state);
  const isShown = cells.every((row, y) =>
    row.every((cell, x) => x < OUTPUT_PINS || cell === +view.picture(x, y)),
  );
  if (!view.isPictureUnwritten) expect(isShown, 'picture looks applied').toBe(true);

  const volts = presentVolts(chip, setup, view);
  if (volts === undefined || fault === 'unplug') return;
  // The pump takes its time, and the bridge would power down after a longer silence.
  await wait(300);
  expect(volts, 'V_LCD shown').toBeCloseTo(module.view().vlcdVolts, 2);
}
