/** The service worker, on a host that behaves as real ones do. */
import { expect } from '@playwright/test';
import { once } from 'node:events';
import { readFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import { extname } from 'node:path';
import { test, VIRTUAL } from './app.ts';

test.use({ serviceWorkers: 'allow' });

const TYPES = {
  '.html': 'text/html',
  '.js': 'text/javascript',
  '.css': 'text/css',
  '.json': 'application/json',
};

/** Serves the app with a long max-age. Each release has its scripts in a folder of its own. */
async function startHost(base = '') {
  const { version } = JSON.parse(await readFile('dist/app/_app/version.json', 'utf8'));
  const host = { release: 1, status: 200 };
  const server = createServer(async (request, response) => {
    const folder = `immutable/${host.release}/`;
    if (!request.url.startsWith(`${base}/`)) return void response.writeHead(404).end();
    const path = request.url
      .slice(base.length)
      .replace(folder, 'immutable/')
      .replace(/\/$/, '/index.html');
    const file = await readFile(`dist/app${path}`).catch(() => undefined);
    if (host.status !== 200 || !file)
      return void response.writeHead(file ? host.status : 404).end();
    response.writeHead(200, {
      'cache-control': 'max-age=3600',
      'content-type': TYPES[extname(path)] ?? 'text/plain',
    });
    if (!(extname(path) in TYPES)) return void response.end(file);
    const released = `${file}`
      .replaceAll(/_app\/immutable\/(?=\w)/g, `_app/${folder}`)
      .replaceAll(version, `${version}.${host.release}`);
    // The page's inline script has changed, so the hash in its policy no longer fits.
    response.end(released.replace(/<meta http-equiv[^>]*>/, ''));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  host.url = `http://localhost:${server.address().port}${base}/`;
  host.stop = () => server.close().closeAllConnections();
  return host;
}

async function visit(page, host) {
  await page.goto(host.url);
  await page.waitForFunction(() => navigator.serviceWorker.controller);
}

const hasUpdated = (page) =>
  page.evaluate(async () => {
    const changed = new Promise(
      (resolve) => (navigator.serviceWorker.oncontrollerchange = resolve),
    );
    await (await navigator.serviceWorker.ready).update();
    await changed;
  });

async function goOffline(page, host) {
  host.stop();
  await (await page.context().newCDPSession(page)).send('Network.clearBrowserCache');
}

async function opensUnvisitedPages(app) {
  await app.open('Contrast');
  await app.sees('Find it by eye');
  await app.open('Export');
  await app.sees('Save lcd.h');
  await app.open('Help');
  await app.sees('All pages of the manual');
}

test('the first visit after an update is whole offline', async ({ page, app }) => {
  const host = await startHost();
  await visit(page, host);
  host.release = 2;
  await page.goto(host.url);
  await page.getByRole('button', { name: VIRTUAL }).click();
  await app.startUp();
  await goOffline(page, host);
  await opensUnvisitedPages(app);
  await expect(page.getByRole('banner')).toContainText('running');
});

test('an update waits for the end of a connection, and then starts offline', async ({
  page,
  app,
}) => {
  const host = await startHost();
  const update = page.getByRole('button', { name: 'Update' });
  await visit(page, host);
  await page.getByRole('button', { name: VIRTUAL }).click();
  await app.startUp();
  host.release = 2;
  const checking = page.waitForResponse('**/version.json');
  await hasUpdated(page);
  await (await checking).finished();
  await goOffline(page, host);
  await opensUnvisitedPages(app);
  await expect(page.getByRole('banner')).toContainText('running');
  await expect(update).toBeHidden();

  await app.click('Power down');
  await app.sees('The module is powered down.');
  await app.open('Connect');
  await app.click('Disconnect');
  await Promise.all([page.waitForEvent('load'), update.click()]);
  await app.sees('Supplies and glass');
  expect(await page.content()).toContain('immutable/2/');

  // The old version is dropped once no page can be running it.
  await expect(async () => {
    await page.goto('about:blank');
    await page.goto(host.url);
    expect(await page.evaluate(() => caches.keys())).toEqual([expect.stringMatching(/\.2$/)]);
  }).toPass();
});

test('a host that is down for maintenance, and a link without its slash, show the kept site', async ({
  page,
  app,
}) => {
  const host = await startHost();
  await visit(page, host);
  host.status = 503;
  await page.goto(`${host.url}tune/`);
  await app.sees('Nothing is connected.');
  host.stop();
  await page.goto(`${host.url}power`);
  await expect(page.getByRole('heading', { name: 'Power' })).toBeVisible();
});

test('the manual works offline under a base path, with its links and pictures', async ({
  page,
  app,
}) => {
  const host = await startHost('/tools/lcd');
  await visit(page, host);
  await goOffline(page, host);
  await page.goto(`${host.url}manual/app/#the-virtual-bench`);
  await expect(page.getByRole('heading', { name: 'The virtual bench' })).toBeInViewport();
  await app.open('trace format');
  await expect(page).toHaveURL(`${host.url}manual/command-line/#traces`);
  await app.open('Help');
  await page.getByRole('link', { name: 'Tutorial' }).click();
  await expect(page.locator('main img').first()).not.toHaveJSProperty('naturalWidth', 0);
});
