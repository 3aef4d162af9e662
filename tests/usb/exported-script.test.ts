/** Exported scripts, through the real i2ctransfer and the kernel's hid-mcp2221. */
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { i2ctransferScript } from '../../src/lib/files/exports/i2ctransfer.ts';
import { expectOff, expectStarted, profileFor, supply } from '../peers/exports/module.ts';
import { Guest } from './guest/guest.ts';
import { KERNELS_MCP2221, plugIn } from './plug-in.ts';

let guest: Guest;
beforeAll(async () => void (guest = await Guest.boot()));
afterAll(() => guest?.stop());

/** The kernel fails a write of several reports if the chip is busy between them, as it is here. */
const BUSY_BETWEEN_REPORTS = { ...KERNELS_MCP2221, betweenChunks: 0x40 };

async function moduleFor(chipId) {
  const { module } = await plugIn(guest, 'mcp2221', { chipId, options: BUSY_BETWEEN_REPORTS });
  const profile = profileFor(chipId);
  supply(module, profile);
  const bus = (await guest.run('i2cdetect -l', 'root')).match(/i2c-(\d+).*MCP2221/)?.[1];
  function run(sequence, options = {}) {
    writeFileSync(join(guest.exchange, 'lcd.sh'), i2ctransferScript(profile, sequence, options));
    return guest.run(`sh /exchange/lcd.sh --yes ${bus}`, 'root');
  }
  return { module, profile, run };
}

test.each(['PCA8539', 'BU9796A', 'PCA85276'])(
  'it lights a %s, and powers it down',
  async (chipId) => {
    const { module, profile, run } = await moduleFor(chipId);
    await run('start-up');
    expectStarted(module, profile);
    await run('power-down');
    expectOff(module);
  },
);

test('after a write that is too long for the driver, the pump is off again', async () => {
  const { module, run } = await moduleFor('PCA8539');
  await expect(run('start-up', { maxTransfer: 255 })).rejects.toThrow('has been switched off');
  // The pump has run. How far it got depends on the speed of the host.
  expect(module.view().peakVolts).toBeGreaterThan(0);
  expectOff(module);
});
