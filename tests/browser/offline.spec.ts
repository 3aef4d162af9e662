/** The service worker, on a host that behaves as real ones do. */
import { expect } from '@playwright/test';
import { once } from 'node:events';
import { readFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import { extname } from 'node:path';
import { test } from './app.ts';

test.use({ serviceWorkers: 'allow' });

const TYPES = { '.html': 'text/html', '.js': 'text/javascript', '.css': 'text/css' };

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
    const released = `${file}`.replaceAll('_app/immutable/', `_app/${folder}`);
    // The page's inline script has changed, so the hash in its policy no longer fits.
    response.end(
      path === '/service-worker.js'
        ? released.replaceAll(version, `${version}.${host.release}`)
        : released.replace(/<meta http-equiv[^>]*>/, ''),
    );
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

test('after an update, the new release starts offline', async ({ page, context }) => {
  const host = await startHost();
  await visit(page, host);
  host.release = 2;
  await page.evaluate(async () => {
    const registration = await navigator.serviceWorker.ready;
    await registration.update();
    while (!registration.waiting) await new Promise((resolve) => setTimeout(resolve, 50));
  });
  host.stop();
  // The new worker takes over once no page uses the old one.
  await page.goto('about:blank');
  await (await context.newCDPSession(page)).send('Network.clearBrowserCache');
  await expect(async () => {
    await page.goto('about:blank');
    await page.waitForTimeout(500);
    await page.goto(host.url);
    expect(await page.content()).toContain('immutable/2/');
  }).toPass();
  await expect(page.getByRole('button', { name: 'Try the virtual bench' })).toBeVisible();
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
  host.stop();
  await (await page.context().newCDPSession(page)).send('Network.clearBrowserCache');
  await page.goto(`${host.url}manual/app/#the-virtual-bench`);
  await expect(page.getByRole('heading', { name: 'The virtual bench' })).toBeInViewport();
  await app.open('trace format');
  await expect(page).toHaveURL(`${host.url}manual/command-line/#traces`);
  await app.open('Help');
  await page.getByRole('link', { name: 'Tutorial' }).click();
  await expect(page.locator('main img').first()).not.toHaveJSProperty('naturalWidth', 0);
});
