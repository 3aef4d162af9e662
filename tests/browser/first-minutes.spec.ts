import { expect } from '@playwright/test';
import { readFileSync } from 'node:fs';
import { LIMIT, REAL, test, VIRTUAL } from './app.ts';

const { version } = JSON.parse(readFileSync('package.json', 'utf8'));
const PIN_TABLE = 'Pin,COM1,COM2,COM3,COM4\n5,1F,1G,1E,1D\n6,1A,1B,1C,T1\n';

const brokenPictures = (page) =>
  page
    .locator('img')
    .evaluateAll((all) => all.filter((it) => !it.naturalWidth).map((it) => it.src));

const storedProfile = (page) =>
  page.evaluate(() =>
    JSON.parse(Object.values(localStorage).find((it) => it.includes('cogbench-profile'))),
  );

test('the first screen shows the job, and leads to the tutorial', async ({ page, app }) => {
  await page.goto('/');
  await app.sees(`Version ${version}`);
  await expect(page.locator('main img')).toHaveCount(4);
  await expect.poll(() => brokenPictures(page)).toEqual([]);
  await app.expectAccessible();
  await app.open('Follow the tutorial');
  await expect(page.getByRole('heading', { level: 1 })).toContainText('Tutorial');
  await expect.poll(() => brokenPictures(page)).toEqual([]);
  await app.expectAccessible();

  await page.goto('/manual/tutorial/#4-tune-the-contrast');
  await page.reload();
  await expect.poll(() => brokenPictures(page)).toEqual([]);
  await expect(page.getByRole('heading', { name: '4. Tune' })).toBeInViewport();
});

test('Help opens the section on the page, and the module keeps running', async ({ page, app }) => {
  await app.begin(VIRTUAL);
  await app.startUp();
  await app.open('Display');
  await expect(page).toHaveURL(/display/);
  await app.open('Help');
  await expect(page.getByRole('heading', { name: 'Display', exact: true })).toBeInViewport();
  await app.open('trace format');
  await expect(page.getByRole('heading', { name: 'Traces' })).toBeInViewport();
  await app.expectAccessible();
  await app.open('‹ All pages of the manual');
  await app.sees(`for cogbench ${version}`);
  await app.expectAccessible();
  await expect(page.getByRole('banner')).toContainText('running');
});

test('the wiring diagram follows the choices', async ({ page, app }) => {
  await app.begin(REAL, LIMIT);
  const diagram = page.getByRole('img', { name: 'Wiring diagram' });
  await expect(diagram).toContainText('4.7 kΩ');
  await app.field('Bus').selectOption({ label: 'SPI' });
  await app.type('VDD2 (V)', '5');
  await expect(diagram).toContainText('AD3');
  await expect(diagram).toContainText('5 V supply');
  await expect(diagram).not.toContainText('4.7 kΩ');
  await app.expectAccessible();
});

test('choosing the power-down steps does not power down', async ({ page, app }) => {
  await app.begin(VIRTUAL);
  await app.startUp();
  await page.getByRole('radio', { name: 'Power-down' }).check();
  await expect(page.getByRole('list', { name: 'Power-down steps' })).toBeVisible();
  await expect(page.getByRole('banner')).toContainText('running');
  await app.click('Run all');
  await app.sees('The module is powered down.');
  await app.click('Show the start-up steps');
  await expect(page.getByRole('radio', { name: 'Start-up' })).toBeChecked();
});

test('a glass is imported without a connection, kept, and all lit at first', async ({
  page,
  app,
}) => {
  async function chooseChip(id) {
    await app.type('Chip', id);
    await app.field('Chip').press('Enter');
  }
  await page.goto('/glass/');
  await chooseChip('PCA8546');
  await app.field('Pin table').fill(PIN_TABLE);
  await app.click('Use this layout');
  await chooseChip('PCA8530');
  await expect(page.getByRole('img', { name: 'Preview of Imported glass' })).toBeVisible();
  await app.expectAccessible();
  expect(await app.saved('Save the layout')).toContain('T1');

  await page.reload();
  await expect(page.getByRole('img', { name: 'Preview of Imported glass' })).toBeVisible();
  await app.open('Connect');
  await app.field('Adapter').selectOption({ label: 'Virtual FT232H' });
  await app.startUp();
  await expect(page.locator('aside g')).toHaveCount(8);
  await expect(page.getByRole('button', { name: 'All on' })).toHaveAttribute(
    'aria-pressed',
    'true',
  );
});

test('a layout that is chosen beside a half-edited form is saved without it', async ({
  page,
  app,
}) => {
  await app.begin(VIRTUAL, { Chip: 'PCA8530' });
  await app.connect();
  await app.open('Connect');
  await app.click('Disconnect');
  await app.type('VDD (V)', '');
  await app.open('Glass');
  await app.field('Layout in use').selectOption({ label: 'Radio' });
  await app.field('Pin table').fill(PIN_TABLE);
  await app.open('Connect');
  expect(await storedProfile(page)).toMatchObject({
    wiring: { vddVolts: 3.3 },
    glass: { example: 'Radio' },
  });

  await app.type('VDD (V)', '3.3');
  await app.connect();
  await app.open('Glass');
  await expect(app.field('Pin table')).toHaveValue(PIN_TABLE);
});

test('a first layout is saved although the form is incomplete', async ({ page, app }) => {
  await app.begin(REAL, { Chip: 'PCA8530', 'VDD (V)': '' });
  await app.open('Glass');
  await app.field('Layout in use').selectOption({ label: 'Radio' });
  expect(await storedProfile(page)).toMatchObject({
    limits: { madeUp: true },
    glass: { example: 'Radio' },
  });
});
