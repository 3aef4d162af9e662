/** The built app in Chromium, on the virtual FT232H. */
import { chromium } from '@playwright/test';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { gzipSync } from 'node:zlib';
import sirv from 'sirv';
import { afterAll, beforeAll, test } from 'vitest';
import { findChromium } from '../browser/find-chromium.ts';
import { report } from './report.ts';

let server, browser, page;
const click = (name) => page.getByRole('button', { name }).first().click();

beforeAll(async () => {
  server = createServer(sirv('dist/app'));
  await once(server.listen(0, '127.0.0.1'), 'listening');
  browser = await chromium.launch({ executablePath: await findChromium() });
  page = await browser.newPage({ serviceWorkers: 'block' });
}, 60_000);
afterAll(() => browser.close().then(() => server.close()));

test('first load', async () => {
  const scripts = [];
  page.on('response', (it) => it.url().endsWith('.js') && scripts.push(it.body()));
  await page.goto(`http://localhost:${server.address().port}/`, { waitUntil: 'networkidle' });
  const bytes = (await Promise.all(scripts)).reduce((sum, body) => sum + gzipSync(body).length, 0);
  page.removeAllListeners('response');
  report('first load', `${Math.round(bytes / 1000)} kB of gzipped JavaScript`);
});

test('slider to bus', async () => {
  // The emulated device loads on connecting. Its bulk write gets a probe on the way.
  await page.route('**/*.js', async (route) => {
    const response = await route.fetch();
    const body = (await response.text()).replace(
      /async transferOut\([^)]*\)\{/,
      '$&window.onBulkWrite?.();',
    );
    await route.fulfill({ response, body });
  });
  await page.reload();
  await click('Try the virtual bench');
  await click('Connect');
  await click('Run all');
  await page.getByText('The module is running.').waitFor();
  await page.getByRole('link', { name: 'Contrast', exact: true }).click();
  const delays = await page.getByLabel('V_LCD slider').evaluate(async (slider) => {
    const delays = [];
    for (let move = 0; move < 200; move++) {
      await new Promise((resolve) => setTimeout(resolve, 16));
      const written = new Promise(
        (resolve) => (window.onBulkWrite = () => resolve(performance.now())),
      );
      const startMs = performance.now();
      slider.value = 7 + (move % 40) * 0.03;
      slider.dispatchEvent(new Event('input', { bubbles: true }));
      delays.push((await written) - startMs);
    }
    return delays.sort((a, b) => a - b);
  });
  report(
    'slider to USB write',
    `median ${delays[100].toFixed(1)} ms, 95 % within ${delays[190].toFixed(1)} ms`,
  );
});

test('a full trace', async () => {
  const count = () =>
    page
      .locator('[aria-label="Trace lines"] ol')
      .evaluate((it) => parseFloat(it.style.height) / 19);
  await click('Trace and console');
  await page.getByRole('link', { name: 'Decode', exact: true }).click();
  const choosing = page.waitForEvent('filechooser');
  await click('Open a capture');
  const buffer = Buffer.from(
    '{"atUs":0,"bus":"i2c","address":58,"write":"40 24"}\n'.repeat(10_000),
  );
  await (await choosing).setFiles({ name: 'a.jsonl', mimeType: '', buffer });
  // Timers of a millisecond take four, which would make the filling last many minutes.
  await page.evaluate(() => {
    const [timer, { port1, port2 }, due] = [setTimeout, new MessageChannel(), []];
    port1.onmessage = () => due.shift()();
    window.setTimeout = (work, ms) =>
      ms > 2 ? timer(work, ms) : (due.push(work), port2.postMessage(0));
  });
  while ((await count()) < 100_000) {
    await click('Replay on the bench');
    await page.getByText('has been replayed').waitFor({ timeout: 300_000 });
  }
  await page.getByRole('link', { name: 'Monitor', exact: true }).click();
  await page.getByText('Read every').waitFor();

  const lines = await count();
  await page.evaluate(() => {
    window.longTasks = [];
    new PerformanceObserver((list) =>
      window.longTasks.push(...list.getEntries().map((it) => it.duration)),
    ).observe({ type: 'longtask' });
  });
  await page.getByLabel('Trace lines').hover();
  for (let turn = 0; turn < 40; turn++) await page.mouse.wheel(0, -40_000);
  await page.getByLabel('Filter the trace').pressSequentially('display_control', { delay: 60 });
  const tasks = await page.evaluate(() => window.longTasks);
  report(
    `scrolling and filtering ${lines} lines`,
    `${tasks.length} tasks over 50 ms ${tasks.join(', ')}`,
  );
});
