import { expect } from '@playwright/test';
import { LIMIT, REAL, test, VIRTUAL } from './app.ts';
import { plugIn } from './plug-in.ts';

for (const [adapter, Adapter] of Object.entries({
  mcp2221: 'MCP2221',
  i2cdriver: 'I2CDriver',
  ft4232h: 'FT4232H',
})) {
  test(`the ${Adapter} lights the glass`, async ({ page, app }) => {
    const { module } = await plugIn(page, 'PCA8539', {}, { adapter });
    await app.begin(REAL, { Adapter, ...LIMIT });
    await app.startUp();
    expect(module.view()).toMatchObject({ driven: true, vlcdVolts: 7.99 });
  });
}

test('a CH341A is used only after its 5 V warning', async ({ page, app }) => {
  const { device, module } = await plugIn(page, 'PCA8539', { bus: 'spi' }, { adapter: 'ch341' });
  await app.begin(REAL, { Adapter: 'CH341A', Bus: 'SPI', ...LIMIT });
  await app.click('Connect');
  await app.sees('Confirm the warning');
  expect(device.opened).toBe(false);
  await page.getByLabel('I have checked').check();
  await app.startUp();
  expect(module.view().driven).toBe(true);
});

test('a blank Arduino is flashed, and then lights the glass, and leaves no DC when the page dies', async ({
  page,
  app,
}) => {
  const { device, module } = await plugIn(
    page,
    'PCA8539',
    { clock: 'external' },
    { adapter: 'bridge-5v', blank: true },
  );
  await app.begin(REAL, {
    Adapter: 'Uno/Nano bridge',
    'Clock source': 'From the adapter',
    ...LIMIT,
  });
  await app.click('Flash the board');
  await app.sees('written and verified');
  await app.startUp();
  expect([module.view().driven, device.clockHz]).toEqual([true, 64_000]);

  // The page goes away without a word, as in a crash.
  page.on('dialog', (dialog) => dialog.accept());
  await page.goto('about:blank');
  await expect.poll(() => device.clockHz).toBe(0);
  expect([module.view().driven, ...module.hazards]).toEqual([false]);
});

test('the virtual bench offers three adapters, and loads only the one chosen', async ({
  page,
  app,
}) => {
  const scripts = [];
  page.on(
    'response',
    (response) => response.url().endsWith('.js') && scripts.push(response.text()),
  );
  await app.begin(VIRTUAL, { Adapter: 'Virtual MCP2221' });
  await expect(app.field('Adapter').getByText(/^Virtual/)).toHaveText([
    'Virtual FT232H',
    'Virtual CH341A',
    'Virtual MCP2221',
  ]);
  const isLoaded = async (text) => (await Promise.all(scripts)).join().includes(text);
  expect(await isLoaded('does not accept the bus speed')).toBe(false);
  await app.startUp();
  expect(await isLoaded('does not accept the bus speed')).toBe(true);
  expect(await isLoaded('MPSSE did not synchronise')).toBe(false);
});

test('each API is detected on its own', async ({ page, app }) => {
  await page.addInitScript(() =>
    ['usb', 'serial'].forEach((api) => Reflect.deleteProperty(Navigator.prototype, api)),
  );
  await app.begin(REAL);
  await app.sees('WebUSB and Web Serial are not available');
  await expect(app.field('Adapter').getByText(/^(?!Virtual)./)).toHaveText(['MCP2221']);
});

test.describe('on Linux', () => {
  test.use({ userAgent: 'Mozilla/5.0 (X11; Linux x86_64) Chrome/140' });

  test('the doctor gives one cure at a time', async ({ page, app }) => {
    const { device } = await plugIn(page, 'PCA8539');
    device.open = () => Promise.reject(new DOMException('Access denied.', 'SecurityError'));
    await app.begin(REAL, LIMIT);
    await app.click('Connect');
    await app.sees('ATTR{idProduct}=="6014"');
    await app.expectAccessible();
    await app.click('That did not help');
    await app.sees('installed as a Snap');
  });

  test('the MCP2221 shows its blacklist step before it is connected', async ({ page, app }) => {
    await plugIn(page, 'PCA8539', {}, { adapter: 'mcp2221' });
    await app.begin(REAL, { Adapter: 'MCP2221', ...LIMIT });
    await app.sees('blacklist hid_mcp2221');
  });

  test('a second tab on an FT232H is told of the first', async ({ page, context, app }) => {
    await plugIn(page, 'PCA8539');
    await app.begin(REAL, LIMIT);
    await app.startUp();
    const other = await context.newPage();
    const { device } = await plugIn(other, 'PCA8539');
    device.claimInterface = () =>
      Promise.reject(new DOMException('Unable to claim interface.', 'NetworkError'));
    await other.goto('/');
    await other.getByRole('button', { name: 'Reconnect' }).click();
    await expect(other.getByRole('alert')).toContainText('Another tab is using the FT232H');
    await expect(other.getByText('ftdi_sio')).toHaveCount(0);
  });
});

test('a second tab is kept off the MCP2221', async ({ page, context, app }) => {
  await plugIn(page, 'PCA8539', {}, { adapter: 'mcp2221' });
  await app.begin(REAL, { Adapter: 'MCP2221', ...LIMIT });
  await app.startUp();
  const other = await context.newPage();
  await plugIn(other, 'PCA8539', {}, { adapter: 'mcp2221' });
  await other.goto('/');
  await other.getByRole('button', { name: 'Reconnect' }).click();
  await expect(other.getByRole('alert')).toContainText('Another tab is using the MCP2221');
});

test('a stuck bus is named, and recovery is offered', async ({ page, app }) => {
  const { device } = await plugIn(page, 'PCA8539');
  device.faults.stuckLow = 'SDA';
  await app.begin(REAL, LIMIT);
  await app.click('Scan addresses');
  await app.sees('SDA is low. A chip may be stuck');
  await app.click('Connect');
  await app.click('Run all');
  await app.sees('SDA is low. A chip may be stuck');
  device.faults.stuckLow = undefined;
  await app.click('Recover the bus');
  await app.sees('The bus lines are OK');
});

for (const fault of ['a reload', 'an unplug that loses the permission']) {
  test(`after ${fault}, one click reconnects with the settings kept and sends nothing`, async ({
    page,
    app,
  }) => {
    const { device } = await plugIn(page, 'PCA8530');
    await app.begin(REAL, { Chip: 'PCA8530', 'Glass limit (V)': 7 });
    await app.startUp();
    await app.open('Contrast');
    await app.field('V_LCD slider').fill('5.5');
    await app.sees('code 50 (32h), sent to the chip');

    page.on('dialog', (dialog) => dialog.accept());
    if (fault === 'a reload') await page.reload();
    else await page.evaluate(() => ((window.lostGrant = true), window.announceUnplug()));
    await page.getByRole('button', { name: 'Reconnect' }).waitFor();
    const { busBytes } = device.stats;
    await app.click('Reconnect');
    await app.sees('state unknown');
    await app.open('Contrast');
    await expect(app.field('V_LCD in volts')).toHaveValue('5.50');
    await page.waitForTimeout(1200);
    expect(device.stats.busBytes).toBe(busBytes);
    expect(await page.evaluate(() => sessionStorage.chosen)).toBe(fault === 'a reload' ? '1' : '2');
  });
}
