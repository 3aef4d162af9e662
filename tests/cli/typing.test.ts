/** The command line, given numbers and tables as people write them. */
import { spawnSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { bin } from '../../package.json';

/** An underscore stands for a space within an argument. */
const cogbench = (line, input) =>
  spawnSync(
    process.execPath,
    [bin.cogbench, ...line.split(' ').map((it) => it.replaceAll('_', ' '))],
    { encoding: 'utf8', input },
  );
const fieldsAfter = (line, input) =>
  JSON.parse(cogbench('decode - --json', cogbench(`simulate ${line}`, input).stdout).stdout).fields;

test('commas, units and hex are read', () => {
  const line =
    'start-up vlcd=8,5_V --chip PCA8539 --vdd 3V3 --vdd2 5000_mV --max-vlcd 8,5 --address 3Bh --set FF=0b1001 --clock external --clock-hz 64_kHz';
  const { stdout, stderr } = cogbench(`simulate ${line}`);
  expect([JSON.parse(stdout.split('\n')[0]).setup, stderr]).toMatchObject([
    { vddVolts: 3.3, vdd2Volts: 5, maxVlcdVolts: 8.5, address: 0x3b, clockHz: 64_000 },
    '',
  ]);
  expect(fieldsAfter(line)).toMatchObject({ VLCD: 150, CPC: 0, FF: 9 });
});

test.each([
  ['--chip PCA8539 --max-vlcd 8,500_mV', 'could have decimals or a thousands separator'],
  ['--chip PCA8539 --vlcd 8_5', 'Expected volts'],
  ['--chip PCA8539 --set FF=2,5', 'Expected a whole number'],
  ['--chip PCA8534A --vdd2 5', 'has no VDD2 pin'],
  ['--chip PCA8539 --vdd 5 --vlcd 8 --set CPC=3', 'In direct mode V_LCD is VDD2 (5.00 V)'],
  ['--chip PCA8536 --clock external --clock-hz 300k', 'from 480 to 253000 Hz'],
  ['--chip PCA8536 --rest GP9=high', 'has no output GP9'],
  ['--chip PCA8536 --set GPM2=3 --glass -', 'GP2 to the glass'],
])('%s is refused: %s', (options, reason) => {
  for (const command of ['simulate start-up', 'export --to c']) {
    const { status, stdout, stderr } = cogbench(
      `${command} ${options}`,
      'Pin,COM0,COM1\nSEG2,1A,1B\n',
    );
    expect([status, stdout, stderr]).toEqual([1, '', expect.stringContaining(reason)]);
  }
});

test.each([
  ['--chip PCA8539 --max-vlcd 85', /^warning: .* 85 V .* does not protect the glass/],
  ['--chip PCA8546 --clock external --clock-hz 32768', /^warning: .* frame rate of 683 Hz/],
  ['--chip PCA8546 --clock-hz 4800', /^warning: --clock-hz has no effect/],
  [
    '--chip PCA8539 --vdd 5 --max-vlcd 6 --profile tests/support/profile-1.json --set CPC=3 --set TCE=0',
    /^note: In direct mode/,
  ],
  ['--chip PCA8539 --vdd 5 --set CPC=3', /^note: .* V_LCD is VDD2 \(5.00 V\)/],
])('%s is taken, with a word about it', (options, notice) => {
  for (const command of ['simulate start-up', 'export --to c']) {
    expect(cogbench(`${command} ${options}`)).toMatchObject({
      status: 0,
      stderr: expect.stringMatching(notice),
    });
  }
  const { stderr } = cogbench(`simulate start-up ${options} --stats`);
  expect(JSON.parse(stderr)).toMatchObject({
    step: 'start-up',
    notices: expect.arrayContaining([expect.stringMatching(notice)]),
  });
});

test('--fit follows a table, and says what it leaves open', () => {
  const table = 'T (°C);Vop (V)\r\n-20;8,6\r\n25;8,0\r\n';
  const line = 'start-up --chip PCA8539 --max-vlcd 9,1 --fit -';
  expect(fieldsAfter(line, table)).toMatchObject({
    TCE: 1,
    TME: 1,
    TSA: 2,
    TSB: 2,
    TSC: 2,
    TSD: 2,
  });
  expect(cogbench(`simulate ${line}`, table).stderr).toMatch(
    /^fit: .*do not determine .*Slope D \(50 to 105 °C\)/,
  );
  expect(cogbench(`simulate ${line} --set TSA=7`, table).stderr).toContain('remove --set TSA');
  expect(cogbench(`simulate ${line} --supply external`, table).stderr).toContain(
    'cannot compensate',
  );
});

test.each([
  ['8,6;5\n8,0;25', 'so it is not used'],
  ['25;8.0\n0;8.3\n-20*;8.6*', 'Line 3'],
])('--fit refuses the misread table %j', (table, reason) => {
  expect(cogbench('export --to c --chip PCA8539 --max-vlcd 9 --fit -', table)).toMatchObject({
    status: 1,
    stderr: expect.stringContaining(reason),
  });
});

test('after a gap in a trace, nothing from before it is taken to hold', () => {
  const trace = `${cogbench('simulate start-up --chip PCA8539').stdout}{"note":"Reconnected","gap":true}\n{"bus":"i2c","address":58,"write":"40 20"}`;
  expect(JSON.parse(cogbench('decode - --json', trace).stdout)).toMatchObject({
    fields: { D: 0 },
    findings: [],
  });
  expect(JSON.parse(cogbench('decode - --json', trace).stdout).fields.VLCD).toBeUndefined();
});
