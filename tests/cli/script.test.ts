/** Steps from standard input, and what keeps a run's output from costing a module or a file. */
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { copyFileSync, existsSync, linkSync, openSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { describe, expect, onTestFinished, test } from 'vitest';
import { bin } from '../../package.json';
import { pseudoTerminal } from '../support/pseudo-terminal.ts';
import { cogbench, moduleOnPort, PATIENTLY, scratchFolder, start } from './process.ts';

const PROFILE = 'tests/support/profile-1.json';

const repliesIn = (stdout) =>
  stdout
    .split('\n')
    .filter((line) => line.startsWith('{"done"'))
    .map((line) => JSON.parse(line));

async function withInput(line, input, options) {
  const run = start(line, options);
  run.child.stdin.end(input);
  const ended = await run.ended;
  return { ...ended, replies: repliesIn(ended.stdout) };
}

/** A `run -` that has lit its module, and waits for the next step. */
async function litScript(bench) {
  const run = start(`run - ${bench.flags}`);
  run.child.stdin.write('start-up\n');
  await run.prints('{"done":"start-up","ok":true}');
  return run;
}

describe('steps from standard input', () => {
  test('each get a line, refusals do not end them, and their end powers down', async () => {
    const steps = ['Start-Up', 'vlcd=12', 'dance', 'set=FF:99', 'image=-', 'set=ff:0x3', 'status'];
    const input = `\uFEFF# A remark\r\n${steps.join('\r\n')}\r\n\r\nverify`;
    const { status, stdout, stderr, replies } = await withInput(
      'simulate - --chip PCA8539 --max-vlcd 9 --yes',
      input,
    );
    const refused = (done, words) => ({ done, ok: false, problem: expect.stringContaining(words) });
    expect([status, stderr, ...replies]).toEqual([
      0,
      '',
      { done: 'Start-Up', ok: true },
      refused('vlcd=12', 'glass limit'),
      refused('dance', 'Unknown step'),
      refused('set=FF:99', 'from 0 to 31'),
      refused('image=-', 'holds the steps'),
      { done: 'set=ff:0x3', ok: true },
      expect.objectContaining({ celsius: 25.3, status: expect.objectContaining({ FF: 3, D: 1 }) }),
      { done: 'verify', ok: true, fields: expect.any(Number), cells: 1800 },
    ]);
    const { fields, findings } = JSON.parse((await withInput('decode - --json', stdout)).stdout);
    expect([fields.FF, fields.D, fields.CPE, findings]).toEqual([3, 0, 0, []]);
  });

  test.each([
    ['simulate start-up - --chip PCA8539', 'either as arguments or'],
    ['simulate - --profile -', 'Standard input holds the steps'],
    ['simulate start-up verify --chip PCA8534A', 'verify: Nothing can be verified'],
    ['simulate start-up set=FF --chip PCA8539', 'Expected FIELD:NUMBER'],
  ])('%s is refused', async (line, words) => {
    expect(await withInput(line, '')).toMatchObject({
      status: 1,
      stdout: '',
      stderr: expect.stringContaining(words),
    });
  });

  test('a step that fails is answered once the module is off, and ends the run', async () => {
    const bench = await moduleOnPort();
    const run = await litScript(bench);
    bench.module.view().state.ram[0] ^= 1;
    run.child.stdin.write('verify\nstatus\n');
    await run.prints('"done":"verify"');
    expect([bench.field('D'), bench.field('CPE')]).toEqual([0, 0]);
    const { status, stdout } = await run.ended;
    expect([status, repliesIn(stdout).slice(1)]).toEqual([
      1,
      [{ done: 'verify', ok: false, problem: expect.stringContaining('1 of 1800 RAM cells') }],
    ]);
  });

  test('the module is watched between them', async () => {
    const bench = await moduleOnPort();
    const run = await litScript(bench);
    bench.module.cyclePower();
    expect(await run.ended).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('error: The module has stopped running: chip has reset.'),
    });
  });

  test('a signal between them powers down', async () => {
    const bench = await moduleOnPort();
    const run = await litScript(bench);
    run.child.kill('SIGTERM');
    expect([(await run.ended).status, bench.field('D')]).toEqual([143, 0]);
  });

  test('without a terminal a manual step needs --yes, and takes no step for its answer', async () => {
    const bench = await moduleOnPort('PCA8534A');
    const { status, replies } = await withInput(`run - ${bench.flags}`, 'start-up\n\nyes\n', {
      detached: true,
    });
    expect([status, bench.field('E'), ...replies]).toEqual([
      1,
      0,
      { done: 'start-up', ok: false, problem: expect.stringContaining('Use --yes') },
    ]);
  });

  test.runIf(process.platform === 'linux')('with one, the person is asked there', async () => {
    const bench = await moduleOnPort('PCA8534A');
    const { master, path } = pseudoTerminal(onTestFinished);
    let screen = '';
    master.on('data', (text) => (screen += text));
    // The first terminal that the leader of a new session opens becomes its own.
    const command = `exec 3<${path}; exec "$0" ${bin.cogbench} run - ${bench.flags}`;
    const child = spawn('sh', ['-c', command, process.execPath], { detached: true });
    onTestFinished(() => void child.kill('SIGKILL'));
    child.stdin.write('start-up\n');
    await expect.poll(() => screen, PATIENTLY).toMatch(/Apply V_LCD.*\r\n {2}Press Enter/);
    expect(bench.device.stats.busBytes).toBe(0);
    const typing = setInterval(() => master.write('\n'), 1000);
    onTestFinished(() => clearInterval(typing));
    await expect.poll(() => bench.field('E'), PATIENTLY).toBe(1);
    child.stdin.end();
    expect([...(await once(child, 'exit')), bench.field('E')]).toEqual([0, null, 0]);
  });
});

test('on a terminal, a double Enter confirms one step, and steps typed ahead are kept', async () => {
  const bench = await moduleOnPort('PCA8534A');
  const { master, slave } = pseudoTerminal(onTestFinished);
  master.write('start-up\npattern=all-on\n');
  const run = start(`run - ${bench.flags} --clock external`, { stdio: [slave, 'pipe', 'pipe'] });
  await run.says('Press Enter');
  await sleep(1500);
  master.write('\n');
  await run.says('Start the external clock');
  await sleep(150);
  master.write('\n');
  await sleep(1500);
  expect(bench.field('E')).toBe(0);
  master.write('\n');
  await run.prints('"done":"pattern=all-on","ok":true');
});

test('a file that never ends does not hold up a power-down', async () => {
  const bench = await moduleOnPort();
  const pipe = join(scratchFolder(), 'pipe');
  execFileSync('mkfifo', [pipe]);
  const run = await litScript(bench);
  run.child.stdin.write(`image=${pipe}\n`);
  await run.says('image=');
  run.child.kill('SIGTERM');
  await run.says('display and pump are off');
  expect(bench.field('D')).toBe(0);
});

test('a limit that is given twice gets a warning', async () => {
  const { stderr } = await cogbench('simulate status --chip PCA8539 --max-vlcd 8 --max-vlcd 9');
  expect(stderr).toContain('--max-vlcd is given more than once');
});

test('a terminal that Ctrl-S has stopped does not hold up a power-down', async () => {
  const bench = await moduleOnPort();
  const { master, slave } = pseudoTerminal(onTestFinished);
  let screen = '';
  master.on('data', (text) => (screen += text));
  const run = start(`run start-up wait=3600 ${bench.flags}`, { stdio: [slave, slave, slave] });
  await expect.poll(() => screen, PATIENTLY).toContain('3600 s left');
  master.write('\x13');
  // Polls go on, though their lines cannot be printed.
  const { busBytes } = bench.device.stats;
  await expect.poll(() => bench.device.stats.busBytes, PATIENTLY).toBeGreaterThan(busBytes + 40);
  run.child.kill('SIGTERM');
  await expect.poll(() => [bench.field('D'), bench.field('CPE')], PATIENTLY).toEqual([0, 0]);
  expect(screen).not.toContain('Powering down');
  master.write('\x11');
  expect((await run.ended).status).toBe(143);
  await expect.poll(() => screen, PATIENTLY).toMatch(/display and pump are off\.\r\n$/);
});

test('an I2CDriver that is unplugged from a write-only chip is missed', async () => {
  const bench = await moduleOnPort('PCA8534A');
  const run = start(`run start-up wait=3600 ${bench.flags} --yes`);
  await run.says('3600 s left');
  bench.unplug();
  expect(await run.ended).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/no longer connected.*the glass may still be driven/s),
  });
});

describe('--log', () => {
  test('is refused for a file that the run reads, under any name', async () => {
    const folder = scratchFolder();
    const [profile, link] = [join(folder, 'a.json'), join(folder, 'b.csv')];
    copyFileSync(PROFILE, profile);
    linkSync(profile, link);
    for (const log of [profile, link]) {
      expect(await cogbench(`simulate start-up --profile ${profile} --log ${log}`)).toMatchObject({
        status: 1,
        stderr: expect.stringContaining(`The log would overwrite ${profile}`),
      });
    }
    expect(readFileSync(profile, 'utf8')).toBe(readFileSync(PROFILE, 'utf8'));
  });

  test("is refused for the file that takes the run's output", async () => {
    const file = join(scratchFolder(), 'night.log');
    writeFileSync(file, 'last night\n');
    const stdio = ['ignore', 'pipe', openSync(file, 'a')];
    await cogbench('simulate start-up --chip PCA8539 --log /dev/stderr', { stdio });
    expect(readFileSync(file, 'utf8')).toMatch(/^last night\nerror: .* Give --log another file/);
  });

  test('keeps older logs under other names', async () => {
    const folder = scratchFolder();
    const text = (name) => readFileSync(join(folder, name), 'utf8');
    writeFileSync(join(folder, 'night.csv'), 'last night');
    const line = `simulate start-up status --chip PCA8539 --log ${join(folder, 'night.csv')}`;
    expect((await cogbench(line)).stderr).toMatch(/^note: .* is kept as .*night\.1\.csv/);
    await cogbench(line);
    expect(['night.1.csv', 'night.2.csv', 'night.csv'].map(text)).toEqual([
      'last night',
      expect.stringContaining('25.3'),
      expect.stringContaining('25.3'),
    ]);
  });
});

test.runIf(existsSync('/dev/full')).each(['export --to c', 'simulate start-up'])(
  'a full disk gives %s one line',
  async (command) => {
    const stdio = ['ignore', openSync('/dev/full', 'w'), 'pipe'];
    expect(await cogbench(`${command} --chip PCA8539`, { stdio })).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/^error: .*cannot be written.*no space left.*\n$/),
    });
  },
);
