/** The shape of the app: its places, and the room that the work gets. */
import { expect } from '@playwright/test';
import { test, VIRTUAL } from './app.ts';
import { MAIN_CONTROLS } from './main-controls.ts';

const liveGlass = (page) => page.getByRole('figure', { name: /^Virtual glass/ });

for (const Chip of ['PCA8539', 'PCA8530']) {
  test(`at 1366 × 768, each page of a ${Chip} shows its main control, and the glass once`, async ({
    page,
    app,
  }) => {
    await page.setViewportSize({ width: 1366, height: 768 });
    await app.begin(VIRTUAL, { Chip });
    await app.startUp();
    for (const [title, [role, name]] of Object.entries(MAIN_CONTROLS)) {
      if (title === 'Memory' && Chip === 'PCA8530') continue;
      await app.open(title);
      const control = page.getByRole(role, { name, exact: role !== 'img' });
      await expect(control, title).toBeInViewport({ ratio: 0.99 });
      if (title === 'Decode') continue;
      await expect(liveGlass(page), title).toBeInViewport({ ratio: 0.99 });
      const { width, height } = await page.getByRole('main').boundingBox();
      expect((width * height) / (1366 * 768), title).toBeGreaterThan(0.55);
    }
    await expect(liveGlass(page)).toHaveCount(0);
    await expect(page.getByRole('region', { name: 'Trace' })).toBeHidden();
  });
}

test('no page is wider than its room, and Registers stays readable, from 640 to 1920 px', async ({
  page,
  app,
}) => {
  // Each change of the layout has a width on either side of it.
  const widths = [640, 819, 820, 999, 1000, 1024, 1199, 1200, 1559, 1560, 1799, 1800, 1920];
  const overflowing = () =>
    page.evaluate(() =>
      [...document.querySelectorAll('html, header, nav, aside, main, .work, .card')]
        .filter((it) => it.scrollWidth > it.clientWidth + 1)
        .map((it) => `${it.tagName}.${it.className}`),
    );
  await app.begin(VIRTUAL);
  await app.startUp();
  for (const [title, [role, name]] of Object.entries(MAIN_CONTROLS)) {
    await app.open(title);
    await page.getByRole(role, { name }).first().waitFor();
    for (const width of widths) {
      await page.setViewportSize({ width, height: 768 });
      await expect.poll(overflowing, `${title} at ${width}`).toEqual([]);
      expect((await page.getByRole('main').boundingBox()).width).toBeGreaterThanOrEqual(640);
    }
  }
});

test('each place leads to the next, and a step that is taken gets a tick', async ({
  page,
  app,
}) => {
  const ticked = page.getByRole('navigation', { name: 'Places' }).getByTitle('This module');
  await app.begin(VIRTUAL, { Chip: 'PCA8530' });
  await expect(ticked).toHaveCount(0);
  await app.startUp();
  await expect(ticked).toHaveText(['Connect', 'Power']);
  await app.open('Next: Glass');
  await app.field('Layout in use').selectOption({ label: 'Radio' });
  await app.open('Next: Display');
  await app.type('Text', '1');
  await app.open('Next: Contrast');
  await app.field('V_LCD slider').press('ArrowRight');
  for (const next of ['Monitor', 'Registers', 'Export']) await app.open(`Next: ${next}`);
  await app.saved('Save lcd.h');

  page.on('dialog', (dialog) => dialog.accept());
  await page.reload();
  await expect(ticked).toHaveText(['Power', 'Glass', 'Display', 'Contrast', 'Export']);
  await app.open('Connect');
  await app.click('New module');
  await expect(ticked).toHaveCount(0);
});

test('every address of the releases still opens its content', async ({ page, app }) => {
  const RELEASED = {
    power: 'Run all',
    tune: 'Find it by eye',
    temperature: 'Fit and apply',
    display: 'Find opens and shorts',
    glass: 'Layout in use',
    camera: 'Map the glass',
    backlight: 'has no backlight outputs',
    monitor: 'Read every',
    registers: 'Read all',
    memory: 'Chip check',
    profiles: 'Import a profile',
    export: 'Save lcd.h',
    report: 'Bring-up report',
    decode: 'Try a sample',
    manual: 'Start here',
    'manual/verdict': 'The verdict',
    'manual/raw-captures': 'Raw samples',
  };
  await app.begin(VIRTUAL);
  await app.connect();
  for (const [path, text] of Object.entries(RELEASED)) {
    // A link keeps the connection, where loading the address would end it.
    await page.evaluate((href) => {
      document.body.appendChild(Object.assign(document.createElement('a'), { href })).click();
    }, `/${path}/`);
    await expect(page.getByRole('main'), path).toContainText(text);
  }
});
