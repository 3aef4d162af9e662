import { expect } from '@playwright/test';
import { asCsv, asSession, Waveform } from '../support/waveforms.ts';
import { test } from './app.ts';

test('the bus of a raw capture is found, and its channels can be changed', async ({
  page,
  app,
}) => {
  const shown = (label) => app.field(label).locator('option:checked');
  const wave = new Waveform({ FLASH: 1, MOSI: 0, SCL: 0, CE: 1 });
  wave.spi('03 00', { ce: 'FLASH', mode: 1 });
  for (const bytes of ['20 00 01', '20 60 A8 96']) wave.spi(bytes, { mode: 1 });
  await page.goto('/decode/');
  await app.choose('Open a capture', 'module.sr', asSession(wave));
  await app.sees('as in SPI mode 1 or 2');
  await app.sees('After 2 of 2');
  await expect(shown('Bus')).toHaveText('SPI');
  await expect(shown('SCL channel')).toHaveText('D2');
  await expect(shown('CE channel')).toHaveText('D3');
  await app.expectAccessible();

  await app.field('CE channel').selectOption('D0');
  await app.sees('After 1 of 1');

  // A choice that yields nothing leaves the fields in place, so that it can be undone.
  await app.field('SCL channel').selectOption('D0');
  await app.sees('No I²C or SPI bytes were found');
  await app.field('SCL channel').selectOption('D2');
  await app.sees('After 2 of 2');
});

test('a stuck line is the answer, although there are no transfers', async ({ page, app }) => {
  await page.goto('/decode/');
  const wave = new Waveform({ SCL: 1, SDA: 0 });
  await app.choose('Open a capture', 'digital.csv', asCsv(wave, { names: wave.lines }));
  await app.sees('SDA is low throughout the capture');
  await expect(app.field('SDA channel')).toBeVisible();
});
