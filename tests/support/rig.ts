import { onTestFinished } from 'vitest';
import { Trace } from '../../src/lib/bench/trace.ts';
import { offeredSpeed } from '../../src/lib/bus/adapter.ts';
import { sleep } from '../../src/lib/bus/clock.ts';
import { hex } from '../../src/lib/bus/hex.ts';
import { findChip } from '../../src/lib/chips/registry.ts';
import { openBench } from '../../src/lib/session/open-bench.ts';
import { PATTERNS } from '../../src/lib/glass/patterns.ts';
import { defaultSettings, defaultSetup } from '../../src/lib/planning/defaults.ts';
import { withVlcd } from '../../src/lib/planning/settings.ts';
import { VirtualClock } from '../../src/lib/sim/virtual-clock.ts';
import { hardwareFor } from './hardware.ts';
import { kindFor } from './native-packages.ts';

/**
 * A bench on virtual hardware and virtual time. `hardware` is how the module is really set up,
 * where that differs from what the bench is told.
 */
export async function rig(
  chipId,
  { settings = {}, hardware = {}, emulator = {}, glass = {}, ...wishes } = {},
) {
  const chip = findChip(chipId);
  const kind = kindFor(emulator);
  const defaults = defaultSetup(chip, wishes.bus);
  const speedHz = offeredSpeed(kind.capabilities, defaults.bus, defaults.speedHz);
  const setup = { ...defaults, speedHz, ...wishes };
  const clock = new VirtualClock();
  const realChip = hardware.chip ? findChip(hardware.chip) : chip;
  const { device, module } = hardwareFor(realChip, { ...setup, ...hardware }, clock, emulator);
  onTestFinished(() => device.powerOff?.());
  const records = [];
  let announced, adapter;
  const profile = {
    chip,
    setup,
    settings: { ...defaultSettings(chip, setup), ...settings },
    glass,
    content: [],
  };
  const spiedKind = { ...kind, open: async (...args) => (adapter = await kind.open(...args)) };
  const bench = await openBench(
    profile,
    { kind: spiedKind, device, virtualModule: module },
    {
      clock,
      picture: PATTERNS.checker,
      onChange: (view) => (announced = view),
      trace: new Trace(clock, ({ record }) => records.push(record)),
    },
  );
  return {
    ...{ chip, kind, setup, clock, device, module, adapter, bench, records },
    startUp: () => bench.start('start-up', 'unattended'),
    powerDown: () => bench.start('power-down', 'unattended'),
    setVlcd: (volts) => bench.tune(withVlcd(chip, setup, bench.view.settings, volts)),
    wait: (ms) => sleep(clock, ms),
    /** The view that a page would have. */
    announced: () => announced,
    /** A field as the virtual chip holds it. */
    field: (symbol) => module.view().state.registers.get(symbol),
    /** The bytes of the transfers that `work` makes. */
    async sentBy(work) {
      const from = records.length;
      await work();
      return records.slice(from).flatMap(({ write }) => (write ? hex(write) : []));
    },
  };
}
