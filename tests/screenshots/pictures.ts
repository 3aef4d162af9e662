/** Makes the pictures in docs/pictures by using the built app: `npm run screenshots`. */
import { readFileSync } from 'node:fs';
import { test, VIRTUAL } from '../browser/app.ts';

/** The table that the tutorial prints, so that following it gives these very pictures. */
const [PIN_TABLE] = /(?<=```csv\n)[^`]*/.exec(readFileSync('docs/tutorial.md', 'utf8'));

/** Saves the window, or a part of it. The app keeps every picture for use offline, so they are small. */
async function shoot(page, name, part = page) {
  await page.mouse.move(0, 0);
  await page.evaluate(() => document.activeElement.blur());
  // The virtual pump has to settle.
  await page.waitForTimeout(600);
  await part.screenshot({ path: `docs/pictures/${name}.webp`, type: 'webp', quality: 70 });
}

test('the tutorial', async ({ page, app }) => {
  await app.begin(VIRTUAL, { Chip: 'PCA8530', 'Glass limit (V)': 7 });
  await page.getByRole('img', { name: 'Wiring diagram' }).waitFor();
  await shoot(page, 'connect');

  await app.startUp();
  await shoot(page, 'power');

  await app.open('Glass');
  const usualSize = page.viewportSize();
  await page.setViewportSize({ ...usualSize, height: 1400 });
  await app.field('Pin table').fill(PIN_TABLE.trim());
  await shoot(page, 'glass', page.getByRole('region', { name: 'Import the vendor' }));
  await page.setViewportSize(usualSize);
  await app.click('Use this layout');

  await app.open('Display');
  await app.type('Text', '25.30');
  await shoot(page, 'display');
  await app.open('Contrast');
  await shoot(page, 'tune');

  await app.open('Export');
  await shoot(page, 'export');
});

test('the camera', async ({ page, app }) => {
  await app.begin(VIRTUAL, { Chip: 'PCA8530' });
  await app.startUp();
  await app.open('Map by camera');
  await app.sees('The glass is in view.');
  await app.click('Scramble its wiring');
  await app.click('Map the glass');
  await app.sees('Check the map');
  await page.setViewportSize({ width: 1280, height: 880 });
  await page.waitForTimeout(1000);
  await page.locator('.work').evaluate((it) => it.scrollTo(0, 0));
  await shoot(page, 'camera');
});
