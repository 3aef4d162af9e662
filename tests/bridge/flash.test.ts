import { expect, test } from 'vitest';
import { flash } from '../../src/lib/adapters/bridge/flash.ts';
import { blankBoard } from '../support/blank-board.ts';
import { faultOf, i2c } from '../support/ops.ts';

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
  [{ wornAddress: 5 }, 'Verification of the flash failed in the page at 0x0'],
  [{ signature: [0x1e, 0x94, 0x06] }, 'signature 1E 94 06'],
  [{ signature: [0x1e, 0x95, 0x16] }, 'is an ATmega328PB'],
  [{ syncReply: [0xa0, 0x77] }, 'has the urboot bootloader'],
  [{ baudRate: 19_200 }, 'No Arduino bootloader answers'],
])('%o fails with its reason, and frees the port', async (bootloader, reason) => {
  const { device, job } = blankBoard('bridge-5v', bootloader);
  await expect(flash(job)).rejects.toThrow(reason);
  expect(device.opened).toBe(false);
});

test('Optiboot at 8 MHz gets no second sync while it blinks', async () => {
  const { job } = blankBoard('bridge-3v3', { baudRate: 57_600, blinkMs: 850 });
  await expect(flash(job)).resolves.toBeUndefined();
});

test.each([
  ['bridge-3v3', 57_600, 'bridge-5v', /runs at 8 MHz, not 16.* 3.3 V. Choose the Pro Mini bridge/],
  ['bridge-5v', 57_600, 'bridge-3v3', /runs at 16 MHz, not 8.* 5 V. Choose the Uno.Nano bridge/],
  ['bridge-5v', 115_200, 'bridge-3v3', /runs at 16 MHz, not 8/],
])('a %s at %i baud that is flashed as a %s is named', async (board, baudRate, chosen, reason) => {
  const { device, job } = blankBoard(board, { baudRate }, chosen);
  await expect(flash(job)).rejects.toThrow(reason);
  expect(device.opened).toBe(false);
});
