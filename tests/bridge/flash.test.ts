import { expect, onTestFinished, test } from 'vitest';
import { flash } from '../../src/lib/adapters/bridge/flash.ts';
import { findAdapter } from '../../src/lib/adapters/registry.ts';
import { findChip } from '../../src/lib/chips/registry.ts';
import { defaultSetup } from '../../src/lib/planning/defaults.ts';
import { VirtualClock } from '../../src/lib/sim/virtual-clock.ts';
import { firmwareOf } from '../support/arduino.ts';
import { hardwareFor } from '../support/hardware.ts';
import { faultOf, i2c } from '../support/ops.ts';

function blankBoard(adapter, bootloader) {
  const [chip, clock, kind] = [findChip('PCA8539'), new VirtualClock(), findAdapter(adapter)];
  const { device } = hardwareFor(chip, defaultSetup(chip), clock, {
    adapter,
    blank: true,
    bootloader,
  });
  onTestFinished(() => device.powerOff());
  const job = { port: device, clock, ...kind.firmware, intelHex: firmwareOf(kind.megahertz) };
  return { device, job, connect: () => kind.open(device, defaultSetup(chip), clock) };
}

test.each([
  ['bridge-5v', 115_200],
  ['bridge-5v', 57_600],
  ['bridge-3v3', 57_600],
])('a blank %s with a bootloader at %i baud becomes a bridge', async (adapter, baudRate) => {
  const { job, connect } = blankBoard(adapter, { baudRate });
  expect(await faultOf(connect())).toMatchObject({ obstacle: 'no-firmware' });
  const shares = [];
  await flash({ ...job, onProgress: (share) => shares.push(share) });
  expect(shares.at(-1)).toBe(1);
  await expect((await connect()).run([i2c('00 01')])).resolves.toHaveLength(1);
});

test.each([
  [{ wornAddress: 5 }, 'reads back wrongly in the page at 0x0'],
  [{ signature: [0x1e, 0x94, 0x06] }, 'signature 1E 94 06'],
  [{ baudRate: 19_200 }, 'No Arduino bootloader answers'],
])('%o fails with its reason, and frees the port', async (bootloader, reason) => {
  const { device, job } = blankBoard('bridge-5v', bootloader);
  await expect(flash(job)).rejects.toThrow(reason);
  expect(device.opened).toBe(false);
});
