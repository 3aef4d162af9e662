import { expect } from '@playwright/test';
import { LIMIT, REAL, test, VIRTUAL } from './app.ts';
import { plugIn } from './plug-in.ts';

test.use({ permissions: ['clipboard-read', 'clipboard-write'] });

const heightOf = async (locator) => (await locator.boundingBox()).height;

test('the trace grows, explains every byte, and is cleared without loss', async ({ page, app }) => {
  await app.begin(VIRTUAL);
  await app.startUp();
  await app.openTrace();
  const pane = page.getByRole('region', { name: 'Trace', exact: true });
  const edge = app.field('Height of the pane');
  const before = await heightOf(pane);
  await edge.press('ArrowUp');
  await expect.poll(() => heightOf(pane)).toBe(before + 57);
  await edge.hover();
  await page.mouse.down();
  await page.mouse.move(600, 0, { steps: 4 });
  await page.mouse.up();
  await expect.poll(() => heightOf(pane)).toBe(720 - (await heightOf(page.getByRole('banner'))));

  await app.type('Filter the trace', 'ram data');
  await app.field('Trace lines').press('Home');
  const rows = app.field('Selected line').getByRole('row');
  // The heading, the address, five bytes that load the pointer, and a bank of 128 words.
  await expect(rows).toHaveCount(135);
  await expect(rows.last()).toContainText('RAM data at SMB=1 ADD=127');
  await expect(pane.getByRole('option').last()).toContainText(/\+\d+\.\d\d ms/);
  await app.expectAccessible();

  await app.click('Clear');
  await expect(pane.getByRole('option')).toHaveCount(0);
  expect(await app.saved('Save')).toContain('Start the pump');
  await app.click('Show them');
  await expect(pane.getByRole('option')).toHaveCount(3);
  await app.click('Power down');
  await expect(page.getByText('The module is powered down.')).toBeVisible();
  await expect.poll(() => heightOf(pane)).toBeLessThan(620);
});

test('copied lines are sent again, and mistakes are corrected first', async ({ page, app }) => {
  const { field } = await plugIn(page, 'PCA8539');
  await app.begin(REAL, LIMIT);
  await app.startUp();
  await app.openTrace();
  const line = app.field('console>');
  await app.type('console>', '[0x74 40 20]\n');
  await expect(page.getByRole('alert')).toContainText('Not sent. Numbers without 0x are decimal');
  await app.expectAccessible();
  await app.click('Use [0x74 0x40 0x20]');
  await page.keyboard.press('Enter');
  await expect.poll(() => field('D')).toBe(0);

  await app.field('Trace lines').press('End');
  await page.keyboard.press('ArrowUp');
  await page.keyboard.press('Shift+ArrowUp');
  await page.keyboard.press('Shift+ArrowUp');
  await page.keyboard.press('ControlOrMeta+c');
  await app.sees('Copied 3 lines.');
  await line.press('ControlOrMeta+v');
  await expect(line).toHaveValue(/0x3A W 40 24 .*\n.*\n.* 0x3A R 00 05 → /);
  await line.press('Enter');
  await expect.poll(() => field('D')).toBe(1);

  await expect(line).toHaveValue('');
  await app.type('console>', 'help\n');
  await expect(app.field('Console help')).toContainText('[0x74 0x00 0x05 [0x75 r:10]');
  await app.open('Memory');
  await app.type('General-purpose RAM 1 in hex', '0xDE, 0xAD');
  await app.click('Write');
  await app.sees('Wrote 2 bytes');
  await app.click('Read');
  await expect(app.field('General-purpose RAM 1 in hex')).toHaveValue(/^DE AD /);
});

test('a register is found, edited as bits and in hex, and read back', async ({ page, app }) => {
  const { field, module } = await plugIn(page, 'PCA8539');
  await app.begin(REAL, LIMIT);
  await app.startUp();
  await app.open('Registers');
  await app.click('VLCD bit 8');
  await expect(page.getByRole('alert')).toContainText('above the glass limit');

  await app.type('Search the registers', 'frame rate');
  await expect(page.getByRole('main').getByRole('rowheader')).toHaveCount(1);
  const byte = 'Frame_frequency byte with FF';
  await app.click('FF bit 3');
  await expect(app.field(byte)).toHaveValue('0x8F');
  await app.type(byte, '24\n');
  await expect(app.field(byte)).toHaveAccessibleDescription(/bit pattern is 100xxxxx/);
  await app.type(byte, '89\n');
  await expect.poll(() => field('FF')).toBe(9);

  // The register changes without any traffic, as after an ESD event.
  const { registers } = module.view().state;
  module.chips[0].listener.state.registers = registers.with({ FF: 7 });
  await app.click('Read all');
  await app.sees('Not as expected: FF.');
  await app.sees('Read code 7 (80 Hz), expected code 9 (90 Hz)');
  await app.expectAccessible();
});

test("Decode's sample has a verdict, and its correction lights the glass", async ({
  page,
  app,
}) => {
  await app.begin(VIRTUAL);
  await app.open('Decode');
  await app.click('Try a sample');
  await app.sees('The pump is off while the display is on');
  await app.click('Show line 4');
  const current = page.getByRole('button', { name: /^line 4 / });
  await expect(current).toBeFocused();
  await expect(current).toBeInViewport();

  const text = app.field('Pasted capture');
  await text.fill((await text.inputValue()).replace('0x60 0x81', '0x60 0x85'));
  await app.click('Decode the text');
  await app.sees('should light the glass');
  await expect(app.field('I²C address')).toBeVisible();
  await text.fill('SPI> [0x20 0x00 0x01]');
  await app.click('Decode the text');
  await app.sees('After 1 of 1');
  await expect(app.field('I²C address')).toBeHidden();
});

test("the report's notes outlast a reload, and print as text", async ({ page, app }) => {
  await app.begin(VIRTUAL);
  await app.connect();
  await app.open('Report');
  await app.type('Serial number', 'A-007');
  await app.type('Notes', 'Dim <b>corner\nat 0 °C');
  await page.reload();
  await app.click('Reconnect');
  await page.waitForURL('**/power/');
  await app.open('Report');
  await expect(app.field('Serial number')).toHaveValue('A-007');
  await page.emulateMedia({ media: 'print' });
  await expect(app.field('Notes')).toBeHidden();
  await app.sees('Dim <b>corner at 0 °C');
});

test('in half a window the glass folds away, and the page gets its room', async ({ page, app }) => {
  await page.setViewportSize({ width: 640, height: 720 });
  await app.begin(VIRTUAL);
  await app.startUp();
  await page.getByRole('button', { name: 'Glass and status' }).press('Enter');
  await expect.poll(() => heightOf(page.getByRole('main'))).toBeGreaterThan(480);
  await app.expectAccessible();
});
