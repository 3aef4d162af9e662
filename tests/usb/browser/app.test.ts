/** The built app, with nothing replaced, in Chromium on the guest. */
import type { Browser } from '@playwright/test';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { ramRows } from '../../../src/lib/model/ram.ts';
import { Guest } from '../guest/guest.ts';
import { KERNELS_MCP2221, plugIn } from '../plug-in.ts';
import { followAdvice, undoAdvice, waitForUdev } from '../set-up.ts';
import { Chooser } from './chooser.ts';
import { startChromium } from './chromium.ts';
import { PATIENTLY, Tab } from './tab.ts';

let guest: Guest;
let browser: Browser;
let chooser: Chooser;

beforeAll(async () => {
  guest = await Guest.boot('desktop', 8);
  chooser = new Chooser(guest);
  // A process keeps the groups that it was started with.
  await followAdvice(guest, 'port-busy', 'i2cdriver');
  browser = await startChromium(guest);
});
afterAll(() => guest?.stop());

async function connect(tab: Tab): Promise<void> {
  await tab.click('Connect');
  await chooser.chooseFirst();
}

function expectLit({ chip, module }): void {
  const { driven, vlcdVolts, state } = module.view();
  expect([driven, vlcdVolts]).toEqual([true, 7.99]);
  for (const row of ramRows(chip, state)) expect(row).toMatch(/^(10)+$|^(01)+$/);
}

async function powerDown(tab: Tab, { module }): Promise<void> {
  await tab.click('Power down');
  await tab.sees('The module is powered down.');
  expect([module.view().driven, ...module.hazards]).toEqual([false]);
}

/** Resolves when the next transfer has reached the module. Its reply never comes. */
function holdNextTransfer({ device, module, setup }): Promise<void> {
  const method = setup.bus === 'i2c' ? 'address' : 'select';
  const original = module[method];
  return new Promise((resolve) => {
    module[method] = (...args) => {
      module[method] = original;
      device.delayReply(Infinity);
      resolve();
      return original.apply(module, args);
    };
  });
}

describe('on a freshly installed system', () => {
  test("the app's advice leads to a lit glass on an FT232H", async () => {
    await undoAdvice(guest);
    const tab = await Tab.open(browser);
    await tab.begin({ Adapter: 'FT232H' });
    for (const trouble of ['The system denied access', 'is holding the adapter']) {
      const { unplug } = await plugIn(guest, 'ft232h');
      await connect(tab);
      await tab.sees(trouble);
      await guest.run(await tab.advice());
      await unplug();
    }
    const hardware = await plugIn(guest, 'ft232h');
    await connect(tab);
    await tab.runAll();
    expectLit(hardware);
  });

  test("the app's advice leads to a lit glass on an MCP2221", async () => {
    await undoAdvice(guest);
    const tab = await Tab.open(browser);
    await tab.begin({ Adapter: 'MCP2221' });

    const hidden = await plugIn(guest, 'mcp2221', { options: KERNELS_MCP2221 });
    await tab.click('Connect');
    expect(await chooser.cancel()).toBe(false);
    await tab.sees('If the list was empty');
    await guest.run(await tab.advice());
    await hidden.unplug();
    await waitForUdev(guest);

    const forbidden = await plugIn(guest, 'mcp2221');
    await connect(tab);
    await tab.sees('The system denied access');
    await guest.run(await tab.advice());
    await forbidden.unplug();

    const hardware = await plugIn(guest, 'mcp2221');
    await connect(tab);
    await tab.runAll();
    expectLit(hardware);
  });

  test('a serial port that the user may not open brings up dialout', async () => {
    await plugIn(guest, 'i2cdriver');
    await guest.run('chgrp root /dev/ttyUSB0', 'root');
    const tab = await Tab.open(browser);
    await tab.begin({ Adapter: 'I2CDriver' });
    await connect(tab);
    await tab.sees('The serial port could not be opened.');
    expect(await tab.advice()).toContain('dialout');
  });
});

describe('once the system is set up', () => {
  beforeAll(async () => {
    await followAdvice(guest, 'not-chosen', 'mcp2221');
    await followAdvice(guest, 'claimed', 'ft232h');
    await followAdvice(guest, 'denied', 'ft232h');
  });

  test.each([
    { Adapter: 'FT232H', Bus: 'I²C', id: 'ft232h' },
    { Adapter: 'FT232H', Bus: 'SPI', id: 'ft232h' },
    { Adapter: 'CH341A', Bus: 'I²C', id: 'ch341' },
    { Adapter: 'CH341A', Bus: 'SPI', id: 'ch341' },
    { Adapter: 'MCP2221', Bus: 'I²C', id: 'mcp2221' },
    { Adapter: 'I2CDriver', Bus: 'I²C', id: 'i2cdriver' },
  ])(
    '$Adapter on $Bus lights the glass, and outlasts a reload and an unplug in mid-transfer',
    async ({ id, ...choices }) => {
      const wiring = { bus: choices.Bus === 'SPI' ? 'spi' : 'i2c' };
      const hardware = await plugIn(guest, id, { wiring });
      hardware.module.setTemperature(40.3);
      const tab = await Tab.open(browser);
      await tab.begin(choices);
      if (id === 'ch341') await tab.click('I have checked this');
      await connect(tab);
      await tab.runAll();
      expectLit(hardware);
      await tab.sees('40.3 °C');

      await holdNextTransfer(hardware);
      await tab.page.reload();
      await tab.click('Reconnect');
      await tab.sees('state unknown');
      await tab.runAll();
      expectLit(hardware);

      await holdNextTransfer(hardware);
      await hardware.unplug();
      await tab.sees('adapter disconnected');
      await tab.sees('The module may still be on');

      await plugIn(guest, id, { wiring, target: hardware.module });
      await tab.click('Reconnect');
      // Chromium remembers only a device that has a serial number.
      if (id !== 'i2cdriver') await chooser.chooseFirst();
      await tab.sees('state unknown');
      await powerDown(tab, hardware);
    },
  );

  test('a blank Uno is flashed, lights the glass, and turns it off when the page reloads', async () => {
    const hardware = await plugIn(guest, 'bridge-5v', { options: { blank: true } });
    const tab = await Tab.open(browser);
    await tab.begin({ Adapter: 'Uno/Nano bridge' });
    await tab.click('Flash the board');
    await chooser.chooseFirst();
    await tab.sees('written and verified');
    await tab.click('Connect');
    await tab.runAll();
    expectLit(hardware);

    await holdNextTransfer(hardware);
    await tab.page.reload();
    await expect.poll(() => hardware.module.view().driven, PATIENTLY).toBe(false);
    await tab.click('Reconnect');
    await tab.runAll();
    expectLit(hardware);

    await holdNextTransfer(hardware);
    await hardware.unplug();
    await tab.sees('adapter disconnected');
  });

  test('a Pico with MicroPython lights the glass', async () => {
    const hardware = await plugIn(guest, 'micropython');
    const tab = await Tab.open(browser);
    await tab.begin({ Adapter: 'MicroPython board' });
    await connect(tab);
    await tab.runAll();
    expectLit(hardware);
    await powerDown(tab, hardware);
  });

  test('a second tab is told of the first, which carries on', async () => {
    const hardware = await plugIn(guest, 'ft232h');
    const first = await Tab.open(browser);
    await first.begin({ Adapter: 'FT232H' });
    await connect(first);
    await first.runAll();

    const second = await Tab.open(browser);
    await second.click('Reconnect');
    await second.sees('Another tab is using the FT232H.');
    await first.page.bringToFront();
    await powerDown(first, hardware);
  });
});
