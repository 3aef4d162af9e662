/** The tarball, installed outside the checkout. */
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { name, version } from '../../package.json';

const folder = mkdtempSync(join(tmpdir(), 'cogbench-'));
const run = (program, ...args) => execFileSync(program, args, { cwd: folder, encoding: 'utf8' });
const EXAMPLES = readFileSync('docs/library.md', 'utf8').match(/(?<=```js\n)[^]*?(?=```)/g);
const [EXAMPLE] = EXAMPLES;
const NODE_EXAMPLE = EXAMPLES.find((it) => it.includes('cogbench/node'));

beforeAll(() => {
  execFileSync('npm', ['pack', '--pack-destination', folder], { stdio: 'pipe' });
  writeFileSync(join(folder, 'package.json'), '{ "type": "module" }');
  run('npm', 'install', '--no-audit', '--no-fund', '--prefer-offline', `./${name}-${version}.tgz`);
}, 300_000);
afterAll(() => rmSync(folder, { recursive: true }));

test('it serves the app', async () => {
  const server = spawn(join(folder, 'node_modules/.bin/cogbench'), ['--port', '0', '--no-open'], {
    cwd: folder,
  });
  onTestFinished(() => void server.kill());
  const [url] = /http\S+/.exec(`${await once(server.stdout, 'data')}`);
  expect(await (await fetch(`${url}decode/`)).text()).toContain('content-security-policy');
});

test('its commands run', () => {
  writeFileSync(
    join(folder, 'lcd.sh'),
    run('npx', 'cogbench', 'export', '--to', 'i2ctransfer', '--chip', 'PCA8530'),
  );
  expect(run('npx', 'cogbench', 'decode', 'lcd.sh', '--chip', 'PCA8530')).toContain('No findings.');
  expect(
    run('npx', 'cogbench', 'simulate', 'start-up', '--chip', 'PCA8530', '--adapter', 'ch341'),
  ).toContain('"write"');
});

test("the docs' example runs", () => {
  writeFileSync(join(folder, 'example.js'), EXAMPLE);
  expect(run(process.execPath, 'example.js')).toBe('25.3 °C\n');
});

test.each([
  ['the first example', EXAMPLE],
  ["Node's example", NODE_EXAMPLE],
])('its types take %s, and turn down a mistake', (_, example) => {
  writeFileSync(
    join(folder, 'example.ts'),
    `${example}\n// @ts-expect-error\nawait lcd.setVlcd('8');\n`,
  );
  const flags = '--noEmit --strict --module nodenext --target esnext'.split(' ');
  expect(
    run(process.execPath, resolve('node_modules/typescript/bin/tsc'), 'example.ts', ...flags),
  ).toBe('');
});
