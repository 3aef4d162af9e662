import { expect } from '@playwright/test';
import { test, VIRTUAL } from './app.ts';

const PREVIEW = 'The table as it was read';

test('a pin table with a column too many is refused until its columns are named', async ({
  page,
  app,
}) => {
  await app.begin(VIRTUAL, { Chip: 'PCA8546' });
  await app.connect();
  await app.open('Glass');
  await app
    .field('Pin table')
    .fill('// COM0 COM1 COM2 COM3\n// S4 5F 21 5G 5E 5D\n// S5 5A 23 5B 5C OHM');
  await app.sees('Line 2: it has more cells than there are headings');
  await expect(page.getByRole('button', { name: 'Use this layout' })).toBeHidden();

  await app.field('Column 6 is').selectOption({ label: 'COM3' });
  await app.field('Column 5 is').selectOption({ label: 'COM2 → BP2' });
  await app.field('Column 4 is').selectOption({ label: 'COM1 → BP1' });
  await expect(app.field('Column 3 is').locator(':checked')).toHaveText('Left out');
  await app.sees('Characters: 1. Icons: 1.');
  await app.expectAccessible();
  await app.click('Use this layout');
  const [[icon], [digit]] = JSON.parse(await app.saved('Save the layout')).lines;
  expect([icon.cell, digit.cells.G, digit.cells.C]).toEqual([
    [3, 5],
    [1, 4],
    [2, 5],
  ]);

  await app.choose(
    'Open a layout or pin table',
    'a.json',
    '// draft\n{ "format" "cogbench-layout" }',
  );
  await app.sees('The layout is not valid JSON. Line 2, column 12: a colon is missing.');
});

test("a data sheet's V_LCD table shows its points, and follows a change of column", async ({
  page,
  app,
}) => {
  await app.begin(VIRTUAL);
  await app.startUp();
  await app.open('Temperature');
  await app
    .field('Temperatures and voltages')
    .fill(
      'Item Condition Min Typ Max Unit\nLCD drive Ta=-20°C 8.2 8.5 9.0 V\nTa=70°C 7.0 7.3 7.8 V',
    );
  const preview = page.getByRole('table', { name: PREVIEW });
  await expect(preview).toContainText('-20 °C, 8.50 V');
  await app.field('Column 3 is').selectOption({ label: 'Left out' });
  await expect(preview).toContainText('-20 °C, 8.60 V (middle)');
  await app.expectAccessible();

  await app.open('Display');
  await expect(preview).toBeHidden();
  await app.open('Temperature');
  await expect(preview).toContainText('70 °C, 7.40 V (middle)');
  await app.click('Add this point');
  await expect(app.field('Temperatures and voltages')).toHaveValue(
    /\n-20\t8.2\t8.6\t9\n.*\n70\t7\t7.4\t7.8$/,
  );
});

test('a C array is shown in either bit order, once it has a width', async ({ app }) => {
  const row = async () =>
    (await Promise.all([0, 1, 6, 7].map((it) => app.ink(it)))).map(Math.round).join('');
  await app.begin(VIRTUAL);
  await app.startUp();
  await app.open('Display');
  await app.choose('Load an image', 'a.h', 'const uint8_t arrow[] = { 0x80, 0xC0 };');
  await app.sees('Enter its width.');
  await app.type('Width in pixels', '8');
  await app.sees('The file does not give the bit order. arrow is read as 8 × 2');
  await expect.poll(row).toBe('1000');
  await app.field('Bit order').selectOption({ label: 'Rows, lowest bit on the left (XBM)' });
  await expect.poll(row).toBe('0001');
  await app.expectAccessible();
});
