/** Work and records outlast an unplug, a reload, a visit to another page, and a corrected limit. */
import { expect } from '@playwright/test';
import { readFileSync } from 'node:fs';
import { test, VIRTUAL } from './app.ts';

test.beforeEach(({ page }) => void page.on('dialog', (dialog) => dialog.accept()));

test('errors and resets are counted and reported, across an unplug and a reload', async ({
  page,
  app,
}) => {
  await app.begin(VIRTUAL);
  await app.startUp();
  await app.open('Monitor');
  await app.sees('25.3 °C');
  await page.getByText('Cause a fault').click();
  await app.click('NACK once');
  await app.sees('So far: 1 bus error');
  await app.click('Drop VDD briefly');
  await app.click('Restore');
  await app.sees('placeholder liquid');
  await app.click('Unplug the adapter');
  await app.click('Reconnect');
  await app.sees('state unknown');
  await app.sees('So far: 1 bus error, 1 chip reset, 1 unplug');
  await app.expectAccessible();

  await app.open('Monitor');
  const before = await app.saved('Save as CSV');
  expect(before).toMatch(/,25\.3,7\.99,[^]*adapter disconnected[^]*Reconnected/);
  await page.reload();
  expect(await app.saved('Save as CSV')).toBe(before);

  await app.click('Reconnect');
  await page.waitForURL('**/power/');
  await app.open('Export');
  await app.open('Report');
  await expect(
    page.getByRole('main').getByRole('list', { name: 'Errors and resets' }),
  ).toContainText(/Nothing acknowledged[^]*reset unexpectedly[^]*unplugged/);
  await app.open('Monitor');
  await page.getByRole('main').getByRole('button', { name: 'Clear', exact: true }).click();
  await app.click('Confirm clear');
  await expect(page.getByRole('region', { name: 'Findings' })).toContainText('None.');
});

test('a search by eye rests while Tune is left, and goes on where it was', async ({
  page,
  app,
}) => {
  await app.begin(VIRTUAL);
  await app.startUp();
  await app.open('Contrast');
  await app.click('Start the search');
  await app.click('Lit elements are faint');
  await app.sees('Question 2.');
  const volts = await app.field('V_LCD in volts').inputValue();
  await app.open('Monitor');
  await expect(page.getByRole('banner')).toContainText('7.99 V');
  await app.open('Contrast');
  await app.sees('Question 2.');
  await expect(page.getByRole('banner')).toContainText(`${volts} V`);

  await app.open('Display');
  await app.field('Multiplex').selectOption('1:12');
  await app.open('Contrast');
  await app.sees('the search begins again');
});

test('practice mapping resumes on the same scrambled glass after a reload', async ({
  page,
  app,
}) => {
  const lit = () => page.locator('aside g[fill-opacity^="0.9"], aside g[fill-opacity="1"]');
  await app.begin(VIRTUAL, { Chip: 'PCA8534A' });
  await app.startUp('Do it on the virtual bench');
  await app.open('Glass');
  await app.click('Scramble the virtual glass');
  await app.click('Start mapping');
  await expect(lit()).toHaveCount(1);
  const element = await lit().getAttribute('aria-label');
  await page.reload();
  await app.click('Reconnect');
  await app.click('Run all');
  await app.click('Do it on the virtual bench');
  await app.open('Glass');
  await app.sees('Virtual glass · Scrambled glass');
  await expect(lit()).toHaveCount(1);
  await expect(lit()).toHaveAttribute('aria-label', element);
});

test('a stored module that a corrected limit forbids opens, and shows what to change', async ({
  page,
  app,
}) => {
  const frozen = JSON.parse(readFileSync('tests/support/profile-1.json', 'utf8'));
  const wiring = { ...frozen.wiring, address: 56, supply: 'external' };
  const profile = {
    ...frozen,
    chip: 'PCF8536',
    wiring,
    fields: { GPM1: 3 },
    glass: { example: 'Dot matrix' },
    vlcdVolts: 8,
  };
  const workbench = {
    version: 1,
    adapter: 'ft232h',
    virtual: true,
    chip: 'PCF8545',
    mayBeOn: false,
    setup: { ...wiring, maxVlcdVolts: 9 },
    settings: { vlcdVolts: 8, fields: {} },
  };
  await page.addInitScript(
    (stored) =>
      Object.entries(stored).forEach(([key, it]) => localStorage.setItem(key, JSON.stringify(it))),
    { 'cogbench.profile.a': profile, 'cogbench.workbench': workbench },
  );
  await page.goto('/');
  await app.click('Reconnect');
  await app.sees('Not connected');
  await expect(app.field('VLCD at start-up (V)')).toHaveAccessibleDescription(/limit of 5.50 V/);

  await app.open('Profiles');
  await app.sees('This profile must be corrected before it can run. The layout wires GP1');
  await app.click('Open');
  await app.click('Use GP1 for the glass');
  await app.connect();
});
