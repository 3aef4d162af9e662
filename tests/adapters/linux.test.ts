/** What the conformance suite does not ask of Linux's buses. */
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { linuxBusAt } from '../../src/lib/devices/node/linux.ts';
import { verifyDisplay } from '../../src/lib/procedures/memory.ts';
import { KNOWN_ADDRESSES, scan } from '../../src/lib/bench/scan.ts';
import { hex } from '../../src/lib/bus/hex.ts';
import { faultOf, i2c, RESET_STATUS, spi } from '../support/ops.ts';
import { rig } from '../support/rig.ts';

const onI2c = (options = {}, chip = 'PCA8539') =>
  rig(chip, { emulator: { adapter: 'i2c-dev', ...options } });

test.each([100_000, 3_000_000])('spidev lights a module at %i Hz', async (speedHz) => {
  const { adapter, bench, device, startUp } = await rig('PCA8539', {
    bus: 'spi',
    speedHz,
    emulator: { adapter: 'spidev' },
  });
  const reads = await adapter.run([spi('20 00 01'), spi('20 00 05'), spi('A0 00', 10)]);
  expect(reads.map(hex)).toEqual(['', '', RESET_STATUS]);
  expect(await startUp()).toEqual({ kind: 'done' });
  expect(await bench.use(verifyDisplay)).toEqual({ compared: 1800, differing: [] });
  expect(device.bus.speedHz).toBe(speedHz);
  await adapter.ping();
  device.unplug();
  expect(await faultOf(adapter.ping())).toEqual({ kind: 'disconnected' });
  expect(await faultOf(adapter.run([spi('20 00 01')]))).toEqual({ kind: 'disconnected' });
});

test('a controller that cannot send an address alone probes with a read', async () => {
  const { adapter } = await onI2c({ emptyWrites: false });
  await adapter.run([i2c('00 01')]);
  expect(await scan(adapter, KNOWN_ADDRESSES)).toEqual([0x3a]);
  expect(adapter.probesByReading).toBe(true);
});

test('there, a write-only chip still gets the NACK that 1:3 needs excused', async () => {
  const { startUp } = await rig('PCA8534A', {
    settings: { fields: { M: 3 } },
    emulator: { adapter: 'i2c-dev', emptyWrites: false },
  });
  expect(await startUp()).toEqual({ kind: 'done' });
});

test.each([true, false])(
  'an opening address goes unanswered (empty writes: %s)',
  async (emptyWrites) => {
    const { startUp, module } = await onI2c({ emptyWrites }, 'PCA85276');
    expect([await startUp(), module.view().driven]).toEqual([{ kind: 'done' }, true]);
  },
);

test('only the last byte is excused', async () => {
  const { adapter } = await onI2c({}, 'PCA8534A');
  const toAbsentChip = { ...i2c('80 E1 40 00 00', 0, 0x38), mayNack: true };
  expect(await faultOf(adapter.run([toAbsentChip]))).toMatchObject({ kind: 'nack', byte: 'data' });
});

test("nothing is sent to a kernel driver's chip", async () => {
  const { adapter, device } = await onI2c();
  device.taken = [0x3a];
  await expect(adapter.run([i2c('00 01')])).rejects.toThrow('kernel driver is using address 0x3A');
  expect(device.stats.busBytes).toBe(0);
});

test('an SMBus controller and a stuck bus are named', async () => {
  await expect(onI2c({ smbusOnly: true })).rejects.toThrow('supports only SMBus');
  const { adapter, device } = await onI2c();
  device.faults.stuckLow = 'SCL';
  await expect(adapter.run([i2c('00 01')])).rejects.toThrow('SDA or SCL stays low');
});

test.runIf(process.platform === 'linux')('a file that is made anew counts as removed', async () => {
  const folder = mkdtempSync(join(tmpdir(), 'cogbench-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const path = join(folder, 'i2c-1');
  writeFileSync(path, '');
  const device = await linuxBusAt(path);
  await device.open();
  onTestFinished(() => device.close());
  expect(await device.isRemoved()).toBe(false);
  rmSync(path);
  writeFileSync(path, '');
  expect(await device.isRemoved()).toBe(true);
});
