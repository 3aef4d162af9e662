import { onTestFinished } from 'vitest';
import { Trace } from '../../src/lib/bench/trace.ts';
import { offeredSpeed } from '../../src/lib/bus/adapter.ts';
import { sleep } from '../../src/lib/bus/clock.ts';
import { hex } from '../../src/lib/bus/hex.ts';
import { findChip } from '../../src/lib/chips/registry.ts';
import { PATTERNS } from '../../src/lib/glass/patterns.ts';
import { defaultSettings, defaultSetup } from '../../src/lib/planning/defaults.ts';
import { withVlcd } from '../../src/lib/planning/settings.ts';
import { openSession } from '../../src/lib/session/open.ts';
import { POLICIES } from '../../src/lib/session/policy.ts';
import { VirtualClock } from '../../src/lib/sim/virtual-clock.ts';
import { hardwareFor } from './hardware.ts';
import { kindFor } from './native-packages.ts';

const SETUP_KEYS = [...Object.keys(defaultSetup(findChip('PCA8539'))), 'vdd2Volts', 'answers'];
const EMULATOR_KEYS = Object.values({
  any: ['adapter', 'inNode'],
  ftdi: ['packetSize', 'pinCommandUs', 'unpurgedBytes'],
  ch341: ['ackReports', 'reportsScl', 'statusBytes', 'hasStaleReply', 'mode'],
  mcp2221: ['dividerOffset', 'exchangeMs', 'emptyWrite', 'dataNack', 'betweenChunks', 'idleCancel'],
  i2cdriver: ['latencyMs', 'owedBytes'],
  bridge: ['megahertz', 'blank', 'bootloader'],
  micropython: [
    'pins',
    'board',
    'firmware',
    'version',
    'hasMain',
    'softReset',
    'hasTimer',
    'wiring',
  ],
  linux: ['pointerBytes', 'nack', 'emptyWrites', 'smbusOnly'],
}).flat();
const SETTINGS_KEYS = ['vlcdVolts', 'fields', 'restingLevels'];

/** A misspelt option would leave a test checking the default. */
function refuseUnknown(options, known, where) {
  const unknown = Object.keys(options).find((key) => !known.includes(key));
  if (unknown) throw new Error(`The rig has no option ${where}${unknown}.`);
}

/** A person who answers when the test says so. `requests` has all that they were asked, and `reminder` what they are left with. */
function testOperator() {
  const operator = {
    requests: [],
    remind: (text) => (operator.reminder = text),
    agree: () => undefined,
    decline: () => undefined,
    ask(request) {
      operator.requests.push(request);
      return new Promise((agree, decline) => Object.assign(operator, { agree, decline }));
    },
  };
  return operator;
}

/**
 * A session on virtual hardware and virtual time. `hardware` is how the module is really set up,
 * where that differs from what the session is told. It polls only when a test asks it to.
 */
export async function rig(
  chipId,
  { settings = {}, hardware = {}, emulator = {}, glass = {}, policy = 'run', ...wishes } = {},
) {
  refuseUnknown(wishes, SETUP_KEYS, '');
  refuseUnknown(settings, SETTINGS_KEYS, 'settings.');
  refuseUnknown(hardware, [...SETUP_KEYS, 'chip'], 'hardware.');
  refuseUnknown(emulator, EMULATOR_KEYS, 'emulator.');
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
  const trace = new Trace(clock);
  trace.listen(({ record }) => records.push(record));
  const operator = testOperator();
  const session = await openSession(
    profile,
    { kind: spiedKind, device, virtualModule: module },
    {
      policy: POLICIES[policy],
      operator,
      clock,
      trace,
      onChange: (view) => (announced = view),
    },
  );
  const { bench } = session;
  await session.draw(PATTERNS.checker);
  return {
    ...{ chip, kind, setup, clock, device, module, adapter, session, bench, operator, records },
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
