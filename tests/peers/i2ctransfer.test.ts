/** Exported scripts are run by sh and the real i2ctransfer, whose ioctls reach the virtual module. */
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { text } from 'node:stream/consumers';
import { beforeAll, expect, test } from 'vitest';
import { i2ctransferScript } from '../../src/lib/files/exports/i2ctransfer.ts';
import {
  expectOff,
  expectStarted,
  moduleOnBus,
  MODULES,
  profileFor,
  scratchFolder,
  supply,
} from './exports/module.ts';

const folder = scratchFolder();
/** No machine has this bus. */
const BUS = '4242';

beforeAll(() => {
  const shim = join(folder, 'i2c-dev.so');
  execFileSync('gcc', ['-shared', '-fPIC', 'tests/peers/exports/i2c-dev.c', '-o', shim]);
  const command = (name, line) =>
    writeFileSync(join(folder, name), `#!/bin/sh\n${line}\n`, { mode: 0o755 });
  command(
    'i2ctransfer',
    `LD_PRELOAD='${shim}' I2C_DEVICE=/dev/i2c-${BUS} exec /usr/sbin/i2ctransfer "$@"`,
  );
  command('sleep', 'echo "{\\"seconds\\": $1}" >&3');
});

/** The bytes read, or `undefined` after a NACK, at which the kernel stops. */
function transfer(bus, messages) {
  const read = [];
  const isAcknowledged = messages.every(({ address, write, readLength }) => {
    bus.start();
    if (![address * 2 + Number(readLength > 0), ...write].every((it) => bus.write(it)))
      return false;
    for (let left = readLength; left > 0; left--) read.push(bus.read(left > 1));
    return true;
  });
  bus.stop();
  return isAcknowledged ? read : undefined;
}

/** `fails` is asked before each transfer, with its number and the shell. */
async function run(
  script,
  { bus, wait },
  { args = ['--yes', BUS], input = '', fails = () => false } = {},
) {
  writeFileSync(join(folder, 'lcd.sh'), script);
  const shell = spawn('sh', args[0] === '-s' ? args : ['lcd.sh', ...args], {
    cwd: folder,
    env: { PATH: `${folder}:${process.env.PATH}` },
    stdio: ['pipe', 'ignore', 'pipe', 'pipe'],
  });
  shell.stdin.end(input);
  const ended = Promise.all([once(shell, 'exit'), text(shell.stderr)]);
  const lengths = [];
  for await (const line of createInterface(shell.stdio[3])) {
    const { seconds, messages } = JSON.parse(line);
    if (seconds) wait(seconds * 1000);
    else {
      const read = fails(lengths.length, shell) ? undefined : transfer(bus, messages);
      lengths.push(Math.max(...messages.map((it) => it.write.length + it.readLength)));
      shell.stdio[3].write(read ? `0 ${read.join(' ')}\n` : '1\n');
    }
  }
  const [[code], stderr] = await ended;
  return { code, stderr, lengths };
}

test.each(MODULES.filter(([, { bus }]) => bus !== 'spi'))(
  'lights a %s %j, and powers it down',
  async (id, wishes) => {
    const profile = profileFor(id, wishes);
    const bench = moduleOnBus(profile);
    supply(bench.module, profile);
    const { code, stderr, lengths } = await run(i2ctransferScript(profile, 'start-up'), bench);
    expect(code, stderr).toBe(0);
    expect(Math.max(...lengths)).toBeLessThanOrEqual(32);
    expectStarted(bench.module, profile);
    expect(await run(i2ctransferScript(profile, 'power-down'), bench)).toMatchObject({ code: 0 });
    expectOff(bench.module);
  },
);

const pumped = profileFor('PCA8530');
const startUp = i2ctransferScript(pumped, 'start-up');

test('whichever transfer fails, display and pump end up off', async () => {
  const { lengths } = await run(startUp, moduleOnBus(pumped));
  expect(lengths.length).toBeGreaterThan(10);
  for (const failing of lengths.keys()) {
    const bench = moduleOnBus(pumped);
    const result = await run(startUp, bench, { fails: (number) => number === failing });
    expect(result).toMatchObject({
      code: 1,
      stderr: expect.stringContaining('has been switched off'),
    });
    expectOff(bench.module);
  }
});

const isPumping = ({ module }) => module.view().state.registers.get('CPE') === 1;

test.each(['SIGINT', 'SIGTERM', 'SIGHUP'])('%s switches a running pump off', async (signal) => {
  const bench = moduleOnBus(pumped);
  const fails = (_, shell) => isPumping(bench) && !shell.kill(signal);
  expect(await run(startUp, bench, { fails })).toMatchObject({ code: 1 });
  expectOff(bench.module);
});

test('a module that cannot be switched off is reported as such', async () => {
  const bench = moduleOnBus(pumped);
  const result = await run(startUp, bench, { fails: () => isPumping(bench) });
  expect(result).toMatchObject({ code: 1, stderr: expect.stringContaining('may still be on') });
});

const byHand = profileFor('PCA8534A', { clock: 'external' });
const asking = i2ctransferScript(byHand, 'start-up');

test.each([
  ['no answer', { args: [BUS] }, 'Apply V_LCD'],
  ['one answer of two', { args: [BUS], input: '\n' }, 'Start the external clock'],
  [
    'the script itself as input',
    { args: ['-s', BUS], input: asking + '\n'.repeat(20_000) },
    'Apply V_LCD',
  ],
])('with %s, nothing is sent', async (_, options, question) => {
  const { code, stderr, lengths } = await run(asking, moduleOnBus(byHand), options);
  expect([code, lengths]).toEqual([1, []]);
  expect(stderr).toMatch(new RegExp(`${question}.*\nPress Enter.*\nThere was no answer`));
});

test.each([{ args: [BUS], input: '\n\n' }, { args: [BUS, '--yes'] }])(
  'it goes on with %j',
  async (options) => {
    const bench = moduleOnBus(byHand);
    supply(bench.module, byHand);
    expect(await run(asking, bench, options)).toMatchObject({ code: 0 });
    expectStarted(bench.module, byHand);
  },
);
