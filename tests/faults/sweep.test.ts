/** Each fault at each transfer of each job. `npm run test:faults` runs all; otherwise a seeded share runs. */
import fc from 'fast-check';
import { afterAll, expect, test } from 'vitest';
import { findAdapter } from '../../src/lib/adapters/registry.ts';
import { CHIPS } from '../../src/lib/chips/registry.ts';
import { PATTERNS } from '../../src/lib/glass/patterns.ts';
import { canRead, highestVlcd, showsReset } from '../../src/lib/model/chip-limits.ts';
import { UNKNOWN } from '../../src/lib/model/state.ts';
import { INJECTED_FAULTS } from '../../src/lib/sim/injected-faults.ts';
import { rig } from '../support/rig.ts';

const RUNS_ALL = import.meta.env.MODE === 'faults';
const SHARE = 4;
const DEADLINE_US = 15e6;
const NAMED = ['BusError', 'CheckFailure', 'Refusal'];

const ended = async (running) => {
  const outcome = await running;
  if (outcome.kind !== 'done') throw outcome.error;
};
const JOBS = {
  'start-up': (it) => ended(it.startUp()),
  tune: (it) =>
    it.setVlcd(Math.min(it.chip.vlcdVolts.typical + 0.9, highestVlcd(it.chip, it.setup))),
  draw: (it) => it.bench.draw(PATTERNS['all-on']),
  read: (it) => canRead(it.chip, it.setup) && it.bench.read(),
  'power-down': (it) => ended(it.powerDown()),
};

const ADAPTERS = ['ft232h', 'ch341', 'mcp2221', 'i2cdriver', 'bridge-5v'];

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
    async function run(job, onTransfer) {
      const it = await rig(id, { ...setup, emulator: { adapter } });
      if (job !== 'start-up') await it.startUp();
      const hook = bus === 'i2c' ? 'address' : 'select';
      const original = it.module[hook];
      it.module[hook] = (...args) => (onTransfer(it), original.apply(it.module, args));
      const startUs = it.clock.nowUs();
      const error = await Promise.resolve(JOBS[job](it)).then(
        () => undefined,
        (error) => error,
      );
      it.module[hook] = original;
      return { ...it, job, error, tookUs: it.clock.nowUs() - startUs };
    }

    const cases = [];
    for (const job of Object.keys(JOBS)) {
      let transfers = 0;
      const { error, device } = await run(job, () => transfers++);
      device.powerOff?.();
      expect(error).toBeUndefined();
      for (const [fault, { isI2cOnly }] of Object.entries(INJECTED_FAULTS)) {
        for (let at = 0; at < transfers && (bus === 'i2c' || !isI2cOnly); at++)
          cases.push({ job, fault, at });
      }
    }

    const failures = [];
    const chosen = RUNS_ALL
      ? cases
      : fc.sample(fc.constantFrom(...cases), { seed: 7, numRuns: SHARE, unbiased: true });
    for (const { job, fault, at } of chosen) {
      let seen = 0;
      const it = await run(job, (it) => seen++ === at && INJECTED_FAULTS[fault].cause(it));
      count++;
      await check(it, fault).catch(({ message }) =>
        failures.push(`${fault} at transfer ${at} of ${job}: ${message}`),
      );
      it.device.powerOff?.();
    }
    expect(failures).toEqual([]);
  },
);

async function check(it, fault) {
  const { chip, setup, bench, module, device, job, error, tookUs, startUp, wait } = it;
  if (error) expect(NAMED, error.message).toContain(error.name);
  expect(tookUs, 'time').toBeLessThan(DEADLINE_US);
  device.faults.stuckLow = undefined;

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
    if (bench.view.phase === 'off') expect(module.view().driven, 'shown as off').toBe(false);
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
