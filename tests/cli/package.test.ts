/** The built package: its Node entry point, and how it fares without its optional dependencies. */
import { execFile } from 'node:child_process';
import { cpSync, mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { promisify } from 'node:util';
import { build } from 'vite';
import { expect, test } from 'vitest';
import { bin, dependencies, optionalDependencies } from '../../package.json';
import * as inBrowsers from '../../src/lib/index.ts';
import * as inNode from '../../src/lib/node.ts';
import { cogbench, moduleOnPort, scratchFolder } from './process.ts';

/** A project that has the package, and only these of its dependencies. */
function install(names) {
  const project = scratchFolder();
  const root = join(project, 'node_modules/cogbench');
  for (const file of ['package.json', 'dist/cli'])
    cpSync(file, join(root, file), { recursive: true });
  for (const name of names) {
    const link = join(project, 'node_modules', name);
    mkdirSync(dirname(link), { recursive: true });
    symlinkSync(resolve('node_modules', name), link);
  }
  const script = (text) => {
    writeFileSync(join(project, 'script.mjs'), text);
    return join(project, 'script.mjs');
  };
  return { main: join(root, bin.cogbench), script };
}

const REQUIRED = Object.keys(dependencies);
const node = async (file) => (await promisify(execFile)(process.execPath, [file])).stdout;

test('the Node entry point adds two functions to the library', () => {
  const added = Object.keys(inNode).filter((name) => inNode[name] !== inBrowsers[name]);
  expect(added.sort()).toEqual(['connectDevice', 'listDevices']);
});

test('a script lights a module on a serial port, and ends by itself', async () => {
  const bench = await moduleOnPort();
  const { script } = install([...REQUIRED, '@serialport/bindings-cpp']);
  const file = script(`
    import { Refusal } from 'cogbench';
    import { connectDevice } from 'cogbench/node';
    const port = { adapter: 'i2cdriver', device: '${bench.path}' };
    const lcd = await connectDevice({ ...port, chip: 'PCA8539', vlcdVolts: 8.02, maxVlcdVolts: 9 });
    await lcd.startUp();
    console.log(await lcd.setVlcd(12).catch((error) => error instanceof Refusal));
    await lcd.close();`);
  expect(await node(file)).toBe('true\n');
  expect([bench.module.view().driven, bench.field('VLCD')]).toEqual([true, 134]);
  expect(bench.device.bus.speedHz).toBe(100_000);
});

test('a browser bundle gets nothing of Node, and cannot ask for it', async () => {
  const { script } = install(REQUIRED);
  const importsOf = async (entry) => {
    const imports = new Set();
    const spy = { name: 'spy', enforce: 'pre', resolveId: (id) => void imports.add(id) };
    const input = script(`import * as all from '${entry}'; console.log(all);`);
    await build({
      ...{ configFile: false, root: dirname(input), logLevel: 'silent', plugins: [spy] },
      build: { write: false, minify: false, rolldownOptions: { input } },
    });
    return [...imports];
  };
  const imports = await importsOf('cogbench');
  expect(imports).toContain('zod');
  expect(imports.filter((id) => id.startsWith('node:') || id in optionalDependencies)).toEqual([]);
  await expect(importsOf('cogbench/node')).rejects.toThrow(/not exported|No known conditions/);
});

test('without the optional packages all else works, and messages say what to install', async () => {
  const { main, script } = install(REQUIRED);
  const command = (name) => `npm install ${name}@${/\d+/.exec(optionalDependencies[name])}\n`;

  expect(await cogbench('simulate start-up --chip PCA8539', { main })).toMatchObject({
    status: 0,
    stderr: '',
  });
  const listing = await cogbench('devices --json', { main });
  expect([listing.status, JSON.parse(listing.stdout)]).toEqual([0, expect.any(Array)]);
  for (const name of ['usb', 'node-hid', '@serialport/bindings-cpp'])
    expect(listing.stderr).toContain(command(name));

  for (const [choice, name] of [
    ['--adapter ft232h', 'usb'],
    ['--adapter mcp2221', 'node-hid'],
    ['--adapter i2cdriver --device /nowhere/port', '@serialport/bindings-cpp'],
    ['--device /nowhere/spidev0.0', 'koffi'],
  ]) {
    const run = await cogbench(`run start-up --chip PCA8539 --max-vlcd 9 ${choice}`, { main });
    expect([run.status, run.stderr]).toEqual([
      1,
      expect.stringContaining(`is not installed. Install it beside cogbench: ${command(name)}`),
    ]);
  }

  const file = script(`
    import { listDevices } from 'cogbench/node';
    console.log((await listDevices()).warnings.length);`);
  expect(await node(file)).toBe('3\n');
});
