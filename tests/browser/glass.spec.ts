import { expect } from '@playwright/test';
import { test, VIRTUAL } from './app.ts';

const SUPPLY = 'Do it on the virtual bench';
const TWELVE = '1B 1C 2A 2B 2D 2E 2G';

/** The elements that are dark on the live glass. */
const lit = (page) =>
  page.locator('figure .bezel g').evaluateAll((all) =>
    all
      .filter((it) => it.getAttribute('fill-opacity') > 0.5)
      .map((it) => it.getAttribute('aria-label'))
      .sort(),
  );
const shows = (page, strokes) =>
  expect
    .poll(async () => (await lit(page)).map((it) => it.replace(' ', '')).join(' '))
    .toBe(strokes);

test('a scrambled glass, mapped by clicks, then shows "1234"', async ({ page, app }) => {
  await app.begin(VIRTUAL, { Chip: 'PCA8534A' });
  await app.startUp(SUPPLY);
  await app.open('Glass');
  await app.click('Scramble the virtual glass');
  await app.click('Start mapping');
  await app.click('Nothing lit');
  await app.click('Undo');
  await app.expectAccessible();

  const answered = [];
  const isNew = (labels) => labels.length === 1 && !answered.includes(labels[0]);
  while (!(await page.getByText('All elements have been found.').isVisible())) {
    if (await page.getByText('have the same wiring').isVisible()) {
      await app.open('Power');
      await app.open('Glass');
      await app.click('Fill in the rest');
      continue;
    }
    await expect.poll(async () => isNew(await lit(page))).toBe(true);
    answered.push(...(await lit(page)));
    await app.click(answered.at(-1));
  }
  expect(answered).toHaveLength(14);
  await app.click('Use this layout');
  await app.open('Display');
  await app.field('Text').fill('1234');
  await shows(page, `${TWELVE} 3A 3B 3C 3D 3G 4B 4C 4F 4G`);
});

test('a pin table is previewed, used and kept, and a bad one is named by line', async ({
  page,
  app,
}) => {
  const table =
    'My glass\r\nPin;com1;com2;com3;com4\r\n5;1f;1g;1e;1d\r\n6;1a;1b;1c;t1\r\n7;2f;2g;2e;2d\r\n8;2a;2b;2c;\r\n';
  await app.begin(VIRTUAL, { Chip: 'PCA8546' });
  await app.startUp(SUPPLY);
  await app.open('Glass');
  await app.field('Pin table').fill(table.replace('2g', '1g'));
  await app.sees('Line 5: the label 1G appears twice');
  await app.choose(
    'Open a layout or pin table',
    'glass.csv',
    Buffer.from(`\uFEFF${table}`, 'utf16le'),
  );
  await app.type('First output (S)', '42');
  await app.sees('drives BP0 to BP3 and S0 to S43');
  await app.type('First output (S)', '20');
  await app.expectAccessible();
  await app.click('Use this layout');

  page.on('dialog', (dialog) => dialog.accept());
  await page.reload();
  await app.click('Reconnect');
  await app.click('Run all');
  await app.click(SUPPLY);
  await app.open('Display');
  await app.field('Text').fill('1W');
  await app.sees('This glass cannot show "W".');
  await app.field('Text').fill('12');
  await shows(page, TWELVE);
  await page.locator('main g[aria-label="T1"]').click();
  await app.sees('BP3 S21 · T1');
  await shows(page, `${TWELVE} T1`);
  await app.click('One backplane');
  await app.click('Next');
  await shows(page, '1B 1G 2B 2G');
});

test('the dot matrix takes a drag, the keyboard and images', async ({ page, app }) => {
  const row = async () =>
    (await Promise.all([0, 1, 2, 3].map((it) => app.ink(it)))).map(Math.round).join('');
  await app.begin(VIRTUAL);
  await app.startUp();
  await app.open('Display');
  await app.click('All off');
  const { x, y, width } = await page.locator('main canvas').boundingBox();
  await page.mouse.move(x + width * 0.015, y + 1);
  await page.mouse.down();
  await page.mouse.move(x + width * 0.025, y + 1);
  await page.mouse.up();
  await expect.poll(row).toBe('0110');
  await app.field('Picture').press('ArrowRight');
  await app.field('Picture').press('Space');
  await expect.poll(row).toBe('0111');

  const png = await page.evaluate(() => {
    const canvas = Object.assign(document.createElement('canvas'), { width: 4, height: 1 });
    const pixels = [0, 0, 0, 255, 170, 170, 170, 255, 255, 255, 255, 255, 0, 0, 0, 0];
    canvas.getContext('2d').putImageData(new ImageData(Uint8ClampedArray.from(pixels), 4), 0, 0);
    return canvas.toDataURL().split(',')[1];
  });
  await app.choose('Load an image', 'a.png', Buffer.from(png, 'base64'));
  await expect.poll(row).toBe('1000');
  await app.field('Threshold').fill('20');
  await expect.poll(row).toBe('1100');
  await app.field('Invert').check();
  await expect.poll(row).toBe('0011');
  await app.choose(
    'Load an image',
    'a.xbm',
    '#define a_width 4\n#define a_height 1\nchar a_bits[] = {0x0a};',
  );
  await expect.poll(row).toBe('1010');
  await app.choose('Load an image', 'a.pbm', `P1 101 1 ${'1'.repeat(101)}`);
  await app.sees('The image is 101 × 1, but the display is 100 × 18.');
});
