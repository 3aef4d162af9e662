import { expect } from '@playwright/test';
import { readFileSync } from 'node:fs';
import { replay } from '../../src/lib/decoding/replay.ts';
import { parseTrace } from '../../src/lib/files/traces/reader.ts';
import { ramRows } from '../../src/lib/model/ram.ts';
import { LIMIT, REAL, test } from './app.ts';
import { plugIn, unplugInTransfer } from './plug-in.ts';

for (const id of ['PCA8539', 'PCA8530']) {
  for (const [bus, Bus] of Object.entries({ i2c: 'I²C', spi: 'SPI' })) {
    test(`${id} on ${Bus}: from the chooser to power-down`, async ({ page, app }) => {
      const { chip, module, field } = await plugIn(page, id, { bus });
      module.setTemperature(40.3);
      await app.begin(REAL, { Chip: id, Bus, ...LIMIT });
      await app.startUp();
      expect(module.view().driven).toBe(true);
      const firstRow = () => ramRows(chip, module.view().state)[0];
      expect(firstRow()).toMatch(id === 'PCA8539' ? /^(10)+$/ : /^1+$/);
      await app.click('Checker');
      await expect.poll(firstRow).toMatch(/^(10)+$/);
      await app.open('Glass');
      await app.field('Layout in use').selectOption('Dot matrix');
      await expect.poll(() => app.ink(0)).toBe(1);

      await app.open('Contrast');
      await app.type('V_LCD in volts', '8.5');
      await page.keyboard.press('Enter');
      await expect.poll(() => module.view().vlcdVolts).toBe(8.5);
      await app.field('V_LCD slider').press('ArrowRight');
      await expect.poll(() => module.view().vlcdVolts).toBe(8.53);

      await app.open('Monitor');
      await expect(page.getByRole('region', { name: 'Temperature' })).toContainText('40.3 °C');
      await expect(page.getByRole('row', { name: 'Pump ready' })).toContainText('yes');

      await app.click('Power down');
      await app.sees('The module is powered down.');
      expect([module.view().driven, field('CPE'), ...module.hazards]).toEqual([false, 0]);

      const [download] = await Promise.all([page.waitForEvent('download'), app.click('Save')]);
      const trace = parseTrace(readFileSync(await download.path(), 'utf8'));
      expect(replay(chip, trace).findings).toEqual([]);
    });
  }
}

test('a real glass needs its limit, and a closed chooser is no error', async ({ page, app }) => {
  const { device } = await plugIn(page, 'PCA8539');
  await app.begin(REAL);
  await app.click('Connect');
  await app.sees("that the glass's data sheet allows");
  await app.type('Glass limit (V)', '9');
  await page.evaluate(() => (window.closesChooser = true));
  await app.click('Connect');
  await app.sees('No adapter was chosen');
  expect(device.opened).toBe(false);
});

test('a scan finds the address, and the straps follow', async ({ page, app }) => {
  await plugIn(page, 'PCA8539', { address: 0x3b });
  await app.begin(REAL, LIMIT);
  await app.click('Scan addresses');
  await expect(page.getByRole('group', { name: '0x3B (0x76)' }).getByRole('button')).toHaveText([
    'PCA8539',
    'PCA8530',
    'PCA8538',
    'PCF8538',
    'PCF8553',
    'PCA8553',
    'PCA8561',
  ]);
  await expect(page.getByRole('row', { name: 'SA0' })).toContainText('VDD');
  await app.startUp();
});

test('a module without ACK fails with the cure, and then lights with it', async ({ page, app }) => {
  const { module } = await plugIn(page, 'PCA8539', { ignoreAck: true });
  await app.begin(REAL, LIMIT);
  await app.click('Connect');
  await app.click('Run all');
  await expect(page.getByRole('alert')).toContainText(
    /Nothing acknowledged.*Nothing was switched on/,
  );
  await app.sees('needs "Ignore ACK"');
  await app.open('Connect');
  await app.click('Disconnect');
  await page.getByLabel('Ignore ACK').check();
  await app.startUp();
  expect(module.view().driven).toBe(true);
});

test('an unplug in the middle of a transfer is called out', async ({ page, app }) => {
  const hardware = await plugIn(page, 'PCA8539');
  await app.begin(REAL, LIMIT);
  await app.startUp();
  unplugInTransfer(hardware);
  await app.sees('adapter disconnected');
  await app.sees('The module may still be on');
});

test('an unplug after power-down raises no alarm about the module', async ({ page, app }) => {
  await plugIn(page, 'PCA8539');
  await app.begin(REAL, LIMIT);
  await app.startUp();
  await app.click('Power down');
  await app.sees('The module is powered down.');
  await page.evaluate(() => window.announceUnplug());
  await app.sees('The adapter is no longer connected.');
  await expect(page.getByText('may still be on')).toHaveCount(0);
});
