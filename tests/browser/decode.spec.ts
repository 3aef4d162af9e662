import { expect } from '@playwright/test';
import { once } from 'node:events';
import { createServer } from 'node:http';
import sirv from 'sirv';
import { I2C_CAPTURES } from '../support/captures.ts';
import { test } from './app.ts';

const START =
  '[0x74 0 1] D:15 [0x74 0 2] D:15\n[0x74 0x60 0xA8 0x96]\n[0x74 0x60 0x85] D:300\n[0xA0 1]\n';
const ON = '[0x74 0x40 0x24]';

test('a capture is explained, scrubbed, compared, kept and replayed', async ({ page, app }) => {
  const decode = async (text) => {
    await app.field('Pasted capture').fill(text);
    await app.click('Decode the text');
  };
  await app.begin('Try the virtual bench');
  await app.connect();
  await app.open('Decode');
  await decode(START);
  await app.sees('never switched on');
  await app.sees('another device');
  await decode('Wire.write(0x40);');
  await app.sees('This is source code');
  await expect(app.field('Lines for the sketch')).toHaveValue(/#define Wire wireLog$/);
  await app.sees('never switched on');

  await decode(START + ON);
  await app.sees('After 6 of 6: the display is on');
  await app.field('Position').fill('3');
  await app.sees('After 3 of 6: the display is off');
  await app.field('Compare final settings with').selectOption('Virtual PCA8539');
  await expect(page.getByRole('row', { name: /\(VLCD\)/ })).toContainText('134: 8.02 V133: 7.99 V');
  await app.expectAccessible();
  await app.click('Make a profile');
  await app.sees('is saved under Profiles');
  await app.click('Replay on the bench');
  await app.open('See the glass');
  await app.sees('8.02 V, placeholder liquid');
  await app.open('Decode');

  await decode('[0x74 0x60 0xB8 0x90]');
  await app.sees('After 1 of 1');
  await app.click('Replay on the bench');
  await expect(page.getByRole('alert')).toContainText('above the glass limit');
});

test('a guess can be changed, and a long read shows progress and can be cancelled', async ({
  page,
  app,
}) => {
  await page.goto('/decode/');
  await app.choose('Open a capture', 'a.csv', I2C_CAPTURES['Logic 2 analyzer, decimal']);
  await app.sees('After 3 of 3');
  await app.field('Addresses').selectOption('8-bit');
  await app.sees('No transfer goes to a PCA8539');

  await app.choose('Open a capture', 'long.txt', '74 60 A8 96\n'.repeat(1_500_000));
  await expect.poll(() => app.field('Reading').evaluate((it) => it.value)).toBeGreaterThan(0);
  await app.click('Cancel');
  await expect(app.field('Reading')).toBeHidden();
  await app.sees('a.csv');
});

test.describe('on a plain host, under a sub-path', () => {
  test.use({ serviceWorkers: 'allow' });

  test('the site keeps to its policy and its origin, and works once the host is gone', async ({
    page,
    context,
    app,
  }) => {
    const files = sirv('dist/app', { dev: true });
    const server = createServer((request, response) => {
      if (!request.url.startsWith('/tools/lcd/')) return void response.writeHead(404).end();
      request.url = request.url.slice('/tools/lcd'.length);
      files(request, response);
    });
    await once(server.listen(0, '127.0.0.1'), 'listening');
    const site = `http://localhost:${server.address().port}/tools/lcd/`;
    const strays = [];
    context.on(
      'request',
      (request) => request.url().startsWith(site) || strays.push(request.url()),
    );
    page.on('console', (message) => message.type() === 'error' && strays.push(message.text()));

    await page.goto(site);
    await page.waitForFunction(() => navigator.serviceWorker.controller);
    await expect(page.locator('meta[http-equiv]')).toHaveAttribute(
      'content',
      /^default-src 'self';.*script-src 'self' 'sha256-[^']+';/,
    );
    server.close().closeAllConnections();

    await page.goto(`${site}profiles/`);
    await app.click('PCA8539: Dot matrix');
    await app.startUp();
    await app.open('Contrast');
    await app.sees('placeholder liquid');
    await app.open('Decode');
    await app.choose('Open a capture', 'a.txt', START);
    await app.sees('never switched on');
    expect(strays).toEqual([]);
  });
});
