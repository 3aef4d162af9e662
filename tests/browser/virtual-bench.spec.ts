import { expect } from '@playwright/test';
import { placeOf, test, VIRTUAL } from './app.ts';
import { MAIN_CONTROLS } from './main-controls.ts';

test('without WebUSB, three clicks still light the virtual glass', async ({ page, app }) => {
  await page.addInitScript(() => Reflect.deleteProperty(Navigator.prototype, 'usb'));
  await app.begin(VIRTUAL);
  await app.sees('WebUSB is not available here');
  await app.startUp();
  await expect.poll(() => app.ink(0)).toBeGreaterThan(0.9);
  expect(await app.ink(1)).toBeLessThan(0.1);
  await app.click('All off');
  await expect.poll(() => app.ink(0)).toBeLessThan(0.1);
});

test('the glass fades and ghosts, a refusal names its reason, and revert goes back', async ({
  page,
  app,
}) => {
  await app.begin(VIRTUAL);
  await app.startUp();
  await app.open('Contrast');
  await app.field('V_LCD slider').fill('7');
  await expect.poll(() => app.ink(0)).toBeLessThan(0.5);
  await app.field('V_LCD slider').fill('9.4');
  await expect.poll(() => app.ink(1)).toBeGreaterThan(0.5);

  await app.type('V_LCD in volts', '15');
  await page.keyboard.press('Enter');
  await expect(page.getByRole('alert')).toContainText('above the glass limit of 11.00 V');
  await app.field('Pump factor').selectOption('2 × VDD2');
  await expect(page.getByRole('alert')).toContainText('at most 2 × 3.30 V');
  await expect(app.field('Pump factor')).toHaveValue('0');

  await app.field('Frame rate').selectOption('120 Hz');
  await app.sees('Frame rate 120 Hz');
  await app.click('Revert to start-up values');
  await app.sees('7.99 V, placeholder liquid');
});

test('the wizard steps, asks for what a person must do, and aborts', async ({ page, app }) => {
  await app.begin(VIRTUAL, { 'VLCD source': 'External supply', 'Clock source': 'External' });
  await app.click('Connect');
  await app.click('Step');
  for (const task of [
    'Apply VLCD (8.00 V) together with VDD.',
    'Start the external clock (64000 Hz).',
  ]) {
    await app.sees(task);
    await app.click('Do it on the virtual bench');
  }
  await app.click('Step');
  await expect(page.locator('[aria-current=step]')).toContainText(/Initialize.*00 01.*wait 15 ms/s);
  await app.click('Abort');
  await app.sees('Start-up aborted. The status confirms that display and pump are off.');
});

test('the monitor follows the temperature, and calls out an upset and a reset', async ({
  page,
  app,
}) => {
  await app.begin(VIRTUAL, { Chip: 'PCA8530' });
  await app.startUp();
  await app.open('Monitor');
  await page.getByLabel('Ambient').fill('-8');
  await app.sees('-8.0 °C');
  await page.getByText('Cause a fault').click();
  await app.click('Corrupt the registers (ESD)');
  await app.sees('The EMC code reads 0101 instead of 0100');
  await app.click('Drop VDD briefly');
  await app.sees('The chip has reset unexpectedly');
});

test('leaving asks first, but only while the display is on', async ({ page, app }) => {
  await app.begin(VIRTUAL);
  await app.startUp();
  const asked = [];
  page.on('dialog', (dialog) => dialog.dismiss().then(() => asked.push(dialog.type())));
  await page.evaluate(() => location.reload());
  await expect.poll(() => asked).toEqual(['beforeunload']);
  await app.click('Power down');
  await app.sees('The module is powered down.');
  await page.reload();
  await app.sees('Nothing is connected.');
  expect(asked).toHaveLength(1);
});

for (const colorScheme of ['light', 'dark']) {
  test(`axe finds nothing on any page, ${colorScheme}`, async ({ page, app }) => {
    await page.emulateMedia({ colorScheme });
    await app.begin(VIRTUAL);
    await app.startUp();
    for (const name of ['Connect', ...Object.keys(MAIN_CONTROLS), 'Profiles']) {
      await app.open(name);
      await expect(page.getByRole('heading', { level: 1 })).toHaveText(placeOf(name));
      await app.expectAccessible();
    }
  });
}

test("a hidden tab keeps polling, even if the page's timers stand still", async ({ page, app }) => {
  await app.begin(VIRTUAL);
  await app.startUp();
  await app.open('Monitor');
  await page.evaluate(() => {
    Object.defineProperty(document, 'hidden', { value: true });
    window.setTimeout = () => 0;
  });
  for (const celsius of ['60', '-8']) {
    await page.getByRole('slider').fill(celsius);
    await expect(page.getByRole('banner')).toContainText(celsius === '60' ? '59.8 °C' : '-8.0 °C');
  }
});

test('the trace is filtered, and follows its newest line', async ({ page, app }) => {
  await app.begin(VIRTUAL);
  await app.startUp();
  await expect(page.getByRole('region', { name: 'Trace' })).toContainText('Display on, pump ready');
  await app.openTrace();
  const lines = app.field('Trace lines').getByRole('option');
  await expect(lines.last()).toContainText(/^0:0\d\.\d{3} \+[\d.]+ ms +Display on, pump ready/);
  await expect(lines.last()).toBeInViewport();
  await app.field('Filter the trace').fill('ram DATA');
  await expect(lines).toHaveCount(3);
  await app.field('Filter the trace').fill('nothing like it');
  await expect(page.getByText('No line matches.')).toBeInViewport();
});

test('the whole job works from the keyboard', async ({ page, app }) => {
  async function press(target, key = 'Enter') {
    await expect(target).toBeVisible();
    for (
      let tabs = 0;
      tabs < 80 && !(await target.evaluate((it) => it === document.activeElement));
      tabs++
    )
      await page.keyboard.press('Tab');
    await expect(target).toBeFocused();
    await page.keyboard.press(key);
  }
  const button = (name) => page.getByRole('button', { name }).first();
  const link = (name) => page.getByRole('link', { name, exact: true });
  await page.goto('/');
  for (const name of [VIRTUAL, 'Connect', 'Run all']) await press(button(name));
  await app.sees('The module is running.');
  await press(link('Contrast'));
  await press(app.field('V_LCD slider'), 'ArrowRight');
  await app.sees('code 134 (86h), sent to the chip');
  await press(link('Display'));
  await press(app.field('Text'), 'I');
  await expect.poll(() => app.ink(1)).toBeGreaterThan(0.9);
  await press(link('Export'));
  await press(button('Save lcd.h'));
  await press(button('Power down'));
  await app.sees('The module is powered down.');
});
