/** `cogbench run` through the native packages, libusb and the kernel, as an ordinary user. */
import { afterAll, afterEach, beforeAll, expect, test } from 'vitest';
import { ramRows } from '../../src/lib/model/ram.ts';
import { Guest } from './guest/guest.ts';
import { driversOf, KERNELS_MCP2221, plugIn } from './plug-in.ts';
import { followAdvice, undoAdvice, waitForUdev } from './set-up.ts';

const COGBENCH = 'node /cogbench/dist/cli/main.js';
const RUN = `${COGBENCH} run --chip PCA8539 --vlcd 8.02 --max-vlcd 9`;
const LIGHT = `${RUN} start-up pattern=all-on`;

let guest: Guest;
beforeAll(async () => void (guest = await Guest.boot()));
afterEach(() => undoAdvice(guest));
afterAll(() => guest?.stop());

const listed = async () => JSON.parse(await guest.run(`${COGBENCH} devices --json`));

function expectLit({ chip, module }) {
  const { driven, vlcdVolts, state } = module.view();
  expect([driven, vlcdVolts.toFixed(2), [...module.hazards]]).toEqual([true, '8.02', []]);
  expect(ramRows(chip, state)).toEqual(Array(18).fill('1'.repeat(100)));
}

/** Starts a run that waits with the glass lit. */
async function waitingRun(options = '') {
  const ended = guest.attempt(
    `echo $$ > /tmp/pid; exec ${LIGHT} wait=3600 ${options} > /tmp/trace`,
  );
  const waiting = guest.run(
    `until grep -qs 's left' /tmp/trace; do sleep 0.2; done; rm /tmp/trace`,
  );
  await Promise.race([waiting, ended.then(({ stderr }) => expect.unreachable(stderr))]);
  return { ended };
}

test('an FT232H is refused with the commands that then let it light the glass', async () => {
  const refused = await plugIn(guest, 'ft232h');
  const { status, stderr } = await guest.attempt(LIGHT);
  expect([status, stderr]).toEqual([1, expect.stringContaining('denied access')]);
  await guest.run(stderr.slice(stderr.indexOf('\n')));
  await refused.unplug();

  const hardware = await plugIn(guest, 'ft232h', { wiring: { controlPins: true } });
  expect(await listed()).toMatchObject([{ adapter: 'ft232h', path: 'usb:1-1', problem: null }]);
  expect(await driversOf(guest)).toEqual(['ftdi_sio']);
  await guest.run(`${LIGHT} --pins`);
  expectLit(hardware);
  expect(await driversOf(guest)).toEqual(['']);
});

test('a CH341A on SPI keeps a second run out, and powers down on Ctrl-C', async () => {
  await followAdvice(guest, 'denied', 'ch341');
  const hardware = await plugIn(guest, 'ch341', { wiring: { bus: 'spi' } });
  const { ended } = await waitingRun('--bus spi --yes');
  const second = await guest.attempt(`${RUN} power-down --bus spi --yes`);
  expect(second.stderr).toContain('Another program is using the adapter');
  expectLit(hardware);

  await guest.run('kill -INT $(cat /tmp/pid)');
  expect(await ended).toMatchObject({ status: 130, stderr: expect.stringContaining('confirms') });
  expect(hardware.module.view().driven).toBe(false);
});

test('an unplug ends a run on USB', async () => {
  await followAdvice(guest, 'denied', 'ft232h');
  const { unplug } = await plugIn(guest, 'ft232h');
  const { ended } = await waitingRun();
  await unplug();
  const { status, stderr } = await ended;
  expect([status, stderr]).toEqual([1, expect.stringContaining('no longer connected')]);
});

test("an MCP2221 lights the glass as the kernel's /dev/i2c-N", async () => {
  const hardware = await plugIn(guest, 'mcp2221', { options: KERNELS_MCP2221 });
  const { adapter, path } = (await listed()).find(({ name }) => name.includes('MCP2221'));
  expect([adapter, path]).toEqual(['i2c-dev', expect.stringMatching(/^\/dev\/i2c-\d+$/)]);
  await guest.run(`${LIGHT} --device ${path}`, 'root');
  expectLit(hardware);

  const astray = await guest.attempt(`${LIGHT} --device ${path} --address 0x3B`, 'root');
  expect(astray.stderr).toContain('Nothing acknowledged address 0x3B');
});

test('an MCP2221 lights the glass through hidraw, once its kernel driver is kept out', async () => {
  await followAdvice(guest, 'denied', 'mcp2221');
  const taken = await plugIn(guest, 'mcp2221', { options: KERNELS_MCP2221 });
  const { stderr } = await guest.attempt(`${LIGHT} --adapter mcp2221`);
  await guest.run(stderr.slice(stderr.indexOf('echo ')));
  await taken.unplug();
  await waitForUdev(guest);

  const hardware = await plugIn(guest, 'mcp2221');
  const { ended } = await waitingRun();
  expectLit(hardware);
  await hardware.unplug();
  expect((await ended).stderr).toContain('no longer connected');
});

test('an I2CDriver is found by its serial number, for a user in dialout', async () => {
  const hardware = await plugIn(guest, 'i2cdriver');
  const { stderr } = await guest.attempt(`${LIGHT} --device DO00TEST`);
  await guest.run(/\((sudo .*)\)/.exec(stderr)[1]);
  await guest.run(`${LIGHT} --device DO00TEST`);
  expectLit(hardware);
});

test('the bridge is reached through a link in /dev/serial, and leaves the glass lit', async () => {
  await followAdvice(guest, 'port-busy', 'bridge-5v');
  const hardware = await plugIn(guest, 'bridge-5v');
  // Its dead-man switch would trip after 3 s.
  await guest.run(`${LIGHT} --adapter bridge-5v --device /dev/serial/by-id/*; sleep 4`);
  expectLit(hardware);
});
