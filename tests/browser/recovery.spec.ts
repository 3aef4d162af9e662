/** Things go wrong, and the user sees it and loses nothing. */
import { expect } from '@playwright/test';
import { LIMIT, REAL, test, VIRTUAL } from './app.ts';
import { plugIn, unplugInTransfer } from './plug-in.ts';

test('a fault that the user causes is named, and the bench comes back', async ({ page, app }) => {
  await app.begin(VIRTUAL);
  await app.startUp();
  await page.getByText('Cause a fault').click();
  await app.click('Hold SDA low');
  await expect(page.getByRole('main').getByRole('alert')).toContainText('has stopped answering');
  await app.sees('SDA is low. A chip may be stuck');
  await app.expectAccessible();
  await app.open('Report');
  await expect(page.getByRole('region', { name: 'At the time' })).toContainText('not answering');
  await app.click('Hold SDA low');
  await expect(page.getByRole('alert')).toHaveCount(0);
});

test('the virtual module stays lit through an unplug, and is then not known to be', async ({
  page,
  app,
}) => {
  await app.begin(VIRTUAL, { Chip: 'PCA8546' });
  await app.startUp('Do it on the virtual bench');
  await page.getByText('Cause a fault').click();
  await app.click('Unplug the adapter');
  await app.sees('adapter disconnected');
  await app.click('Reconnect');
  await app.sees('state unknown');
  await app.sees('placeholder liquid');
  await page.getByText('Cause a fault').click();
  await app.click('Drop VDD briefly');
  await app.sees('display off');
  await app.click('Run all');
  await app.click('Do it on the virtual bench');
  await app.sees('The module is running.');
});

test('a chip at its other address is one click away', async ({ page, app }) => {
  const { module } = await plugIn(page, 'PCA8539', { address: 0x3b });
  await app.begin(REAL, LIMIT);
  await app.click('Connect');
  await app.click('Run all');
  await app.click('Connect at 0x3B');
  await expect(page.getByRole('banner')).toContainText('0x3B');
  await app.click('Run all');
  await app.sees('The module is running.');
  expect(module.view().driven).toBe(true);
});

test('a refusal shows wherever the page is scrolled to', async ({ page, app }) => {
  await app.begin(VIRTUAL);
  await app.startUp();
  await app.open('Contrast');
  await app.field('Pump factor').selectOption({ label: '2 × VDD2' });
  await expect(page.getByText('Refused, and nothing was sent.')).toBeInViewport({ ratio: 1 });
  await app.expectAccessible();
  await app.open('Display');
  await expect(page.getByRole('alert')).toHaveCount(0);
});

test('a picture outlasts a stroke on a test pattern', async ({ app }) => {
  await app.begin(VIRTUAL);
  await app.startUp();
  await app.open('Display');
  await app.field('Text').fill('I');
  await app.click('All on');
  await app.field('Picture').press('Space');
  await expect.poll(() => app.ink(50)).toBeGreaterThan(0.9);
  await app.click('Undo');
  await expect.poll(() => app.ink(50)).toBeLessThan(0.2);
  expect(await app.ink(1)).toBeGreaterThan(0.9);
});

test('a reload in a search by eye keeps the V_LCD from before it', async ({ page, app }) => {
  await app.begin(VIRTUAL);
  await app.startUp();
  await app.open('Contrast');
  await app.field('V_LCD slider').fill('7');
  await app.click('Start the search');
  await app.click('Lit elements are faint');
  await expect(app.field('V_LCD in volts')).not.toHaveValue('7.00');
  page.on('dialog', (dialog) => dialog.accept());
  await page.reload();
  await app.click('Reconnect');
  await page.waitForURL('**/power/');
  await app.open('Contrast');
  await expect(app.field('V_LCD in volts')).toHaveValue('7.00');
});

test('a clock field that is emptied and hidden does not spoil what is stored', async ({
  page,
  app,
}) => {
  await app.begin(VIRTUAL, { 'Clock source': 'External' });
  await app.type('External clock (Hz)', '');
  await app.field('Clock source').selectOption({ label: 'Internal' });
  await app.connect();
  await app.open('Profiles');
  await page.waitForURL('**/profiles/');
  await page.reload();
  await app.click('Reconnect');
  await page.waitForURL('**/power/');
  await app.open('Profiles');
  await expect(app.field('Name')).toHaveValue('Virtual PCA8539');
});

test('the keyboard keeps its place when a control goes away, or is busy', async ({ page, app }) => {
  const main = page.getByRole('main');
  const press = (name) => page.getByRole('button', { name, exact: true }).press('Enter');
  await app.begin(VIRTUAL);
  await press('Scan addresses');
  await expect(page.getByRole('group', { name: /^0x3A/ })).toBeVisible();
  await expect(page.getByRole('button', { name: 'Scan addresses' })).toBeFocused();
  await press('Connect');
  await page.waitForURL('**/power/');
  await expect(main.locator(':focus')).toContainText('Run all');
  await press('Run all');
  await app.sees('The module is running.');
  await app.open('Contrast');
  await press('Start the search');
  await expect(main.getByRole('region', { name: /by eye/ }).locator(':focus')).toBeVisible();
});

test('a reconnection that comes too early keeps the warning, and can be tried again', async ({
  page,
  app,
}) => {
  const { module } = await plugIn(page, 'PCA8539');
  await app.begin(REAL, LIMIT);
  await app.startUp();
  await page.evaluate(() => {
    window.lostGrant = window.closesChooser = true;
    window.announceUnplug();
  });
  await app.click('Reconnect');
  await app.sees('No adapter was chosen');
  await expect(page.getByRole('banner')).toContainText('may still be on');
  await app.expectAccessible();
  await page.evaluate(() => (window.closesChooser = false));
  await app.click('Reconnect');
  await page.waitForURL('**/power/');
  await app.click('Power down');
  await app.sees('The module is powered down.');
  expect(module.view().driven).toBe(false);
});

test('an adapter that is replugged after a scan is chosen afresh', async ({ page, app }) => {
  await plugIn(page, 'PCA8539');
  await app.begin(REAL, LIMIT);
  await app.click('Scan addresses');
  await expect(page.getByRole('group', { name: /^0x3A/ })).toBeVisible();
  await page.evaluate(() => window.announceUnplug());
  await app.connect();
  expect(await page.evaluate(() => sessionStorage.chosen)).toBe('2');
});

test('an unplug that cuts a scan is named', async ({ page, app }) => {
  unplugInTransfer(await plugIn(page, 'PCA8539'));
  await app.begin(REAL, LIMIT);
  await app.click('Scan addresses');
  await app.sees('The adapter is no longer connected.');
});

test('no profile opens while a connection is being made with another', async ({ page, app }) => {
  await plugIn(page, 'PCA8539');
  await app.begin(REAL, LIMIT);
  await page.evaluate(() => {
    const { requestDevice } = navigator.usb;
    navigator.usb.requestDevice = (options) =>
      requestDevice(options).then((it) => new Promise((go) => (window.choose = () => go(it))));
  });
  await app.click('Connect');
  await app.open('Profiles');
  await app.click('PCA8530: Dashboard');
  await app.sees('The adapter is busy.');
  await page.evaluate(() => window.choose());
  await expect(page.getByRole('banner')).toContainText('PCA8539');
});

test('Power down is not offered once the adapter is being let go', async ({ page, app }) => {
  const { device } = await plugIn(page, 'PCA8539');
  await app.begin(REAL, LIMIT);
  await app.startUp();
  await app.open('Connect');
  let release;
  const released = new Promise((resolve) => (release = resolve));
  device.close = () => released;
  page.on('dialog', (dialog) => dialog.accept());
  await app.click('Disconnect');
  await expect(page.getByRole('button', { name: 'Power down' })).toBeDisabled();
  release();
  await app.sees('The module may still be on.');
});
