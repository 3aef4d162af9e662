/** What every adapter has to do, under every reading of the facts that are not settled. */
import { describe, expect, test, vi } from 'vitest';
import { diagnose } from '../../src/lib/bench/diagnosis.ts';
import { verifyDisplay } from '../../src/lib/procedures/memory.ts';
import { KNOWN_ADDRESSES, scan } from '../../src/lib/bench/scan.ts';
import { hex } from '../../src/lib/bus/hex.ts';
import { findChip } from '../../src/lib/chips/registry.ts';
import { moduleCells } from '../../src/lib/model/visible-cells.ts';
import { kindFor } from '../support/native-packages.ts';
import { faultOf, i2c, RESET_STATUS, spi } from '../support/ops.ts';
import { rig } from '../support/rig.ts';

const EMULATORS = [
  { adapter: 'ft232h' },
  { adapter: 'ft232h', packetSize: 64, pinCommandUs: 0.5, unpurgedBytes: 3 },
  { adapter: 'ft2232h' },
  { adapter: 'ft4232h', pinCommandUs: 0.5 },
  { adapter: 'ch341' },
  { adapter: 'ch341', ackReports: 'last', reportsScl: false, statusBytes: 3 },
  { adapter: 'mcp2221' },
  { adapter: 'mcp2221', betweenChunks: 0 },
  { adapter: 'mcp2221', emptyWrite: 'ignored', dataNack: 'count', dividerOffset: 3, exchangeMs: 3 },
  { adapter: 'mcp2221', emptyWrite: 'waits', dataNack: 'hidden', exchangeMs: 0.25 },
  { adapter: 'i2cdriver' },
  { adapter: 'i2cdriver', latencyMs: 1, owedBytes: 40 },
  { adapter: 'bridge-5v' },
  { adapter: 'bridge-3v3' },
  { adapter: 'micropython' },
  { adapter: 'micropython', board: 'esp32', pins: 'esp32', hasMain: true, softReset: 'silent' },
  { adapter: 'ft232h', inNode: true },
  { adapter: 'ch341', inNode: true },
  { adapter: 'mcp2221', inNode: true },
  { adapter: 'i2cdriver', inNode: true },
  { adapter: 'bridge-5v', inNode: true },
  { adapter: 'micropython', inNode: true },
  { adapter: 'i2c-dev' },
  { adapter: 'i2c-dev', pointerBytes: 4, nack: 'ENXIO' },
];

/** All the ways in which a bus or a pin reaches a module. */
const TARGET_METHODS = ['address', 'select', 'receive', 'send', 'stop', 'drivePin'];

describe.each(EMULATORS)('%o', (emulator) => {
  const { speedsHz, pins, canIgnoreAck } = kindFor(emulator).capabilities;
  /** The kernel keeps the lines to itself, and has no replies that could be late. */
  const isLinuxBus = kindFor(emulator).api === 'linux';
  const open = (id = 'PCA8539', setup = {}) => rig(id, { ...setup, emulator });
  const status = async ({ adapter }) => hex((await adapter.run([i2c('00 05', 10)]))[0]);

  test.each(Object.entries(speedsHz).flatMap(([bus, speeds]) => speeds.map((hz) => [bus, hz])))(
    'writes and reads on %s at %i Hz',
    async (bus, speedHz) => {
      const { adapter } = await open('PCA8539', { bus, speedHz });
      const ops =
        bus === 'spi'
          ? [spi('20 00 01'), spi('20 00 05'), spi('A0 00', 10), spi('A0 00', 1)]
          : [i2c('00 01'), i2c('00 05'), i2c('00', 10), i2c('', 1)];
      expect((await adapter.run(ops)).map(hex)).toEqual(['', '', RESET_STATUS, '00']);
    },
  );

  test.each(Object.keys(speedsHz))('lights a module on %s, and reads its RAM back', async (bus) => {
    const { bench, module, startUp, powerDown } = await open('PCA8539', {
      bus,
      controlPins: 'reset' in pins,
    });
    expect(await startUp()).toEqual({ kind: 'done' });
    expect(await bench.use(verifyDisplay)).toEqual({ compared: 1800, differing: [] });
    expect([await powerDown(), bench.view.findings]).toEqual([{ kind: 'done' }, []]);
    expect(module.view().state.asleep).toBe('reset' in pins);
  });

  test.skipIf(emulator.emptyWrite === 'ignored')('excuses no NACK of the address', async () => {
    const { adapter } = await open();
    const op = { ...i2c('00 01', 0, 0x21), mayNack: true };
    expect(await faultOf(adapter.run([op]))).toMatchObject({ kind: 'nack', byte: 'address' });
  });

  test('sends an address alone that may go unacknowledged, and carries on', async () => {
    const { adapter, module } = await open();
    const addressed = vi.spyOn(module, 'address');
    const alone = (address) => ({ ...i2c('', 0, address), mayNack: true });
    const ops = [i2c('00 01'), i2c('00 05', 10), alone(0), alone(0x3a), i2c('00 05', 10)];
    expect((await adapter.run(ops)).map(hex)).toEqual(['', RESET_STATUS, '', '', RESET_STATUS]);
    expect(addressed).toHaveBeenCalledWith(0, false, expect.any(Number));
  });

  test.each([59, 60, 61, 64, 255, 1500])(
    'carries a transfer of %i bytes each way',
    async (length) => {
      const { adapter } = await open();
      const words = Array.from({ length }, (_, index) => (index % 128) % 29);
      const [, , read] = await adapter.run([
        i2c('00 01 11'),
        i2c(`20 ${hex(words)}`),
        i2c('80 80 20', length),
      ]);
      expect([...read]).toEqual(words);
    },
  );

  test('joins a write and a read with a repeated START', async () => {
    const { adapter, module } = await open();
    await adapter.run([i2c('00 01')]);
    const seen = [];
    const { address, stop } = module;
    module.address = (...args) => (
      seen.push(args[1] ? 'read' : 'write'),
      address.apply(module, args)
    );
    module.stop = () => (seen.push('stop'), stop.call(module));
    await adapter.run([i2c('00 05', 10)]);
    expect(seen).toEqual(['write', 'read', 'stop']);
  });

  test('names a NACK of the address, for a write and for a read, and goes on working', async () => {
    const it = await open();
    for (const op of [
      i2c('00 01', 0, 0x3b),
      i2c('00'.repeat(130), 0, 0x3b),
      i2c('', 3, 0x3b),
      i2c('00', 3, 0x3b),
    ]) {
      expect(await faultOf(it.adapter.run([i2c('00 01'), op]))).toEqual({
        kind: 'nack',
        address: 0x3b,
        byte: 'address',
      });
      expect(await status(it)).toBe(RESET_STATUS);
    }
  });

  test.skipIf(emulator.dataNack === 'hidden')('names a NACK of data', async () => {
    const { adapter } = await open('PCA8534A');
    const { kind, byte } = await faultOf(adapter.run([i2c('80 E1 40 00 00', 0, 0x38)]));
    expect([kind, [3, 'data'].includes(byte)]).toEqual(['nack', true]);
    await expect(adapter.run([i2c('80 E0 40 00 00', 0, 0x38)])).resolves.toHaveLength(1);
  });

  test('tolerates the one NACK that 1:3 needs', async () => {
    const { chip, module, startUp } = await open('PCA8534A', { settings: { fields: { M: 3 } } });
    expect(await startUp()).toEqual({ kind: 'done' });
    expect(moduleCells(chip, module.view().state)[2].join('')).toBe('10'.repeat(30));
  });

  test('ignores the ACK, or says that it cannot', async () => {
    const lit = open('PCA8539', { ignoreAck: true }).then(
      async (it) => (await it.startUp(), it.module.view().driven),
    );
    await (canIgnoreAck
      ? expect(lit).resolves.toBe(true)
      : expect(lit).rejects.toThrow('cannot ignore the ACK'));
  });

  test('a scan finds the one chip, and writes no byte', async () => {
    const { adapter, module } = await open('PCA8539', { address: 0x3b });
    module.receive = expect.unreachable;
    expect(await scan(adapter, KNOWN_ADDRESSES)).toEqual([0x3b]);
    expect(await diagnose(adapter, findChip('PCA8539'), 0x3a)).toMatchObject({
      cause: 'neighbour',
      address: 0x3b,
    });
  });

  test.skipIf(isLinuxBus).each([
    ['SDA', 'SDA', 'sda-low'],
    ['SCL', 'SCL', 'scl-low'],
    ['both', 'SCL', 'no-pull-ups'],
  ])(
    'with %s low it names the cause, and recovers once that is gone',
    async (stuckLow, line, cause) => {
      const it = await open();
      await it.adapter.run([i2c('00 01')]);
      it.device.faults.stuckLow = stuckLow;
      const fault = await faultOf(it.adapter.run([i2c('00 01')]));
      if (emulator.reportsScl === false && line === 'SCL') {
        expect(fault.kind).toBe(stuckLow === 'both' ? 'stuck' : 'nack');
      } else {
        expect([fault, (await diagnose(it.adapter, findChip('PCA8539'), 0x3a)).cause]).toEqual([
          { kind: 'stuck', line },
          cause,
        ]);
      }
      await it.adapter.recover();
      it.device.faults.stuckLow = undefined;
      await it.adapter.recover();
      expect([
        await status(it),
        (await diagnose(it.adapter, findChip('PCA8539'), 0x3a)).cause,
      ]).toEqual([RESET_STATUS, 'none']);
    },
  );

  test.skipIf(isLinuxBus)(
    'SDA that sticks in the last transfer does not pass for ACKs',
    async () => {
      const { adapter, device, module } = await open();
      module.receive = () => ((device.faults.stuckLow = 'SDA'), true);
      expect(await faultOf(adapter.run([i2c('00 00 00')]))).toEqual({ kind: 'stuck', line: 'SDA' });
    },
  );

  test.skipIf(isLinuxBus).each([500, 1100, 1600, 2300, Infinity])(
    "a reply %d ms late is never taken for another request's",
    async (ms) => {
      const it = await open();
      await it.adapter.run([i2c('00 01')]);
      it.device.delayReply(ms);
      const startUs = it.clock.nowUs();
      const first = await it.adapter.run([i2c('00 04', 1)]).then(
        ([read]) => hex(read),
        (error) => error.fault.kind,
      );
      expect(['FF', 'timeout', 'protocol']).toContain(first);
      expect(it.clock.nowUs() - startUs).toBeLessThan(1_500_000);
      const second = await status(it).catch((error) => error.fault.kind);
      expect([RESET_STATUS, 'timeout']).toContain(second);
      for (let round = 0; round < 3; round++) expect(await status(it)).toBe(RESET_STATUS);
    },
  );

  test('an unplug in mid-transfer ends that call and every later one', async () => {
    const { adapter, device, clock } = await open('PCA8539', { speedHz: 100_000 });
    clock.after(4, () => device.unplug());
    const { kind } = await faultOf(adapter.run([i2c(`20 ${'00'.repeat(300)}`)]));
    expect(['disconnected', 'protocol', 'timeout']).toContain(kind);
    expect(await faultOf(adapter.run([i2c('00 01')]))).toEqual({ kind: 'disconnected' });
    await adapter.close();
  });

  test.each(Object.keys(speedsHz))(
    'a ping on %s leaves the bus and the chip alone',
    async (bus) => {
      const { adapter, device, module } = await open('PCA8539', { bus });
      const [initialize, readStatus] =
        bus === 'spi'
          ? [spi('20 00 01'), [spi('20 00 05'), spi('A0 00', 10)]]
          : [i2c('00 01'), [i2c('00 05', 10)]];
      await adapter.run([initialize]);
      const { busBytes } = device.stats;
      const spies = TARGET_METHODS.map((name) => vi.spyOn(module, name));
      await adapter.ping();
      await adapter.ping();
      expect(spies.flatMap(({ mock }) => mock.calls)).toEqual([]);
      expect(device.stats.busBytes).toBe(busBytes);
      expect(hex((await adapter.run(readStatus)).at(-1))).toBe(RESET_STATUS);
    },
  );

  test.each(Object.keys(speedsHz))('a ping on %s notices an unplug', async (bus) => {
    const { adapter, device, kind } = await open('PCA8539', { bus });
    await adapter.ping();
    device.unplug();
    // In WebHID, a report to a device that is gone is only never answered.
    const first = kind.api === 'hid' ? ['disconnected', 'timeout'] : ['disconnected'];
    expect(first).toContain((await faultOf(adapter.ping())).kind);
    expect(await faultOf(adapter.ping())).toEqual({ kind: 'disconnected' });
  });

  test('an abort keeps a batch from starting, and never cuts a transfer short', async () => {
    const it = await open();
    const before = it.device.stats.busBytes;
    await expect(it.adapter.run([i2c('00 01')], AbortSignal.abort())).rejects.toThrow('aborted');
    expect(it.device.stats.busBytes).toBe(before);

    const aborter = new AbortController();
    it.clock.after(0.1, () => aborter.abort());
    await it.adapter
      .run(Array(3).fill(i2c(`00 ${'01'.repeat(98)}`)), aborter.signal)
      .catch((error) => expect(error.name).toBe('AbortError'));
    expect((it.device.stats.busBytes - before) % 100).toBe(0);
    expect(await status(it)).toBe(RESET_STATUS);
  });

  test('connects again and again, also after a failure', async () => {
    const { adapter, device, setup, clock, kind } = await open();
    await adapter.close();
    for (let round = 0; round < 4; round++) {
      const again = await kind.open(device, setup, clock);
      await again.run([i2c('00 01')]);
      expect(await status({ adapter: again })).toBe(RESET_STATUS);
      if (round % 2) await faultOf(again.run([i2c('00', 0, 0x3b)]));
      await again.close();
      expect(device.opened).toBe(false);
      expect(await faultOf(again.run([i2c('00 01')]))).toEqual({ kind: 'disconnected' });
    }
  });
});
