/** The open module has one owner, its profile. The rules are tested on the workbench; this is the pages' part. */
import { expect } from '@playwright/test';
import { readFileSync } from 'node:fs';
import { appOn, storedProfiles as stored, test, VIRTUAL } from './app.ts';

const FROZEN = readFileSync('tests/support/profile-1.json', 'utf8');
const PIN_TABLE = 'Pin,COM1,COM2,COM3,COM4\n5,1F,1G,1E,1D\n6,1A,1B,1C,T1\n';

async function reconnect(page, app) {
  await app.click('Reconnect');
  await page.waitForURL('**/power/');
  await app.sees('Show steps');
}

async function secondTab(context) {
  const page = await context.newPage();
  await page.goto('/');
  return [page, appOn(page)];
}

test.beforeEach(({ page }) => void page.on('dialog', (dialog) => dialog.accept()));

test("a second tab's tuning is there after a reload of the first", async ({
  page,
  context,
  app,
}) => {
  await app.begin(VIRTUAL);
  await app.connect();
  const [otherPage, other] = await secondTab(context);
  await reconnect(otherPage, other);
  await other.open('Contrast');
  await other.type('V_LCD in volts', '8.5\n');
  await app.sees('Another tab has changed this profile');
  await page.reload();
  await app.click('Reconnect');
  await app.click('Run all');
  await expect(page.getByRole('banner')).toContainText('8.50 V');
  expect(await stored(page)).toEqual(['Virtual PCA8539: 8.5']);
});

test('a new module leaves the first alone, and can take its glass', async ({ page, app }) => {
  await app.begin(VIRTUAL, { 'Glass limit (V)': 9, 'VLCD at start-up (V)': 8.5 });
  await app.startUp();
  await app.open('Connect');
  await app.click('New module');
  await app.sees('Power down the module before you begin a new one.');
  await app.click('Power down');
  await app.sees('The module is powered down.');
  await app.open('Profiles');
  await page.getByRole('button', { name: 'New module' }).dblclick();
  await app.sees('"Virtual PCA8539" stays under Profiles.');
  await app.expectAccessible();
  await app.click('Take its glass limit, 9.00 V');
  await expect(app.field('Glass limit (V)')).toHaveValue('9');
  await app.connect();
  expect(await stored(page)).toEqual(['Virtual PCA8539: 8.5', 'Virtual PCA8539 2: 8']);
});

test('what was opened, pasted and typed outlasts a change of chip and a reload', async ({
  page,
  app,
}) => {
  await page.goto('/profiles/');
  await app.choose('Import a profile', 'a.json', FROZEN);
  await app.click('Open it');
  await app.sees('Adapter and chip');
  await page.reload();
  await expect(page.getByRole('banner')).toContainText('Frozen');
  await expect(app.field('Glass limit (V)')).toHaveValue('9');

  await app.click('New module');
  await app.open('Glass');
  await app.field('Pin table').fill(PIN_TABLE);
  await app.click('Use this layout');
  await app.open('Connect');
  await app.type('Glass limit (V)', '8.5');
  await app.type('Chip', 'PCA8530\n');
  await page.reload();
  await expect(app.field('Glass limit (V)')).toHaveValue('8.5');
  await app.open('Glass');
  await expect(page.getByRole('img', { name: 'Preview of Imported glass' })).toBeVisible();
  expect(await stored(page)).toEqual(['Frozen: 8.02', 'My PCA8530: 6']);
});

test('a half-typed number is never saved', async ({ page, app }) => {
  await app.begin(VIRTUAL, { 'VLCD at start-up (V)': 7.5 });
  await app.connect();
  await app.open('Connect');
  await app.click('Disconnect');
  await app.type('VLCD at start-up (V)', '8');
  await page.waitForTimeout(600);
  await page.keyboard.type('5\t');
  await page.reload();
  await expect(app.field('VLCD at start-up (V)')).toHaveValue('7.5');
});

test("the link box and Compare follow another tab's changes", async ({ page, context, app }) => {
  await app.begin(VIRTUAL);
  await app.connect();
  await app.open('Profiles');
  await app.click('Duplicate');
  await page.getByRole('button', { name: 'Link' }).last().click();
  const link = await app.field('Link to the profile').inputValue();
  await app.field('First profile').selectOption('Virtual PCA8539 2');
  await app.field('Second profile').selectOption({ index: 3 });
  const example = await app.field('Second profile').locator(':checked').innerText();

  const [otherPage, other] = await secondTab(context);
  await other.open('Profiles');
  await other.field('Name').last().fill('Spare');
  await otherPage.keyboard.press('Enter');
  await expect(app.field('Link to the profile')).not.toHaveValue(link);
  await otherPage.getByRole('button', { name: 'Delete' }).last().click();
  await other.click('Confirm delete');
  await expect(app.field('First profile').locator(':checked')).toHaveText('Choose…');
  await expect(app.field('Second profile').locator(':checked')).toHaveText(example);

  await other.click('Delete');
  await other.click('Confirm delete');
  await app.sees('it has been saved again');
  expect(await stored(page)).toEqual(['Virtual PCA8539: 8']);
});

test("two tabs' report notes add up", async ({ page, context, app }) => {
  await app.begin(VIRTUAL);
  await app.connect();
  await app.open('Report');
  const [otherPage, other] = await secondTab(context);
  await reconnect(otherPage, other);
  await other.open('Report');
  await other.type('Notes', 'Dim corner');
  await app.type('Serial number', 'A-7');
  for (const tab of [app, other]) {
    await expect(tab.field('Notes')).toHaveValue('Dim corner');
    await expect(tab.field('Serial number')).toHaveValue('A-7');
  }
  expect(await stored(page)).toHaveLength(1);
});

test('Reconnect keeps the test pattern, after an unplug and after a reload', async ({
  page,
  app,
}) => {
  const allOn = page.getByRole('button', { name: 'All on' });
  await app.begin(VIRTUAL);
  await app.startUp();
  await allOn.click();
  await page.getByText('Cause a fault').click();
  await app.click('Unplug the adapter');
  await app.click('Reconnect');
  await app.sees('state unknown');
  await expect(allOn).toHaveAttribute('aria-pressed', 'true');
  await page.reload();
  await reconnect(page, app);
  await expect(allOn).toHaveAttribute('aria-pressed', 'true');
});

test('undo and redo cover the picture and the layout, with their keys', async ({ page, app }) => {
  const row = async () =>
    (await Promise.all([0, 1, 2, 3].map((it) => app.ink(it)))).map(Math.round).join('');
  const LOGO = '1001';
  await app.begin(VIRTUAL);
  await app.startUp();
  await app.open('Display');
  await app.choose('Load an image', 'logo.pbm', 'P1 4 1 1 0 0 1');
  await expect.poll(row).toBe(LOGO);

  await app.type('Text', 'T');
  await expect.poll(row).toBe('1111');
  await page.keyboard.press('ControlOrMeta+z');
  await expect.poll(row).toBe(LOGO);
  await expect(app.field('Text')).toHaveValue('');
  await page.keyboard.press('ControlOrMeta+Shift+z');
  await expect(app.field('Text')).toHaveValue('T');
  await expect(app.field('Invert')).toBeHidden();
  await app.click('All off');
  await app.field('Picture').press('Space');
  await expect.poll(row).toBe('1000');
  await app.click('Undo');
  await app.sees('Change of the picture undone');
  await expect.poll(row).toBe('1111');

  await app.open('Glass');
  await app.field('Pin table').fill(PIN_TABLE);
  await app.click('Use this layout');
  await app.sees('Virtual glass · Imported glass');
  await page.keyboard.press('ControlOrMeta+z');
  await app.sees('Virtual glass · Example: Dot matrix');
  await page.keyboard.press('ControlOrMeta+y');
  await app.sees('Virtual glass · Imported glass');
});

test("the report lists this module's checks, and those that were not made", async ({
  page,
  app,
}) => {
  const check = (name) => page.getByRole('row', { name: new RegExp(`^${name}`) });
  await app.begin(VIRTUAL);
  await app.startUp();
  await app.open('Memory');
  await app.click('Verify');
  await app.sees('All 1800 written pixels');
  await app.click('Run the check');
  await app.sees('The answers are kept');
  await app.click('Power down');
  await app.sees('The module is powered down.');
  await page.reload();
  await reconnect(page, app);
  await app.open('Report');
  await expect(check('Start-up')).toContainText(/\d\d:\d\d:\d\d\s*passed/);
  await expect(check('RAM verification')).toContainText(/passed\s*All 1800/);
  await expect(check('Chip check')).toContainText('passed');
  await expect(check('Checksums')).toContainText('not made');
  await expect(check('Camera: map')).toContainText('not made');
  const answers = page.getByRole('region', { name: 'Checks' }).getByRole('term');
  await expect(answers.first()).toBeVisible();

  await app.open('Connect');
  await app.click('New module');
  await app.connect();
  await app.open('Report');
  await expect(check('Start-up')).toContainText('not made');
  await expect(check('Chip check')).toContainText('not made');
  await expect(answers).toHaveCount(0);
});
