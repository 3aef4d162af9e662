/** Drivers that were written against the real chips meet our emulators. */
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { i2ctransferScript } from '../../src/lib/files/exports/i2ctransfer.ts';
import { contentFrom } from '../../src/lib/files/profiles/profile.ts';
import { PATTERNS } from '../../src/lib/glass/patterns.ts';
import { ramRows } from '../../src/lib/model/ram.ts';
import { defaultSettings } from '../../src/lib/planning/defaults.ts';
import { expectLit, LIT_STATUS } from '../peers/module.ts';
import { Guest } from './guest/guest.ts';
import { driversOf, KERNELS_MCP2221, plugIn } from './plug-in.ts';
import { SpiFlash } from './spi-flash.ts';

let guest: Guest;
beforeAll(async () => void (guest = await Guest.boot()));
afterAll(() => guest?.stop());

test.each([
  ['ft232h', ['ftdi_sio']],
  ['ft2232h', ['ftdi_sio', 'ftdi_sio']],
  ['ch341', ['']],
  ['mcp2221', ['cdc_acm', 'cdc_acm', 'usbhid']],
  ['i2cdriver', ['ftdi_sio']],
  ['bridge-5v', ['cdc_acm', 'cdc_acm']],
])('Linux takes the %s for what it is', async (adapter, drivers) => {
  await plugIn(guest, adapter, { options: KERNELS_MCP2221 });
  expect(await driversOf(guest)).toEqual(drivers);
});

test('libftdi lights the module through the FT232H', async () => {
  const hardware = await plugIn(guest, 'ft232h', { wiring: { bus: 'spi' } });
  const replies = await guest.run('python3 /cogbench/tests/usb/libftdi.py', 'root');
  // FA is the MPSSE's word for an opcode that it does not know.
  expect(replies.split('\n')).toEqual(['FA AA', LIT_STATUS]);
  expectLit(hardware);
});

test('flashrom recognises and reads a serial flash through the CH341A', async () => {
  const content = Uint8Array.from({ length: 1024 }, (_, address) => address % 251);
  await plugIn(guest, 'ch341', {
    wiring: { bus: 'spi' },
    options: { hasStaleReply: false },
    target: new SpiFlash(content),
  });
  const report = await guest.run(
    `echo '0:3ff start' > /tmp/layout
    flashrom -p ch341a_spi -c W25X10 --layout /tmp/layout --include start:/exchange/flash -r /tmp/all`,
    'root',
  );
  expect(report).toContain('Found Winbond flash chip "W25X10"');
  expect(Uint8Array.from(readFileSync(join(guest.exchange, 'flash')))).toEqual(content);
});

test("the kernel's hid-mcp2221 writes in several chunks, reads, and meets a NACK", async () => {
  const { chip, setup, module } = await plugIn(guest, 'mcp2221', { options: KERNELS_MCP2221 });
  module.setTemperature(40);
  const parts = { chip, setup, settings: defaultSettings(chip, setup) };
  const profile = { ...parts, name: '', glass: {}, content: contentFrom(PATTERNS.checker, parts) };
  const bus = (await guest.run('i2cdetect -l', 'root')).match(/i2c-(\d+).*MCP2221/)?.[1];
  function run(sequence): Promise<string> {
    const script = i2ctransferScript(profile, sequence, { maxTransfer: 255 });
    writeFileSync(join(guest.exchange, 'lcd.sh'), script);
    return guest.run(`sh /exchange/lcd.sh ${bus}`, 'root');
  }

  await run('start-up');
  const { driven, vlcdVolts, state } = module.view();
  expect([driven, vlcdVolts]).toEqual([true, 7.99]);
  for (const row of ramRows(chip, state)) expect(row).toMatch(/^(10)+$|^(01)+$/);

  const temperature = await guest.run(`i2ctransfer -y ${bus} w2@0x3a 0x00 0x04 r1`, 'root');
  // 0.6275 × 127 − 40 = 39.7 °C (equation 4)
  expect(temperature).toBe('0x7f');
  const absent = await guest.attempt(`i2ctransfer -y ${bus} w1@0x3b 0x00`, 'root');
  expect(absent.stderr).toContain('No such device or address');

  await run('power-down');
  expect([module.view().driven, ...module.hazards]).toEqual([false]);
});
