/** Numbers, typed key by key as people type them. */
import { expect } from '@playwright/test';
import { findChip } from '../../src/lib/chips/registry.ts';
import { replay } from '../../src/lib/decoding/replay.ts';
import { parseTrace } from '../../src/lib/files/traces/reader.ts';
import { LIMIT, REAL, test, VIRTUAL } from './app.ts';
import { plugIn } from './plug-in.ts';

for (const locale of ['en-US', 'de-DE']) {
  test.describe(`in ${locale}`, () => {
    test.use({ locale });

    test('a limit of "8,5" holds from Connect through tuning, a fit and an unplug', async ({
      page,
      app,
    }) => {
      const { module, field } = await plugIn(page, 'PCA8539', { vdd2Volts: 5 });
      await app.begin(REAL, { 'VDD (V)': '3,3', 'VDD2 (V)': '5 V', 'Glass limit (V)': '8,5' });
      await expect(page.getByRole('row', { name: /^VDD1/ })).toContainText('3.3 V');
      await expect(page.getByRole('row', { name: /^VDD2/ })).toContainText('5 V');
      await app.expectAccessible();
      await app.startUp();
      expect([module.view().driven, field('CPC')]).toEqual([true, 0]);

      await app.open('Contrast');
      for (const tooHigh of ['13', '8,6 V', '8530 mV']) {
        await app.type('V_LCD in volts', `${tooHigh}\n`);
        await app.sees('above the glass limit of 8.50 V');
        await app.click('Dismiss');
      }
      await app.type('V_LCD in volts', '75');
      await app.field('V_LCD in volts').press('ArrowDown');
      await app.click('Dismiss');
      expect(field('VLCD')).toBe(133);
      await app.type('V_LCD in volts', '8,2 V\n');
      await expect.poll(() => field('VLCD')).toBe(140);
      for (let step = 0; step < 15; step++) await app.field('V_LCD in volts').press('ArrowUp');
      await expect.poll(() => field('VLCD')).toBe(150);
      await app.open('Connect');
      await expect(app.field('VLCD at start-up (V)')).toHaveValue('8.5');

      await app.open('Temperature');
      await app.type('Temperatures and voltages', '-20 8,6\n25 8,0');
      await app.click('Fit and apply');
      await app.sees(/do not determine .*Slope D/);
      await expect.poll(() => field('TCE')).toBe(1);
      expect([field('TSC'), field('TSD')].filter((code) => code > 4)).toEqual([]);
      module.setTemperature(-40);
      await app.sees('-40.0 °C');

      await app.open('Registers');
      await app.type('VLCD', '0x12C\n');
      await app.sees('above the glass limit of 8.50 V');

      await page.evaluate(() => window.announceUnplug());
      await app.click('Reconnect');
      await page.waitForURL('**/power/');
      await app.click('Run all');
      await app.sees('The module is running.');
      const text = await app.saved('Save');
      expect(text).toMatch(/"Start the pump"[^]*unplugged[^]*"gap":true[^]*"Start the pump"/);
      const trace = parseTrace(text);
      const times = trace.records.map(({ record }) => record.atUs);
      expect(times.at(-1)).toBe(Math.max(...times));
      expect(replay(findChip('PCA8539'), trace).findings).toEqual([]);
      expect(module.view().peakVolts).toBeLessThanOrEqual(8.5);
    });

    test('hex is read as hex, and what is unclear is refused beside its field', async ({
      page,
      app,
    }) => {
      const { field } = await plugIn(page, 'PCA8539');
      await app.begin(REAL, { 'Glass limit (V)': '9,000 mV' });
      await expect(app.field('Glass limit (V)')).toHaveAccessibleDescription(/If you mean 9000/);
      await app.click('Connect');
      await app.sees('Not connected');
      await app.type('Glass limit (V)', '9000 mV');
      await app.startUp();

      await app.open('Registers');
      for (const [text, code] of [
        ['0x86', 134],
        ['85h', 133],
        ['0b1000 0111', 135],
      ]) {
        await app.type('VLCD', `${text}\n`);
        await expect.poll(() => field('VLCD')).toBe(code);
      }
      await app.type('VLCD', '8,5\n');
      await expect(app.field('VLCD')).toHaveAccessibleDescription(/Expected a whole number/);
      await app.expectAccessible();
      await app.field('VLCD').press('Escape');
      await app.field('VLCD').press('ArrowDown');
      await expect.poll(() => field('VLCD')).toBe(134);
    });

    test('a duty of "2,5" is 2.5 %, on a pin that is not on the glass', async ({ page, app }) => {
      const { field } = await plugIn(page, 'PCA8536');
      await app.begin(REAL, { Chip: 'PCA8536', 'Glass limit (V)': 6 });
      await app.startUp('Done');
      await app.open('Backlight');
      await page.getByLabel('I confirm that these pins drive LEDs').first().check();
      await app.field('GP0 mode').selectOption('PWM');
      await app.type('GP0 duty in %', '2,5\n');
      await expect.poll(() => field('PWM0')).toBe(3);
      await app.field('GP0 in power-down').selectOption('high');

      await app.open('Glass');
      await app.field('Layout in use').selectOption('Dot matrix');
      await app.sees('The layout wires GP0 to the glass');
      await app.click('Power down');
      await app.click('Done');
      await app.sees('The module is powered down.');
      expect([field('GPO0'), field('GPO1')]).toEqual([1, 0]);
    });
  });
}

test("a limit above the chip's maximum is taken only when it is confirmed", async ({
  page,
  app,
}) => {
  await plugIn(page, 'PCA8539');
  await app.begin(REAL, { 'Glass limit (V)': 85 });
  await app.sees('so it does not protect the glass');
  await app.click('Connect');
  await app.sees('Not connected: check the glass limit');
  await app.expectAccessible();
  await app.open('Export');
  await expect(page.getByRole('button', { name: 'Save lcd.h' })).toBeDisabled();
  await app.open('Connect');
  await app.field('Use this limit').check();
  await app.type('Glass limit (V)', '86');
  await expect(app.field('Use this limit')).not.toBeChecked();
  await app.field('Use this limit').check();
  await app.connect();
  await page.reload();
  await app.click('Reconnect');
  await expect(page.getByRole('banner')).toContainText('not started');
});

test('direct mode is offered where V_LCD equals VDD2', async ({ app }) => {
  await app.begin(VIRTUAL, { ...LIMIT, 'VDD2 (V)': 5, 'VLCD at start-up (V)': '5,0' });
  await app.click('Use direct mode');
  await app.startUp();
  await app.sees('Start direct mode');
  await app.sees('5.00 V, placeholder liquid');
});
