import { expect } from '@playwright/test';
import { scoreStrokes, segmentGlass } from '../support/camera-rig.ts';
import { REAL, test } from './app.ts';
import { aimFileCamera, VIDEO_FILE } from './file-camera.ts';
import { findChromium } from './find-chromium.ts';
import { plugIn } from './plug-in.ts';

const GLASS = segmentGlass({ segments: 60, backplanes: 4 }, { 7: 6 }, 4);

test.use({
  launchOptions: {
    executablePath: await findChromium(),
    args: ['--use-fake-device-for-media-stream', `--use-file-for-fake-video-capture=${VIDEO_FILE}`],
  },
});

async function openCameraPage(page, app, name = 'Map by camera') {
  const { module } = await plugIn(page, 'PCA8534A');
  aimFileCamera(module, GLASS.layout);
  await app.begin(REAL, { Chip: 'PCA8534A', 'Glass limit (V)': 6 });
  await app.startUp('Done');
  await app.open(name);
}

test('a glass is mapped through the real getUserMedia, and nothing leaves the computer', async ({
  page,
  context,
  app,
}) => {
  await context.grantPermissions(['camera']);
  const sent = [];
  context.on(
    'request',
    (it) =>
      (it.method() !== 'GET' || !/localhost|127\.0\.0\.1/.test(it.url())) && sent.push(it.url()),
  );
  await openCameraPage(page, app);
  await app.click('Switch the camera on');
  await app.sees('The glass is in view.');
  await app.expectAccessible();

  await app.click('Map the glass');
  await expect(page.getByText('Found 6 characters of 7 segments and 4 icons.')).toBeVisible({
    timeout: 120_000,
  });
  expect(scoreStrokes(GLASS.layout, JSON.parse(await app.saved('Save the layout')))).toEqual({
    strokes: 48,
    named: 48,
    wrong: [],
  });
  expect(sent).toEqual([]);
});

test('with an external supply a sweep asks for each step, and an unplugged camera ends it', async ({
  page,
  context,
  app,
}) => {
  await context.grantPermissions(['camera']);
  await openCameraPage(page, app, 'By camera');
  await app.click('Switch the camera on');
  await app.sees('The glass is in view.');
  await app.click('Find the best contrast');
  await app.sees(/Set your supply to \d\.\d\d V\./);

  await page
    .locator('video')
    .evaluate((video) => video.srcObject.getTracks()[0].dispatchEvent(new Event('ended')));
  await app.sees('it was unplugged');
  await expect(page.getByRole('button', { name: 'Switch the camera on' })).toBeVisible();
  await app.open('Contrast');
  await app.sees(/Set your supply to \d\.\d\d V again/);
});

test('without permission, and without a camera, the page says which it is', async ({
  page,
  context,
  app,
}) => {
  await context.grantPermissions([]);
  await openCameraPage(page, app);
  await app.click('Switch the camera on');
  await app.sees('The browser is not allowed to use the camera.');

  await page.evaluate(() => {
    navigator.mediaDevices.getUserMedia = () =>
      Promise.reject(new DOMException('', 'NotFoundError'));
  });
  await app.click('Switch the camera on');
  await app.sees('No camera was found.');
});
