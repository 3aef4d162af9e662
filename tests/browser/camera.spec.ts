import { readFile } from 'node:fs/promises';
import { expect } from '@playwright/test';
import Papa from 'papaparse';
import { test, VIRTUAL } from './app.ts';

/** A run takes some ten seconds, and several times that on a busy machine. */
const seesSoon = (page, text) =>
  expect(page.getByText(text).first()).toBeVisible({ timeout: 120_000 });
const litOnGlass = (page) =>
  page
    .locator('figure .bezel g')
    .evaluateAll((shapes) =>
      shapes.filter((it) => it.getAttribute('fill-opacity') > 0.5).map((it) => it.ariaLabel),
    );

test.describe.configure({ timeout: 400_000 });

async function openCameraPage(app, Chip, name = 'Map by camera') {
  await app.begin(VIRTUAL, { Chip });
  await app.startUp();
  await app.open(name);
  await app.sees('The glass is in view.');
}

test('a scrambled glass maps itself, shows text, and its run opens again without a module', async ({
  page,
  app,
}) => {
  await openCameraPage(app, 'PCA8530');
  await app.click('Scramble its wiring');
  await app.click('Map the glass');
  await seesSoon(
    page,
    'Found 12 characters of 16 segments, 6 characters of 7 segments and 26 icons.',
  );

  await page
    .getByRole('img', { name: 'The glass with all elements on' })
    .locator('path')
    .nth(6)
    .click();
  await expect(app.field('Name')).toHaveValue('T7');
  await app.field('Element to correct').selectOption({ label: 'None' });
  await app.click('Name the icons');
  await page.keyboard.type('<b>left\n<b>left\n');
  await app.sees('Another part is named "<b>left" already.');
  await app.type('Name', 'battery\n');
  await app.expectAccessible();
  await app.click('Map the glass');
  await seesSoon(page, 'Pattern 2 of');
  await expect(page.getByRole('button', { name: 'Stop' })).toBeHidden({ timeout: 120_000 });
  await expect(page.getByRole('alert')).toHaveCount(0);
  const saving = page.waitForEvent('download');
  await app.click('Save the last run');
  const run = await readFile(await (await saving).path());
  await app.click('Use this layout');

  await app.open('Display');
  await app.click('All off');
  await app.type('Text', 'L');
  // These are the names in the virtual glass's true wiring.
  await expect.poll(() => litOnGlass(page)).toEqual(['1 D1', '1 D2', '1 E', '1 F']);
  await app.open('Glass');
  const { lines, outlines } = JSON.parse(await app.saved('Save the layout'));
  expect([lines[0][0].name, lines[0][1].name, outlines.shapes.length]).toEqual([
    '<b>left',
    'battery',
    278,
  ]);

  page.on('dialog', (dialog) => dialog.accept());
  await page.goto('/camera/');
  await app.choose('Open a run', 'notes.zip', 'no archive');
  await app.sees('This is not a saved run');
  await app.choose('Open a run', 'run.zip', run);
  await seesSoon(page, 'Found 12 characters of 16 segments');
});

test('a sweep that is stopped goes back, and one that ends stays at the best V_LCD', async ({
  page,
  app,
}) => {
  await app.begin(VIRTUAL, { Chip: 'PCA8539' });
  await app.startUp();
  await app.open('Contrast');
  await app.type('V_LCD in volts', '7,3 V\n');
  await app.open('By camera');
  await app.sees('The glass is in view.');
  const header = page.getByRole('banner');

  await app.click('Find the best contrast');
  await seesSoon(page, 'Measuring at');
  await app.click('Stop');
  await app.sees(/Stopped\. .* is back at 7\.30 V/);
  await expect(header).toContainText('7.30 V');

  await app.click('Find the best contrast');
  await seesSoon(page, 'The contrast is best at');
  // The virtual liquid is made to look its best at the chip's typical 8 V.
  await expect(header).toContainText(/(7\.[89]\d|8\.0\d|8\.1[0-2]) V/);
  await app.expectAccessible();
});

test('in a climate chamber it finds a point at each temperature, while Monitor is shown', async ({
  page,
  app,
}) => {
  await openCameraPage(app, 'PCA8539', 'By camera');
  await page.getByLabel('Find the best contrast again every').check();
  const points = page.getByRole('list', { name: 'Points found' }).getByRole('listitem');
  await expect(points).toHaveCount(1, { timeout: 120_000 });

  await app.open('Monitor');
  await page.getByRole('slider').fill('65');
  await app.sees('The camera is finding the best contrast for this temperature.');
  await app.open('Temperature');
  const table = app.field('Temperatures and voltages');
  await expect(table).toHaveValue(/\n6\d/, { timeout: 120_000 });
  const [[, cool], [, warm]] = (await table.inputValue()).split('\n').map((it) => it.split('\t'));
  // The virtual liquid needs 0.15 % less for each degree.
  expect(warm / cool).toBeCloseTo(0.94, 1);

  await page.getByText('Cause a fault').click();
  await app.click('Unplug the adapter');
  await app.sees('The sweeps in the climate chamber are paused');
  await app.click('Reconnect');
  await app.click('Run all');
  await app.sees('The camera is finding the best contrast for this temperature.');
  await app.click('Stop');
  await app.open('By camera');
  await expect(page.getByLabel('Find the best contrast again every')).not.toBeChecked();
});

test('the search by eye and the chamber take turns at the glass', async ({ page, app }) => {
  await openCameraPage(app, 'PCA8539', 'By camera');
  const sweeping = page.getByRole('region', { name: 'Work in progress' });
  const start = page.getByRole('button', { name: 'Start the search' });
  const volts = app.field('V_LCD in volts');
  await page.getByLabel('Find the best contrast again every').check();
  await seesSoon(page, 'Measuring at');
  await app.open('Contrast');
  await expect(start).toBeDisabled();
  await app.click('All on');
  await app.sees('The glass is in use by the camera. Stop that first.');
  await expect(sweeping.getByRole('button', { name: 'Stop' })).toBeVisible();
  await app.expectAccessible();
  await app.click('Dismiss');

  await expect(start).toBeEnabled({ timeout: 120_000 });
  await start.click();
  await page.getByRole('button', { name: 'Lit elements are faint' }).dblclick({ delay: 150 });
  await app.sees('Question 2.');
  const judged = await volts.inputValue();
  await app.open('Monitor');
  // The search has to have the glass again before the new temperature is read.
  await page.getByRole('slider', { name: 'Ambient' }).evaluate((slider) => {
    slider.value = '65';
    slider.dispatchEvent(new Event('input', { bubbles: true }));
    document.querySelector('nav a[href*="tune"]').click();
  });
  await expect(page.getByRole('banner')).toContainText(/6\d\.\d °C/);
  // A sweep is due now, and would begin within a second.
  await page.waitForTimeout(2500);
  await expect(sweeping).toBeHidden();
  await expect(volts).toHaveValue(judged);

  await app.open('Monitor');
  await expect(sweeping).toBeVisible();
  await app.open('Contrast');
  await app.sees('The search goes on once the camera has given the glass back.');
  await app.click('Stop');
  await app.sees('Question 2.');
  await expect(volts).toHaveValue(judged);
  await app.click('Cancel');
  await expect(volts).toHaveValue('7.99');
});

test('outlining and the check of a map give way to the user, and a map is for one module', async ({
  page,
  app,
}) => {
  const allOff = page.getByRole('button', { name: 'All off', exact: true });
  const refusal = page.getByRole('region', { name: 'Refusal' });
  await openCameraPage(app, 'PCA8530');
  await app.click('Look again');
  await app.sees('Looking for the glass');
  await app.click('Checker');
  await app.sees('The glass is in view.');
  await expect(page.getByRole('button', { name: 'Checker' })).toHaveAttribute(
    'aria-pressed',
    'true',
  );

  await app.click('Map the glass');
  await seesSoon(page, 'your glass now reads');
  await allOff.click();
  await expect(allOff).toHaveAttribute('aria-pressed', 'true');
  await expect(refusal).toBeHidden();
  await app.click('Name the icons');
  await expect.poll(() => litOnGlass(page)).toHaveLength(1);
  await app.open('Layout');
  await expect(allOff).toHaveAttribute('aria-pressed', 'true');

  await app.click('Power down');
  await app.sees('The module is powered down.');
  await app.open('Connect');
  await app.click('New module');
  await app.open('Map by camera');
  await app.sees('This map was made of "Virtual PCA8530", on the virtual bench.');
  await expect(page.getByText('Checked with new test patterns')).toBeHidden();
});

test('units are inspected one key apart, and their log outlasts a reload', async ({
  page,
  app,
}) => {
  await openCameraPage(app, 'PCA8530', 'Inspection');
  await app.click('Record a good unit');
  await seesSoon(page, 'The good unit is recorded, with 278 elements.');
  await app.type('Serial number', '=SN-09\n');
  await seesSoon(page, 'All 278 elements match the good unit.');
  await expect(page.getByRole('banner')).toContainText('off');

  await app.field('Kind of fault').selectOption({ label: 'Open backplane pin' });
  await app.click('Plant a fault');
  const [pin] = /BP\d/.exec(await page.getByRole('list', { name: 'Planted faults' }).innerText());
  await app.field('Serial number').press('Enter');
  await seesSoon(page, `${pin} is open`);
  await app.expectAccessible();

  const other = await page.context().newPage();
  await other.goto('/inspect/');
  await expect(other.getByText('1 passed, 1 failed')).toBeVisible();
  await app.click('Remove the faults');
  await page.getByText('Cause a fault').click();
  await app.click('Hold SDA low');
  await app.field('Serial number').press('Enter');
  await seesSoon(page, 'It did not start.');
  await expect(page.getByRole('status').filter({ hasText: 'Fail' })).toContainText('=SN-11');
  await app.click('Hold SDA low');
  await app.click('Try this unit again');
  await seesSoon(page, 'All 278 elements match the good unit.');

  await expect(other.getByText('2 passed, 2 failed')).toBeVisible();
  await other.close();

  await page.getByRole('button', { name: 'Record a new good unit' }).dblclick();
  await app.sees('Replace the good unit');
  await expect(page.getByRole('progressbar')).toBeHidden();

  await page.reload();
  await app.sees('Nothing is connected.');
  expect(
    Papa.parse(await app.saved('Save as CSV'), { header: true, skipEmptyLines: true }).data,
  ).toMatchObject([
    { serial: "'=SN-09", result: 'pass', faults: '' },
    { serial: "'=SN-10", result: 'fail', faults: expect.stringContaining(`${pin} is open`) },
    { serial: "'=SN-11", result: 'fail', faults: expect.stringContaining('Start-up failed') },
    { serial: "'=SN-11", result: 'pass' },
  ]);
  await app.click('Reconnect');
  await page.waitForURL('**/power/');
  await app.open('Inspection');
  await expect(app.field('Serial number')).toHaveValue('=SN-12');
  await app.open('Report');
  await expect(page.getByRole('row', { name: /^Camera: inspection/ })).toHaveCount(4);
  await expect(page.getByRole('row', { name: /^Start-up/ })).toHaveCount(1);
});
