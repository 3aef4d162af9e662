import { expect } from '@playwright/test';
import { moduleCells } from '../../src/lib/model/visible-cells.ts';
import { REAL, test, VIRTUAL } from './app.ts';
import { plugIn } from './plug-in.ts';

for (const [id, Bus] of [
  ['PCA8534A', 'I²C'],
  ['PCA8536', 'I²C'],
  ['PCA8536', 'SPI'],
  ['PCA8546', 'I²C'],
  ['PCA8546', 'SPI'],
]) {
  test(`${id} on ${Bus} lights, shows no dead controls, and powers down`, async ({ page, app }) => {
    const { chip, module } = await plugIn(page, id, { bus: Bus === 'SPI' ? 'spi' : 'i2c' });
    await app.begin(REAL, { Chip: id, Bus, 'Glass limit (V)': 6 });
    await app.startUp('Done');
    expect(module.view().driven).toBe(true);
    const secondRow = () => moduleCells(chip, module.view().state)[1].join('');
    expect(secondRow()).toMatch(/^1+$/);
    await app.click('Checker');
    await expect.poll(secondRow).toMatch(/^(01)+$/);

    await app.open('Contrast');
    await app.sees('has no pump');
    await expect(app.field('Pump factor')).toHaveCount(0);
    if (id === 'PCA8536' && Bus === 'I²C') {
      await app.open('Monitor');
      await app.sees('has no temperature sensor');
    } else {
      await app.sees('cannot be read');
      await app.open('Monitor');
      await app.sees('Record a good unit');
      await expect(page.getByRole('link', { name: 'Readings' })).toHaveCount(0);
    }

    await app.click('Power down');
    await app.click('Done');
    await app.sees('The module is powered down.');
    expect(module.view().driven).toBe(false);
  });
}

test('a scan offers the chips that fit, and marks a relative', async ({ page, app }) => {
  await plugIn(page, 'PCF8566');
  await app.begin(REAL, { Speed: '100 kHz' });
  await app.click('Scan addresses');
  const candidates = page.getByRole('group', { name: '0x3E (0x7C)' }).getByRole('button');
  await expect(candidates).toHaveText(['PCF8566', 'BU9792', 'BU9796A']);
  await candidates.first().click();
  await app.sees('Support for the PCF8566 is less certain');
});

test('the virtual glass blinks between its banks', async ({ app }) => {
  await app.begin(VIRTUAL, { Chip: 'PCA8534A', Multiplex: '1:2' });
  await app.startUp('Do it on the virtual bench');
  await app.open('Glass');
  await app.field('Layout in use').selectOption('Dot matrix');
  await app.open('Display');
  await app.click('Checker');
  await expect.poll(() => app.ink(1, 60)).toBeLessThan(0.5);
  await app.field('Input bank').selectOption('1');
  await app.click('All on');
  await app.field('Blink mode').selectOption('alternate banks');
  await app.field('Blink rate').selectOption('2 Hz');
  const isDark = async () => (await app.ink(1, 60)) > 0.5;
  for (const dark of [true, false, true]) await expect.poll(isDark, { intervals: [40] }).toBe(dark);
});

test('the backlight takes a colour and a duty, and proposes a rate against flicker', async ({
  page,
  app,
}) => {
  const { field } = await plugIn(page, 'PCA8536');
  await app.begin(REAL, { Chip: 'PCA8536', 'Glass limit (V)': 6 });
  await app.startUp('Done');
  await app.open('Backlight');
  await expect(app.field('Colour of GP3 to GP5')).toBeDisabled();
  await page.getByLabel('I confirm that these pins drive LEDs').last().check();
  await app.field('Colour of GP3 to GP5').fill('#ff8000');
  await expect.poll(() => ['GPM3', 'GPO3', 'GPM4', 'PWM4'].map(field)).toEqual([2, 1, 3, 64]);
  await expect(page.locator('aside .bezel')).toHaveCSS('--light', '#ff8000');
  await app.type('GP5 duty in %', '25');
  await app.field('PWM inversion').focus();
  await app.field('PWM inversion').selectOption('on');
  await expect.poll(() => ['PWMI', 'PWM5'].map(field)).toEqual([1, 96]);
  await app.field('PWM rate').selectOption('199.7 Hz');
  await app.click('Use 299.5 Hz');
  await expect.poll(() => field('FP')).toBe(15);
  await app.expectAccessible();
});

test('registers go out live or staged, through the interlock', async ({ page, app }) => {
  const { field } = await plugIn(page, 'PCA8539');
  await app.begin(REAL, { 'Glass limit (V)': 9 });
  await app.startUp();
  await app.open('Registers');
  await app.field('INV').selectOption('3');
  await expect.poll(() => field('INV')).toBe(3);
  await expect(app.field('Inversion_mode byte with INV')).toHaveValue('0x43');
  await app.field('CPC').selectOption('0');
  await expect(page.getByRole('alert')).toContainText('at most 2 × 3.30 V');
  await expect(app.field('CPC')).toHaveValue('1');

  await app.click('Staged');
  await app.field('FF').selectOption('9');
  await app.field('P').selectOption('1');
  expect(field('FF')).toBe(7);
  await app.click('Send 2 staged');
  await expect.poll(() => ['FF', 'P'].map(field)).toEqual([9, 1]);
});

test('the console decodes as you type, points at errors, refuses harm and remembers', async ({
  page,
  app,
}) => {
  await app.begin(VIRTUAL);
  await app.startUp();
  await app.openTrace();
  const line = app.field('console>');
  await line.fill('[0x74 0x40 C8]');
  await app.sees('Column 12, at C8: Write hex with its prefix');
  await line.fill('[0x74 0x60 0xBF]');
  await app.sees('Will be refused');
  await line.press('Enter');
  await expect(page.getByRole('alert')).toContainText('above the glass limit');
  await line.fill('[0x74 0x40 0x20]');
  await app.sees('Display_control D=0 (off)');
  await line.press('Enter');
  await app.sees('display off');
  await expect(line).toHaveValue('');
  await line.press('ArrowUp');
  await expect(line).toHaveValue('[0x74 0x40 0x20]');
});

test('the chip check rescues a module with a dummy byte, and its answers outlast the page', async ({
  page,
  app,
}) => {
  const { module } = await plugIn(page, 'PCA8539', {
    answers: { statusDummy: 'one', crc: 'lsb-first' },
  });
  await app.begin(REAL, { 'Glass limit (V)': 9 });
  await app.connect();
  await app.open('Memory');
  await app.click('Run the check');
  await app.sees('The answers are kept');
  await app.sees('LSB first, initial value 00h');
  const [download] = await Promise.all([
    page.waitForEvent('download'),
    app.click('Save the trace of the check'),
  ]);
  expect(download.suggestedFilename()).toBe('pca8539-trace.jsonl');

  page.on('dialog', (dialog) => dialog.accept());
  await page.goto('/');
  await app.sees('results of an earlier chip check');
  await app.startUp();
  await app.open('Memory');
  await app.click('Rewrite with CRC-8');
  await app.sees('checksum of each bank is as expected');
  module.view().state.ram[205] ^= 1;
  await app.click('Verify');
  await app.sees('1 of 1800 pixels differ, and are marked: S5/COM2.');
  await app.open('Export');
  await app.open('Report');
  await app.sees('LSB first, initial value 00h');
});

test('the chip picker narrows its list, takes a marking, and keeps the chip on a typo', async ({
  page,
  app,
}) => {
  await app.begin(VIRTUAL);
  const options = page.getByRole('listbox', { name: 'Chips' }).getByRole('option');
  await app.type('Chip', 'rohm 3E');
  await expect(options).toHaveText([/^BU9792/, /^BU9796A/]);
  await app.expectAccessible();
  await page.keyboard.press('ArrowDown');
  await page.keyboard.press('Enter');
  await app.sees('Support for the BU9796A is less certain');

  await app.type('Chip', 'pcf8576dt/2');
  await page.keyboard.press('Tab');
  await expect(app.field('Chip')).toHaveValue('PCF8576D');

  await app.type('Chip', 'PCF8576E');
  await app.sees('No chip matches.');
  await page.keyboard.press('Enter');
  await page.keyboard.press('Tab');
  await app.sees('"PCF8576E" does not match exactly one chip. The PCF8576D stays selected.');

  await app.field('Chip').click();
  await options.filter({ hasText: 'PCA8561' }).click();
  await expect(app.field('Chip')).toHaveValue('PCA8561');
});

test("a BU9795A runs on SPI, and asks for its VLCD pin's voltage", async ({ page, app }) => {
  const { chip, module } = await plugIn(page, 'BU9795A', { bus: 'spi' });
  await app.begin(REAL, { Chip: 'BU9795AKV', 'VDD (V)': 5, 'Glass limit (V)': 4 });
  await app.click('Connect');
  await app.click('Run all');
  await app.sees('set the VLCD pin to 1.70 V');
  await app.click('Done');
  await app.sees('The module is running.');
  expect(moduleCells(chip, module.view().state)[0].join('')).toBe('1'.repeat(35));
  await app.open('Contrast');
  await app.type('V_LCD in volts', '3,5');
  await page.keyboard.press('Enter');
  await app.sees('Set the VLCD pin to 1.50 V.');
});

test('a PCF8553 is read back, and a reset is noticed and put right', async ({ page, app }) => {
  const { module } = await plugIn(page, 'PCF8553');
  await app.begin(REAL, { Chip: 'PCF8553', 'Glass limit (V)': 5 });
  await app.startUp('Done');
  await app.open('Memory');
  await app.click('Verify');
  await app.sees('All 160 written pixels read back the same.');
  module.cyclePower();
  await app.sees('chip has reset');
  await app.click('Restore');
  await app.click('Done');
  await expect.poll(() => module.view().driven).toBe(true);
});
