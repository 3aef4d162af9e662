/** `cogbench run` as a user starts it, on a pseudo-terminal that leads to an emulated adapter. */
import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { pseudoTerminal } from '../support/pseudo-terminal.ts';
import { cogbench, moduleOnPort, scratchFolder, start } from './process.ts';

const CONFIRMED_OFF = 'The status confirms that display and pump are off.\n';
const lastLine = (text) => `${text.trimEnd().split('\n').at(-1)}\n`;

function expectOff({ field, module }) {
  const { display, pump } = module.chip;
  expect([field(display.enable), field(pump.enable), [...module.hazards]]).toEqual([0, 0, []]);
}

/** A run that has lit the module, and would now wait for an hour. */
async function waitingRun(bench, more = '') {
  const run = start(`run start-up pattern=all-on wait=3600 ${bench.flags}${more}`);
  await run.says('3600 s left');
  expect(bench.module.view().driven).toBe(true);
  return run;
}

function profileWith(wiring, more = {}) {
  const profile = JSON.parse(readFileSync('tests/support/profile-1.json', 'utf8'));
  const file = join(scratchFolder(), 'profile.json');
  writeFileSync(
    file,
    JSON.stringify({ ...profile, wiring: { ...profile.wiring, ...wiring }, ...more }),
  );
  return file;
}

describe('steps that come to their end', () => {
  test('leave the module lit and say so, and a second run powers it down', async () => {
    const bench = await moduleOnPort();
    const lit = await cogbench(`run start-up vlcd=8,02V pattern=all-on status ${bench.flags}`);
    expect(lit).toMatchObject({ status: 0, stderr: expect.stringContaining('  Start the pump\n') });
    expect(lastLine(lit.stderr)).toMatch(/^The module stays on/);
    expect([bench.module.view().driven, bench.field('VLCD')]).toEqual([true, 134]);
    expect(bench.device.bus.speedHz).toBe(100_000);
    expect(execFileSync('stty', ['-F', bench.path, 'speed'], { encoding: 'utf8' })).toBe(
      '1000000\n',
    );

    const decoding = start('decode - --json');
    decoding.child.stdin.end(lit.stdout);
    const { findings, ram } = JSON.parse((await decoding.ended).stdout);
    expect([findings, ram]).toEqual([[], Array(18).fill('1'.repeat(100))]);

    const read = await cogbench(`run status ${bench.flags} --speed 400kHz`);
    expect(read).toMatchObject({ status: 0, stderr: expect.stringContaining('stays as it was') });
    expect([bench.module.view().driven, bench.device.bus.speedHz]).toEqual([true, 400_000]);

    const off = await cogbench(`run power-down ${bench.flags}`);
    expect([off.status, lastLine(off.stderr)]).toEqual([0, 'The module is powered down.\n']);
    expectOff(bench);
  });

  test("disarm the bridge's dead-man switch, which would power down on closing", async () => {
    const bench = await moduleOnPort('PCA8539', { adapter: 'bridge-3v3' });
    expect(await cogbench(`run start-up ${bench.flags}`)).toMatchObject({ status: 0 });
    expect(bench.module.view().driven).toBe(true);
  });

  test("power down if the clock is the adapter's", async () => {
    const clock = { clock: 'external', clockFromAdapter: true };
    const bench = await moduleOnPort('PCA8539', { adapter: 'bridge-3v3', ...clock });
    const { status, stderr } = await cogbench(
      `run start-up --profile ${profileWith(clock)} ${bench.port}`,
    );
    expect([status, lastLine(stderr)]).toEqual([0, CONFIRMED_OFF]);
    expect(stderr).toContain("The adapter's clock runs at");
    expectOff(bench);
  });
});

describe('the module is powered down', () => {
  test.each([
    ['SIGINT', 130],
    ['SIGTERM', 143],
    ['SIGHUP', 129],
  ])('on %s, however often it comes', async (signal, status) => {
    const bench = await moduleOnPort();
    const run = await waitingRun(bench);
    run.child.kill(signal);
    await run.says('Powering down');
    run.child.kill(signal);
    const { stderr, stdout } = await run.ended;
    expect(lastLine(stderr)).toBe(CONFIRMED_OFF);
    expect(stdout).toContain('"write":"40 20"');
    // The second signal may come so late that it ends a process that has finished its work.
    expect(run.child.exitCode ?? run.child.signalCode).toBeOneOf([status, signal]);
    expectOff(bench);
  });

  test('on Ctrl-C in the middle of a start-up', async () => {
    const bench = await moduleOnPort();
    const run = start(`run start-up wait=3600 ${bench.flags}`);
    const { receive } = bench.module;
    bench.module.receive = (byte) => {
      if (bench.field('CPE') === 1 && !run.child.killed) run.child.kill('SIGINT');
      return receive.call(bench.module, byte);
    };
    const { status, stderr } = await run.ended;
    expect([status, lastLine(stderr)]).toEqual([130, CONFIRMED_OFF]);
    expect(stderr).toContain('Stopped by Ctrl-C.');
    expectOff(bench);
  });

  test.each([[['stdout']], [['stdout', 'stderr']]])(
    'when the reader of %s leaves',
    async (pipes) => {
      const bench = await moduleOnPort();
      const run = await waitingRun(bench);
      for (const pipe of pipes) run.child[pipe].destroy();
      expect((await run.ended).status).toBe(141);
      expectOff(bench);
    },
  );

  test('when a step is refused, and no later step runs', async () => {
    const bench = await moduleOnPort();
    const { status, stderr } = await cogbench(
      `run start-up vlcd=12 pattern=checker ${bench.flags}`,
    );
    expect([status, lastLine(stderr)]).toEqual([1, CONFIRMED_OFF]);
    expect(stderr).toMatch(/^error: vlcd=12: .*9/m);
    expect(stderr).not.toContain('pattern=checker');
    expect(bench.module.view().peakVolts).toBeLessThan(9);
    expectOff(bench);
  });

  test('to the end, if Ctrl-C comes after a step has failed', async () => {
    const bench = await moduleOnPort();
    const run = start(`run start-up vlcd=12 ${bench.flags}`);
    run.child.stderr.on(
      'data',
      (text) => text.includes('Powering down') && run.child.kill('SIGINT'),
    );
    const { stderr } = await run.ended;
    expect(stderr.slice(stderr.indexOf('Powering down'))).toContain('sensor and clock output off');
    expectOff(bench);
  });

  test('when its registers are corrupted during a wait', async () => {
    const bench = await moduleOnPort('PCA8530');
    const run = await waitingRun(bench);
    bench.module.corruptRegisters();
    expect(await run.ended).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/^error: wait=3600: .*EMC/m),
    });
    expectOff(bench);
  });
});

describe('wait', () => {
  test('logs as it goes, outlasts a glitch, and ends at a reset', async () => {
    const bench = await moduleOnPort();
    const file = join(scratchFolder(), 'log.csv');
    const log = () => expect.poll(() => readFileSync(file, 'utf8'), { timeout: 40_000 });
    const run = await waitingRun(bench, ` --log ${file}`);
    bench.module.missesNextAddress = true;
    await log().toContain(',,,Nothing acknowledged address 0x3A (0x74).\r\n');
    bench.module.setTemperature(-20);
    await log().toMatch(/Z,[\d.]+,-(19|20)(\.\d)?,7\.99,\r\n/);
    await log().toMatch(/^time,seconds,celsius,vlcd_written_volts,event\r\n/);

    bench.module.cyclePower();
    expect(await run.ended).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/^error: wait=3600: .*reset/m),
    });
    await log().toContain('Module: chip has reset');
  });

  test('says that the glass may be driven after an unplug', async () => {
    const bench = await moduleOnPort();
    const run = await waitingRun(bench);
    bench.unplug();
    const { status, stderr } = await run.ended;
    expect([status, stderr]).toEqual([1, expect.stringContaining('no longer connected')]);
    expect(lastLine(stderr)).toContain('the glass may still be driven');
  });

  test('takes no real time in simulate, and polls once a second', async () => {
    const file = join(scratchFolder(), 'log.csv');
    await cogbench(`simulate start-up wait=600 power-down wait=5 --chip PCA8539 --log ${file}`);
    expect(readFileSync(file, 'utf8').match(/,25\.3,7\.99,\r\n/g)).toHaveLength(601);
  });
});

describe("a person's tasks", () => {
  const APPLY = 'Apply V_LCD';
  const PROMPT = 'Press Enter';

  test('are asked for on the terminal, where a key pressed too early does not count', async () => {
    const bench = await moduleOnPort('PCA8534A');
    const terminal = pseudoTerminal(onTestFinished);
    terminal.master.write('no\n');
    const run = start(`run start-up vlcd=4,5 ${bench.flags}`, {
      stdio: [terminal.slave, 'pipe', 'pipe'],
    });
    await run.says(`together with VDD\n  ${PROMPT}`);
    expect(bench.device.stats.busBytes).toBe(0);
    const typing = setInterval(() => terminal.master.write('\n'), 1000);
    const { status, stderr } = await run.ended.finally(() => clearInterval(typing));
    expect([status, bench.field('E')]).toEqual([0, 1]);
    expect(stderr).toContain(`Set your supply to 4.50 V (V_LCD 4.50 V)\n  ${PROMPT}`);
  });

  test.each([
    ['', 'Use --yes'],
    ['no\n', 'not confirmed'],
  ])('are not taken as done on the input %j', async (input, message) => {
    const bench = await moduleOnPort('PCA8534A');
    const run = start(`run start-up ${bench.flags}`);
    run.child.stdin.end(input);
    expect(await run.ended).toMatchObject({ status: 1, stderr: expect.stringContaining(message) });
    expect(bench.field('E')).toBe(0);
  });

  test("give the pin's voltage where V_LCD counts down from VDD", async () => {
    const { flags } = await moduleOnPort('BU9792', { vddVolts: 5 });
    const { stderr } = await cogbench(`run start-up vlcd=3 ${flags} --vdd 5 --yes`);
    expect(stderr).toContain('Set the VLCD pin to 2.00 V (V_LCD 3.00 V)');
  });

  test('are printed and taken as done with --yes', async () => {
    const bench = await moduleOnPort('PCA8534A');
    const { status, stderr } = await cogbench(`run start-up wait=0,2 ${bench.flags} --yes`);
    expect([status, stderr, bench.field('E')]).toEqual([0, expect.stringContaining(APPLY), 1]);
    expect(stderr).not.toContain(PROMPT);
  });
});

describe('nothing is sent', () => {
  test.each([
    ['without a glass limit', () => 'start-up --chip PCA8539', 'Give --max-vlcd'],
    [
      'with a placeholder for one',
      () => `start-up --profile ${profileWith({}, { limits: { maxVlcdVolts: 9, madeUp: true } })}`,
      'only a placeholder',
    ],
    [
      'with a slip in the last step',
      () => 'start-up wait=soon --chip PCA8539 --max-vlcd 9',
      'wait=soon: Expected seconds',
    ],
    [
      'with pins that the adapter lacks',
      () => 'start-up --pins --chip PCA8539 --max-vlcd 9',
      'cannot drive RST and PD',
    ],
    [
      'with a bus that it lacks',
      () => 'start-up --bus spi --chip PCA8539 --max-vlcd 9',
      'has no SPI',
    ],
    [
      'with a clock that it lacks',
      () =>
        `start-up --yes --profile ${profileWith({ clock: 'external', clockFromAdapter: true })}`,
      'has no clock output',
    ],
    [
      'with a log that cannot be written',
      () => `start-up --chip PCA8539 --max-vlcd 9 --log ${scratchFolder()}`,
      'Cannot write',
    ],
  ])('%s', async (_, line, message) => {
    const bench = await moduleOnPort();
    expect(await cogbench(`run ${line()} ${bench.port}`)).toEqual({
      status: 1,
      stdout: '',
      stderr: expect.stringContaining(message),
    });
    expect(bench.device.stats.busBytes).toBe(0);
  });

  test('to a port whose adapter is not named', async () => {
    const { path, device } = await moduleOnPort();
    const { stderr } = await cogbench(`run start-up --chip PCA8539 --max-vlcd 9 --device ${path}`);
    expect([stderr, device.stats.usbRoundTrips]).toEqual([
      expect.stringContaining('give the adapter type: i2cdriver'),
      0,
    ]);
  });

  test('by a second run on the same port, which also leaves the log alone', async () => {
    const bench = await moduleOnPort();
    await waitingRun(bench);
    const file = join(scratchFolder(), 'log.csv');
    const { status, stderr } = await cogbench(`run power-down ${bench.flags} --log ${file}`);
    expect([status, stderr]).toEqual([1, expect.stringContaining('Another program is using')]);
    expect([bench.module.view().driven, existsSync(file)]).toEqual([true, false]);
  });
});

test('a chip at another address is found', async () => {
  const bench = await moduleOnPort('PCA8539', { address: 0x3b });
  const { status, stderr } = await cogbench(`run start-up ${bench.flags}`);
  expect([status, lastLine(stderr)]).toEqual([1, 'Nothing was switched on.\n']);
  expect(stderr).toContain('but something does at 0x3B');
});
