/** Each command that the app shows on Linux is run as written, by a user who has the trouble. */
import { afterAll, beforeAll, beforeEach, expect, test } from 'vitest';
import { findAdapter } from '../../src/lib/adapters/registry.ts';
import { adviceBeforeConnecting } from '../../src/lib/ui/connect/doctor.ts';
import { Guest } from './guest/guest.ts';
import { driversOf, KERNELS_MCP2221, plugIn } from './plug-in.ts';
import { followAdvice, undoAdvice, waitForUdev } from './set-up.ts';

let guest: Guest;
beforeAll(async () => void (guest = await Guest.boot()));
afterAll(() => guest?.stop());
beforeEach(() => undoAdvice(guest));

/** What the user meets on plugging an adapter in and trying to take it. */
async function tryOut(adapter, api = findAdapter(adapter).api): Promise<string> {
  const { unplug } = await plugIn(guest, adapter, { options: KERNELS_MCP2221 });
  const outcome = await guest.run(`python3 -S /cogbench/tests/usb/reach.py ${api}`);
  await unplug();
  return outcome;
}

test('the udev rules give access to an adapter, and to no other device of its maker', async () => {
  expect(await tryOut('ch341')).toBe('EACCES');
  await followAdvice(guest, 'denied', 'ch341');
  expect(await tryOut('ch341')).toBe('ok');
  expect(await tryOut('i2cdriver', 'usb')).toBe('EACCES');
});

test('the rules file that the manual links to does the same', async () => {
  await guest.run('sudo cp /cogbench/static/60-cogbench.rules /etc/udev/rules.d');
  await waitForUdev(guest);
  expect(await tryOut('ch341')).toBe('ok');
});

test('an FT232H is freed from ftdi_sio for good, and an I2CDriver keeps its port', async () => {
  expect(await tryOut('ft232h')).toBe('EACCES');
  await followAdvice(guest, 'denied', 'ft232h');
  expect(await tryOut('ft232h')).toBe('EBUSY');
  await followAdvice(guest, 'claimed', 'ft232h');
  expect(await tryOut('ft232h')).toBe('ok');

  const { unplug } = await plugIn(guest, 'i2cdriver');
  expect(await driversOf(guest)).toEqual(['ftdi_sio']);
  await unplug();
  expect(await tryOut('ft232h')).toBe('ok');
});

test('an FT2232H keeps the serial port on its second channel', async () => {
  await followAdvice(guest, 'claimed', 'ft2232h');
  await plugIn(guest, 'ft2232h');
  expect(await driversOf(guest)).toEqual(['', 'ftdi_sio']);
});

test('a CH341A is freed from a driver named ch341', async () => {
  // Debian has no driver for the CH341A's bus mode, so its serial driver is told to take the chip.
  const ids = '/sys/bus/usb-serial/drivers/ch341-uart/new_id';
  await guest.run(`modprobe ch341; echo 1a86 5512 > ${ids}`, 'root');
  async function driversOnPluggingIn(): Promise<string[]> {
    const { violations, unplug } = await plugIn(guest, 'ch341');
    const drivers = await driversOf(guest);
    await unplug();
    // That driver's requests are for the chip's serial mode, and are refused.
    expect(violations.splice(0)).not.toEqual([]);
    return drivers;
  }

  try {
    expect(await driversOnPluggingIn()).toEqual(['ch341']);
    await followAdvice(guest, 'claimed', 'ch341');
    expect(await driversOnPluggingIn()).toEqual(['']);
  } finally {
    await guest.run('modprobe -r ch341', 'root');
  }
});

test('the blacklist makes an MCP2221 appear, and the udev rules then give access', async () => {
  expect(await tryOut('mcp2221')).toBe('absent');
  await followAdvice(guest, 'not-chosen', 'mcp2221');
  await waitForUdev(guest);
  expect(await tryOut('mcp2221')).toBe('EACCES');
  await followAdvice(guest, 'denied', 'mcp2221');
  expect(await tryOut('mcp2221')).toBe('ok');
});

test('the step before connecting keeps hid_mcp2221 from ever being loaded', async () => {
  await guest.run('modprobe -r hid_mcp2221', 'root');
  for (const { command } of adviceBeforeConnecting(findAdapter('mcp2221'), 'linux')) {
    await guest.run(command);
  }
  await waitForUdev(guest);
  await plugIn(guest, 'mcp2221', { options: KERNELS_MCP2221 });
  expect(await guest.run('lsmod')).toContain('hid_generic');
  expect(await guest.run('lsmod')).not.toContain('hid_mcp2221');
});

test.each(['i2cdriver', 'bridge-5v'])('joining dialout opens the port of the %s', async (id) => {
  expect(await tryOut(id)).toBe('EACCES');
  await followAdvice(guest, 'port-busy', id);
  expect(await tryOut(id)).toBe('ok');
});
