/** One act confirms one step, what is confirmed is what was shown, and nothing looks better than it is. */
import { expect } from '@playwright/test';
import { goDeaf } from '../support/deaf-module.ts';
import { LIMIT, REAL, test, VIRTUAL } from './app.ts';
import { plugIn } from './plug-in.ts';

const button = (page, name) => page.getByRole('button', { name, exact: true });
const VIRTUALLY = 'Do it on the virtual bench';

test('a double click or a held key confirms one manual step', async ({ page, app }) => {
  await app.begin(VIRTUAL, { Chip: 'PCA8534A', 'Clock source': 'External' });
  await app.connect();
  const prompt = page.getByRole('status').filter({ has: button(page, VIRTUALLY) });
  await button(page, 'Run all').dblclick();
  await button(page, VIRTUALLY).dblclick({ delay: 50 });
  await expect(prompt).toContainText('Start the external clock');
  await app.click('Abort');
  await app.sees('Start-up aborted.');

  await app.click('Run all');
  await expect(prompt).toContainText('Apply');
  await page.keyboard.down('Enter');
  await expect(prompt).toContainText('Start the external clock');
  await page.keyboard.down('Enter');
  await page.keyboard.up('Enter');
  await expect(prompt).toContainText('Start the external clock');
  await page.keyboard.press('Enter');
  await app.sees('The module is running.');
});

test('a double click sends what is staged once', async ({ page, app }) => {
  const { module } = await plugIn(page, 'PCA8534A');
  await app.begin(REAL, { Chip: 'PCA8534A', 'Glass limit (V)': 6 });
  await app.startUp('Done');
  await app.open('Registers');
  await app.click('Staged');
  await app.field('B').selectOption('1');
  let transfers = 0;
  const { address } = module;
  module.address = (...args) => (transfers++, address.apply(module, args));
  await button(page, 'Send 1 staged').dblclick();
  await app.sees('Send 0 staged');
  await app.open('Display');
  await app.click('Power down');
  await expect(button(page, 'Done')).toBeVisible();
  // The staged edit, and display off.
  expect(transfers).toBe(2);
});

test('a double click deletes no profile', async ({ page, app }) => {
  await app.begin(VIRTUAL);
  await app.connect();
  await app.open('Profiles');
  await app.click('Duplicate');
  await button(page, 'Delete').last().dblclick();
  await expect(button(page, 'Confirm delete')).toBeVisible();
  await expect(app.field('Name')).toHaveCount(2);
});

test('V_LCD cannot change under the prompt that asks for it', async ({ page, app }) => {
  await app.begin(VIRTUAL, { Chip: 'PCA8534A', 'VLCD at start-up (V)': 5 });
  await app.connect();
  await app.click('Run all');
  await app.open('Contrast');
  await app.field('V_LCD slider').fill('4');
  await app.sees(/asks for a V.?LCD of 5.00 V/);
  await expect(app.field('V_LCD slider')).toHaveValue('5');
  await app.open('Power');
  await app.click(VIRTUALLY);
  await expect(page.getByRole('banner')).toContainText('5.00 V');
});

test('after an abort, Power down is still offered', async ({ page, app }) => {
  await app.begin(VIRTUAL, { Chip: 'PCA8536' });
  await app.connect();
  await app.click('Step');
  await app.click(VIRTUALLY);
  await app.click('Abort');
  await app.sees('Start-up aborted.');
  await app.click('Power down');
  await app.click(VIRTUALLY);
  await app.sees('The module is powered down.');
  await expect(button(page, 'Power down')).toBeDisabled();
});

test('a reset in a cascade offers Restore, and blames nothing else', async ({ page, app }) => {
  await app.begin(VIRTUAL, { Chip: 'PCA8530', Cascade: '2 chips' });
  await app.startUp();
  await page.getByText('Cause a fault').click();
  await app.click('Drop VDD briefly');
  await expect(page.getByRole('banner')).toContainText('chip has reset');
  await expect(page.getByText(/powered down|without Initialize/)).toHaveCount(0);
  await app.click('Restore');
  await app.sees('The module is running.');
});

test('a picture that did not reach the chip says so, and is written again', async ({
  page,
  app,
}) => {
  const { module } = await plugIn(page, 'PCA8534A');
  await app.begin(REAL, { Chip: 'PCA8534A', 'Glass limit (V)': 6 });
  await app.startUp('Done');
  module.missesNextAddress = true;
  await app.click('All off');
  await app.sees('The picture did not reach the chip');
  await app.expectAccessible();
  await app.click('Write it again');
  await expect(page.getByText('The picture did not reach')).toHaveCount(0);
  expect(module.view().state.ram.includes(1)).toBe(false);
});

test('switching off says that it is still trying', async ({ page, app }) => {
  const { module, field } = await plugIn(page, 'PCA8539');
  await app.begin(REAL, LIMIT);
  await app.startUp();
  goDeaf({ module, clock: { nowUs: () => 0 } }, Infinity);
  await app.click('Power down');
  await app.open('Display');
  await app.sees('The glass may still be driven.');
  await app.open('Power');
  delete module.missesNextAddress;
  await app.sees('The status confirms that display and pump are off.');
  expect(field('D')).toBe(0);
});
