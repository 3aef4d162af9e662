import { expect } from '@playwright/test';
import { readFileSync } from 'node:fs';
import { REAL, storedProfiles as stored, test, VIRTUAL } from './app.ts';
import { plugIn } from './plug-in.ts';

const FROZEN = readFileSync('tests/support/profile-1.json', 'utf8');

test('work is saved, named, duplicated, compared, and shared as a link', async ({
  page,
  browser,
  app,
}) => {
  await app.begin(VIRTUAL);
  await app.startUp();
  await app.open('Display');
  await app.field('Text').fill('T');
  await app.click('Checker');
  await app.open('Profiles');
  await app.field('Name').fill('Panel <b>');
  await app.field('Name').blur();
  await app.click('Duplicate');
  await app.open('Contrast');
  await app.field('V_LCD slider').fill('8.2');
  await expect.poll(() => stored(page)).toEqual(['Panel <b>: 8.2', 'Panel <b> 2: 8']);

  await app.open('Profiles');
  await app.field('First profile').selectOption('Panel <b>');
  await app.field('Second profile').selectOption('Panel <b> 2');
  await expect(page.getByRole('row', { name: /V ?LCD/ })).toContainText(
    '8.20 V, internal, code 140 (8Ch)7.99 V, internal, code 133 (85h)',
  );
  await app.field('Second profile').selectOption({ index: 3 });
  await expect(page.getByRole('figure', { name: 'Picture of Panel <b>' })).toBeVisible();
  await app.click('Open');
  await app.sees('Power down the module before');
  await app.click('Link');
  await app.expectAccessible();

  const other = await browser.newPage();
  await other.goto(await app.field('Link to the profile').inputValue());
  await other.getByRole('button', { name: 'Open it' }).click();
  await expect(other.getByLabel('at start-up (V)')).toHaveValue('8.2');
  expect(await other.evaluate(() => Object.values(localStorage).join())).toContain('"#####...');
  await other.close();
});

test('opening sends nothing, shows a higher limit, and never lends a real glass a made-up one', async ({
  page,
  app,
}) => {
  const { device } = await plugIn(page, 'PCA8539');
  await app.begin(REAL, { 'Glass limit (V)': 8.5 });
  await app.connect();
  await app.open('Profiles');
  await app.choose('Import a profile', 'bad.json', FROZEN.replace('"FF": 9', '"FF": 99'));
  await app.sees('The profile has an error in fields.FF');
  await app.choose('Import a profile', 'good.json', FROZEN);
  await app.sees('It raises the glass limit from 8.50 V to 9.00 V');
  await app.click('Open it');
  await expect(app.field('Glass limit (V)')).toHaveValue('9');
  await app.open('Profiles');
  await app.click('PCA8530: Dashboard');
  await expect(app.field('Glass limit (V)')).toHaveValue('');
  expect(device.stats.busBytes).toBe(0);
});

test('a profile that takes segments for outputs says so before it is opened', async ({ app }) => {
  const { wiring, ...frozen } = JSON.parse(FROZEN);
  const profile = {
    ...frozen,
    chip: 'PCA8536',
    wiring: { ...wiring, address: 0x38, supply: 'external', controlPins: false },
    vlcdVolts: 5,
    fields: { GPM1: 2, GPM4: 3 },
    glass: {},
    content: [],
  };
  await app.begin(VIRTUAL);
  await app.open('Profiles');
  await app.choose('Import a profile', 'outputs.json', JSON.stringify(profile));
  await app.sees('It uses GP1, GP4 as backlight outputs.');
});

test('two tabs do not overwrite each other', async ({ page, context, app }) => {
  await app.begin(VIRTUAL);
  await app.connect();
  await app.open('Contrast');
  const other = await context.newPage();
  await other.goto('/');
  await other.getByRole('button', { name: 'Reconnect' }).click();
  await other.waitForURL('**/power/');
  await other.getByRole('link', { name: 'Contrast', exact: true }).click();
  await other.getByLabel('V_LCD slider').fill('7');
  await expect.poll(() => stored(page)).toEqual(['Virtual PCA8539: 7']);
  await app.field('V_LCD slider').fill('8.5');
  await app.sees('Another tab has changed this profile');
  expect(await stored(page)).toEqual(['Virtual PCA8539: 7', 'Virtual PCA8539 2: 8.5']);
});

test("the virtual bench leaves a real module's profile alone", async ({ page, app }) => {
  await app.begin(VIRTUAL);
  await app.open('Profiles');
  await app.choose('Import a profile', 'real.json', FROZEN);
  await app.click('Open it');
  await app.connect();
  await app.open('Contrast');
  await app.field('V_LCD slider').fill('7');
  await expect.poll(() => stored(page)).toEqual(['Frozen: 8.02', 'Frozen 2: 7']);
});

test('full storage is reported, and the profile can still be exported', async ({ page, app }) => {
  await page.addInitScript(() => {
    Storage.prototype.setItem = () => {
      throw new DOMException('Full', 'QuotaExceededError');
    };
  });
  await app.begin(VIRTUAL);
  await app.startUp();
  await app.sees('storage is full or blocked');
  expect(JSON.parse(await app.saved('Export the profile')).chip).toBe('PCA8539');
});

test('a header, the trace and the report come out', async ({ page, app }) => {
  await app.begin(VIRTUAL);
  await app.startUp();
  await app.open('Export');
  expect(await app.saved('Save lcd.h')).toContain('0x24, /* Display_control D=1 (on) */');
  expect(await app.saved('Trace as CSV')).toContain(
    ',i2c,0x3A,0x40 0x24,,Display_control D=1 (on)\r\n',
  );
  await app.open('Report');
  await app.sees('fields match');
  await app.expectAccessible();
  await page.emulateMedia({ media: 'print' });
  await expect(page.getByRole('navigation', { name: 'Places' })).toBeHidden();
  await app.sees('fields read back as written');
});

test('the Export page takes a prefix and a transfer limit, and says what is wrong with them', async ({
  page,
  app,
}) => {
  await app.begin(VIRTUAL);
  await app.connect();
  await app.open('Export');
  await app.field('Format').selectOption('Arduino sketch');
  await app.type('Prefix', '2nd');
  await app.sees('A prefix begins with a letter');
  await expect(page.getByRole('button', { name: 'Save lcd.ino' })).toBeDisabled();
  await app.type('Prefix', 'front');
  await app.type('Longest transfer (bytes)', '4');
  await app.sees('cannot be limited to 4');
  await app.type('Longest transfer (bytes)', '24');
  expect(await app.saved('Save front.ino')).toContain('#define FRONT_MAX_TRANSFER 24');
  await app.expectAccessible();
  await app.field('Format').selectOption('Bus Pirate 3 or 4');
  expect(await app.saved('Save lcd.txt')).toMatch(/^%:15\n\[0x74 /);
});
