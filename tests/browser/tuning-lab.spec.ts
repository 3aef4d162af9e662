import { expect } from '@playwright/test';
import { test, VIRTUAL } from './app.ts';

test('the search by eye lands in the true window, judging by the glass alone', async ({
  page,
  app,
}) => {
  await app.begin(VIRTUAL);
  await app.startUp();
  await app.open('Contrast');
  await expect(page.getByRole('main')).toContainText(/Good range\s*Not known/);
  await expect(page.getByText(/good contrast|V ✓/)).toHaveCount(0);
  await app.type('V10 (V RMS)', '1.8');
  await app.type('V90 (V RMS)', '2.1');
  await app.click('Start the search');

  let answers = 0;
  for (; await page.getByText('are the lit elements fully on?').isVisible(); answers++) {
    const volts = await app.field('V_LCD in volts').inputValue();
    await app.sees(new RegExp(`^${volts} V, (too|good)`));
    // An electrode shows by 6 % even at rest.
    const switched = async (segment) => ((await app.ink(segment)) - 0.06) / 0.94;
    if ((await switched(0)) < 0.9) await app.click('Lit elements are faint');
    else await app.click((await switched(1)) > 0.1 ? 'Unlit elements are visible' : 'Looks right');
  }
  // At 1:18, on is 0.339 × V_LCD and off 0.270 × V_LCD (Table 30): the window is 6.20 to 6.67 V.
  const found = Number(await app.field('V_LCD in volts').inputValue());
  expect(Math.abs(found - 6.43)).toBeLessThan(0.08);
  expect(answers).toBeLessThanOrEqual(12);
  await app.sees('good contrast');

  await app.type('V90 (V RMS)', '2.4');
  await app.sees('None: this glass needs a discrimination of 1.333');
});

test('A/B switches, and the ADC measures what is programmed', async ({ page, app }) => {
  await app.begin(VIRTUAL, { Adapter: 'Virtual MCP2221' });
  await app.startUp();
  await app.open('Contrast');
  await app.type('Divider ratio', '11');
  await app.click('Store as A');
  await app.field('V_LCD slider').fill('7');
  await app.click('Store as B');
  const measured = page
    .getByRole('region', { name: /^Measured/ })
    .getByRole('definition')
    .first();
  for (const volts of [/7\.9\d V/, /6\.9\d V|7\.00 V/]) {
    await app.click('Switch');
    await expect(measured).toHaveText(volts);
  }
});

test('with an external V_LCD the biases are compared, and the search says what to set', async ({
  page,
  app,
}) => {
  await app.begin(VIRTUAL, { Chip: 'PCA8534A' });
  await app.startUp('Do it on the virtual bench');
  await app.open('Contrast');
  // PCA8534A §7.3.
  await expect(page.getByRole('row', { name: /^1\/3/ })).toContainText('1.732');
  await expect(page.getByRole('row', { name: /^1\/2/ })).toContainText('1.528');
  await app.click('Start the search');
  await app.sees('Set your supply to');
  await app.click('Lit elements are faint');
  await app.click('Cancel');
  await expect(app.field('V_LCD in volts')).toHaveValue('3.30');
});

test('the fit recovers known slopes, and a handle changes one', async ({ page, app }) => {
  await app.begin(VIRTUAL);
  await app.startUp();
  await app.open('Temperature');
  await app
    .field('Temperatures and voltages')
    .fill('T;V\n-40;9,07\n-10;8,35\n20;7,99\n50;7,81\n105;8,47');
  await app.click('Fit and apply');
  await app.sees('Base 7.99 V, code 133 (85h)');
  for (const code of ['TSA code 3', 'TSB code 2', 'TSC code 1', 'TSD code 6', 'TCE code 1'])
    await app.sees(code);

  const handle = page.getByRole('slider', { name: 'Slope D handle' });
  await handle.press('ArrowDown');
  await app.sees('TSD code 5');
  await handle.hover();
  await page.mouse.down();
  const { x, y } = await handle.boundingBox();
  await page.mouse.move(x, y + 200, { steps: 4 });
  await page.mouse.up();
  await app.sees('TSD code 4');

  await app.field('Temperatures and voltages').fill('');
  await app.click('Add this point');
  await expect(app.field('Temperatures and voltages')).toHaveValue('25.3\t7.96');
});

test('the curve is judged against Min and Max as it moves, also after a reload', async ({
  page,
  app,
}) => {
  await app.begin(VIRTUAL);
  await app.connect();
  await app.open('Temperature');
  // Without compensation, V_LCD is 7.99 V at every temperature.
  await app.field('Temperatures and voltages').fill('Ta,Min,Typ,Max\n0,7.9,8,8.1\n50,7.8,7.9,8');
  await app.sees('The curve is within Min and Max at every point.');
  await page.getByRole('slider', { name: 'Base voltage' }).press('ArrowUp');
  await app.sees('The curve is 20 mV above Max at 50 °C.');
  await page.reload();
  await app.click('Reconnect');
  await page.waitForURL('**/power/');
  await app.open('Temperature');
  await expect(page.getByRole('img', { name: 'Band from Min to Max' })).toBeVisible();
  await app.sees('The curve is 20 mV above Max at 50 °C.');
});

test('the monitor records a reset, restores in one click, and saves CSV', async ({ page, app }) => {
  await app.begin(VIRTUAL);
  await app.startUp();
  await app.open('Contrast');
  await app.field('V_LCD slider').fill('8.2');
  await app.open('Monitor');
  await expect(page.getByRole('img', { name: 'Measured temperature' })).toBeVisible();
  await page.getByText('Cause a fault').click();
  await app.click('Drop VDD briefly');
  await app.click('Restore');
  await app.sees('8.20 V, placeholder liquid');
  const csv = await app.saved('Save as CSV');
  expect(csv).toMatch(/^time,seconds,celsius,vlcd_written_volts,event\r\n/);
  expect(csv).toMatch(
    /Z,[\d.]+,25\.3,(7\.99|8\.2),\r\n[^]*,,,Module: chip has reset[^]*Module: running/,
  );
});
