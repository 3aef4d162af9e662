/**
 * The front ends behind one face. Each opens a profile on an I2CDriver with a virtual module of its
 * own, starts it up if it may, and tells what it refused, warned of and asked.
 */
import { expect } from '@playwright/test';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { systemClock } from '../../src/lib/bus/clock.ts';
import { parseProfile } from '../../src/lib/files/profiles/file.ts';
import { hardwareFor } from '../support/hardware.ts';
import { servePort } from '../support/pseudo-terminal.ts';
import { REAL } from './app.ts';
import { plugIn } from './plug-in.ts';

const I2CDRIVER = { adapter: 'i2cdriver', latencyMs: 1 };
/** The page shows V_LCD with a subscript. */
const plain = (text) => text.replaceAll('V_LCD', 'VLCD').trim();

/** Collects the module's writes, and counts its reads. A write that only selects a read is left out. */
function tapped({ module }) {
  const bus = { writes: [], reads: 0, isLit: () => module.view().driven };
  const { address, receive } = module;
  module.address = (to, isRead, atUs) => {
    if (isRead) bus.reads++;
    if (isRead) bus.writes.pop();
    else bus.writes.push([]);
    return address.call(module, to, isRead, atUs);
  };
  module.receive = (byte) => (bus.writes.at(-1).push(byte), receive.call(module, byte));
  return bus;
}

function hardwareOf(text) {
  const { chip, setup } = parseProfile(text);
  return hardwareFor(chip, setup, systemClock, I2CDRIVER);
}

async function app(text, { page, app }) {
  const { chip, setup } = parseProfile(text);
  const bus = tapped(await plugIn(page, chip.id, setup, I2CDRIVER));
  await app.begin(REAL, { Adapter: 'I2CDriver' });
  await app.open('Profiles');
  await app.choose('Import a profile', 'module.json', text);
  await app.click('Open it');
  await expect(page.getByRole('heading', { name: `I2CDriver to ${chip.id}` })).toBeVisible();
  await app.sees('Supplies and glass');
  const warnings = await page.locator('.notice.busy > p').allTextContents();
  const asked = [];
  if (await app.field('Use this limit').isVisible()) {
    await app.click('Connect');
    await app.sees('Not connected');
    await app.field('Use this limit').check();
    asked.push('confirmation');
  }
  await app.click('Connect');
  const button = (name) => page.getByRole('button', { name, exact: true });
  await expect(button('Run all').or(page.getByText('Not connected:'))).toBeVisible();
  if (!(await button('Run all').isVisible())) {
    const field = page.locator('[aria-invalid=true]').first();
    const ids = (await field.getAttribute('aria-describedby')).split(' ');
    return { refusal: await page.locator(`[id="${ids.at(-1)}"]`).textContent() };
  }
  await app.click('Run all');
  const running = page.getByText('The module is running.');
  await expect(running.or(button('Done'))).toBeVisible();
  if (await button('Done').isVisible()) asked.push(await app.click('Done').then(() => 'task'));
  await expect(running).toBeVisible();
  return {
    ...{ bus, asked, warnings: warnings.map(plain) },
    async powerDown() {
      await app.click('Power down');
      await app.sees('The module is powered down.');
    },
    async leave() {
      page.once('dialog', (dialog) => dialog.accept());
      await app.open('Connect');
      await app.click('Disconnect');
      await app.sees('not connected');
    },
  };
}

/** `steps` is `-` for standard input. Otherwise that input answers the questions. */
const commandLine = (command, steps) =>
  async function (text, { testInfo, onTestFinished }) {
    const file = testInfo.outputPath('module.json');
    writeFileSync(file, text);
    const words = [command, steps, '--profile', file];
    let bus;
    if (command === 'run') {
      const hardware = hardwareOf(text);
      const { path } = await servePort(hardware.device, 1_000_000, onTestFinished);
      words.push('--adapter', 'i2cdriver', '--device', path);
      bus = tapped(hardware);
    }
    const child = spawn(process.execPath, ['dist/cli/main.js', ...words]);
    onTestFinished(() => child.kill('SIGKILL'));
    const output = { stdout: '', stderr: '' };
    for (const name in output) child[name].on('data', (more) => (output[name] += more));
    const ended = once(child, 'close');
    child.stdin.write(steps === '-' ? 'start-up\n' : '\n');
    if (steps !== '-') await ended;
    await expect.poll(() => child.exitCode !== null || output.stdout.includes('"done"')).toBe(true);

    const lines = (kind) => [...output.stderr.matchAll(new RegExp(`^${kind}: (.*)`, 'gm'))];
    if (child.exitCode) return { refusal: plain(lines('error')[0][1]) };
    const leave = () => (child.stdin.end(), ended);
    return {
      ...{ bus, leave, powerDown: leave },
      warnings: lines('warning').map(([, warning]) => plain(warning)),
      asked: output.stderr.includes('Press Enter') ? ['task'] : [],
    };
  };

async function library(text) {
  const { connect, readProfile, Refusal } = await import('../../dist/cli/index.js');
  const hardware = hardwareOf(text);
  const bus = tapped(hardware);
  try {
    const lcd = await connect(hardware.device, {
      adapter: 'i2cdriver',
      profile: readProfile(text),
    });
    await lcd.startUp();
    const { powerDown, close: leave } = lcd;
    return { bus, powerDown, leave, warnings: lcd.warnings.map(plain), asked: [] };
  } catch (error) {
    if (error instanceof Refusal) return { refusal: plain(error.message) };
    throw error;
  }
}

export const FRONT_ENDS = {
  app,
  run: commandLine('run', 'start-up'),
  'run -': commandLine('run', '-'),
  simulate: commandLine('simulate', 'start-up'),
  library,
};
