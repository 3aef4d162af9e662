/** Runs the built command, as a script would. */
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { bin } from '../../package.json';

const cogbench = (line, input) =>
  spawnSync(process.execPath, [bin.cogbench, ...line.split(' ')], { encoding: 'utf8', input });
const jsonLines = (text) =>
  text
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
const decoded = (steps, chip) =>
  JSON.parse(
    cogbench(`decode - --chip ${chip} --json`, cogbench(`simulate ${steps} --chip ${chip}`).stdout)
      .stdout,
  );

describe('simulate', () => {
  test("writes text through the vendor's pin table, and names what it cannot show", () => {
    const table = 'Pin,COM0,COM1,COM2,COM3\nSEG2,1F,1G,1E,1D\nSEG3,1A,1B,1C,1DP\n';
    const run = (text) =>
      cogbench(`simulate start-up text=${text} --chip PCA8546 --glass -`, table);
    const { ram } = JSON.parse(cogbench('decode - --json', run('4.').stdout).stdout);
    expect(ram.map((row) => row.slice(0, 5))).toEqual(['00100', '00110', '00010', '00010']);
    expect(run('W')).toMatchObject({
      status: 1,
      stdout: '',
      stderr: expect.stringContaining('cannot show "W"'),
    });
  });

  test('takes a profile, which options outrank', () => {
    const profile = '--profile tests/support/profile-1.json';
    const { stdout } = cogbench(`simulate start-up ${profile} --set FF=3`);
    const { fields, ram, differences } = JSON.parse(
      cogbench(`decode - --json ${profile}`, stdout).stdout,
    );
    expect([fields.VLCD, fields.TSB, ram[1].slice(0, 4)]).toEqual([134, 2, '1010']);
    expect(differences).toMatchObject([{ name: 'Frame rate (FF)' }]);
    expect(cogbench(`export --to buspirate ${profile}`).stdout).toContain('0xA8 0x96');
    expect(cogbench(`export --to c ${profile} --chip PCA8530`).stderr).toContain(
      'The profile is for the PCA8539',
    );
  });

  test('takes an XBM', () => {
    const xbm = '#define a_width 3\n#define a_height 1\nchar a_bits[] = { 0x03 };';
    const { stdout } = cogbench('simulate start-up image=- --chip PCA8539', xbm);
    expect(JSON.parse(cogbench('decode - --json', stdout).stdout).ram[0]).toMatch(/^110+$/);
  });

  test('prints a trace that decodes with no finding', () => {
    const steps = 'start-up vlcd=8.5 status power-down --vdd 5 --vlcd 8 --max-vlcd 9';
    const { transfers, fields, ram, findings } = decoded(steps, 'PCA8539');
    expect(findings).toEqual([]);
    expect(fields).toMatchObject({ VLCD: 150, CPE: 0, D: 0 });
    expect(ram).toEqual(Array(18).fill('0'.repeat(100)));
    expect(transfers[0]).toEqual({
      atUs: 15000,
      bus: 'i2c',
      address: 58,
      write: '00 01',
      read: '',
    });
  });

  test('takes any letter case, raw fields and patterns', () => {
    const steps =
      'START-UP Pattern=Checker --bus SPI --supply external --clock external --set m=0b110';
    const { fields, ram, findings } = decoded(steps, 'pca8530');
    expect([findings, fields.M, fields.CPE, fields.DE]).toEqual([[], 6, 0, 1]);
    expect(ram.map((row) => row.slice(0, 4))).toEqual(['1010', '0101', '0000', '0000']);
  });

  test('writes an image across a cascade, and decode shows the first chip', () => {
    const image = `P1 62 3 ${'1'.repeat(62)} ${'01'.repeat(31)} ${'0'.repeat(59)}111`;
    const trace = cogbench(
      'simulate start-up image=- status --chip PCA8534A --cascade 2 --set M=3',
      image,
    ).stdout;
    const { ram, findings } = JSON.parse(cogbench('decode - --json', trace).stdout);
    expect([ram, findings]).toEqual([
      ['1'.repeat(60), '01'.repeat(30), `${'0'.repeat(59)}1`, '?'.repeat(60)],
      [],
    ]);
  });

  test.each(['ch341', 'mcp2221'])('runs on the %s too', (adapter) => {
    const { fields, findings } = decoded(
      `start-up vlcd=8.5 status --adapter ${adapter}`,
      'PCA8539',
    );
    expect([fields.VLCD, fields.D, findings]).toEqual([150, 1, []]);
  });

  test('counts each step at the emulated device', () => {
    const { stderr } = cogbench('simulate start-up vlcd=8.05 status --chip PCA8539 --stats');
    expect(jsonLines(stderr).slice(1)).toEqual([
      { step: 'vlcd=8.05', usbRoundTrips: 1, busBytes: 3 },
      { step: 'status', usbRoundTrips: 1, busBytes: 5 + 14 },
    ]);
  });
});

test.each([
  ['simulate start-up --chip PCA8539 --vlcd 10 --max-vlcd 9', 'glass limit'],
  ['simulate start-up --chip PCA8539 --supply external --set CPE=1', 'pump has to stay off'],
  ['simulate start-up --chip PCA8530 --set M=2', 'undefined code'],
  ['simulate start-up --chip PCA8530 --vdd abc', 'Expected volts'],
  ['simulate start-up --chip PCA9999', 'Unknown chip'],
  ['simulate start-up dance --chip PCA8539', 'dance: Unknown step'],
  ['simulate start-up', '--chip'],
  ['simulate start-up --chip PCA8539 --adapter mcp2221 --bus spi', 'MCP2221 has no SPI'],
  ['simulate start-up --chip PCA8534A --bus spi', 'no SPI interface'],
  ['simulate start-up --chip PCA8536 --supply internal', 'no charge pump'],
  ['simulate start-up --chip PCA8536 --vdd 5 --vlcd 4', 'below the VDD'],
  ['simulate start-up --chip PCA8538 --set M=3', 'undefined code'],
  ['simulate start-up --chip PCA8530 --cascade 5', '1 to 4 chips'],
  ['simulate start-up image=package.json --chip PCA8546', 'not a PBM'],
  ['decode missing.jsonl --chip PCA8539', 'Cannot read missing.jsonl'],
  ['simulat', 'Unknown command'],
])('%s is refused before any output: %s', (line, reason) => {
  const { status, stdout, stderr } = cogbench(line);
  expect([status, stdout, stderr.trim().split('\n').length]).toEqual([1, '', 1]);
  expect(stderr).toContain(reason);
});

test('decode explains in words, and findings leave the exit status alone', () => {
  const trace = '{"bus":"i2c","address":58,"write":"80 01 40 24"}\n';
  const { status, stdout } = cogbench('decode - --chip PCA8539', trace);
  expect(status).toBe(0);
  expect(stdout).toMatch(/Display_control D=1 \(on\).*line 1: .*\[display-before-ram\]/s);
});

test('it serves every page, and prints where', async () => {
  const server = spawn(process.execPath, [bin.cogbench, '--port', '0', '--no-open']);
  try {
    const [url] = String(await once(server.stdout, 'data')).match(/http:\S+/);
    for (const path of ['', 'tune'])
      expect(await (await fetch(url + path)).text()).toContain('cogbench');
    expect(cogbench(`--port ${new URL(url).port} --no-open`).stderr).toContain('is in use');
  } finally {
    server.kill();
  }
});

test("decode goes by the profile's dummy byte", () => {
  const profile = JSON.parse(readFileSync('tests/support/profile-1.json', 'utf8'));
  const folder = mkdtempSync(join(tmpdir(), 'cogbench-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const file = join(folder, 'profile.json');
  writeFileSync(
    file,
    JSON.stringify({ ...profile, wiring: { ...profile.wiring, reads: 'after-dummy' } }),
  );
  const trace = cogbench(`simulate start-up status --profile ${file}`).stdout;
  const headless = trace.slice(trace.indexOf('\n') + 1);
  expect(headless).toContain('"read":"FF ');
  const { findings } = JSON.parse(cogbench(`decode - --profile ${file} --json`, headless).stdout);
  expect(findings).toEqual([]);
});
