/** Time and memory in Node. */
import { spawnSync } from 'node:child_process';
import { rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { onTestFinished, test } from 'vitest';
import { rig } from '../support/rig.ts';
import { report } from './report.ts';

const PRINT_USAGE =
  'data:text/javascript,process.on("exit",()=>console.error(JSON.stringify(process.resourceUsage())))';
const PAPA_WHOLE = "require('papaparse').parse(fs.readFileSync(process.argv[1], 'utf8'))";
const PAPA_STREAMED =
  "require('papaparse').parse(fs.createReadStream(process.argv[1]), { step() {} })";

/** Other work on the machine changes processor time far less than it changes time on the clock. */
function measure(words, expectedStatus = 0) {
  const { status, stderr } = spawnSync(process.execPath, ['--import', PRINT_USAGE, ...words], {
    stdio: ['ignore', 'ignore', 'pipe'],
    encoding: 'utf8',
  });
  if (status !== expectedStatus) throw new Error(stderr);
  const { userCPUTime, systemCPUTime, maxRSS } = JSON.parse(stderr.trim().split('\n').at(-1));
  const seconds = (userCPUTime + systemCPUTime) / 1e6;
  return { seconds, text: `${seconds.toFixed(1)} s of CPU, peak ${Math.round(maxRSS / 1024)} MB` };
}

function scratchFile(text) {
  const file = join(tmpdir(), `cogbench-${process.pid}.txt`);
  writeFileSync(file, text);
  onTestFinished(() => rmSync(file));
  return file;
}

const decoding = (file) => ['dist/cli/main.js', 'decode', file, '--chip', 'PCA8539', '--json'];

/** A Logic 2 data table: every tenth transfer writes a bank of RAM, and the others set V_LCD. */
function capture(busBytes) {
  const rows = ['name,type,start_time,duration,"ack","address","read","data"'];
  const row = (type, cells) =>
    rows.push(`"I2C","${type}",${(rows.length * 25e-6).toFixed(6)},2e-05,${cells}`);
  for (let [sent, transfer] = [0, 0]; sent < busBytes; transfer++) {
    const bytes =
      transfer % 10
        ? [0x60, 0xa8, 0x90 + (transfer % 16)]
        : [0x80, 0x11, 0x80, 0x80, 0x20, ...Array(128).fill(transfer % 32)];
    row('start', ',,,');
    row('address', 'true,0x3A,false,');
    for (const byte of bytes) row('data', `true,,,0x${byte.toString(16)}`);
    row('stop', ',,,');
    sent += bytes.length + 1;
  }
  return rows.join('\n');
}

test('decoding 1,000,000 bus bytes, beside Papa Parse alone', () => {
  const input = capture(1_000_000);
  const file = scratchFile(input);
  const ours = measure(decoding(file));
  report(`decoding 1,000,000 bus bytes, ${Math.round(input.length / 1e6)} MB`, ours.text);
  for (const [how, script] of [
    ['keeping its rows', PAPA_WHOLE],
    ['streaming and dropping its rows', PAPA_STREAMED],
  ]) {
    const { seconds, text } = measure(['--eval', script, file]);
    report(
      `Papa Parse, ${how}`,
      `${text}; decoding takes ${(ours.seconds / seconds).toFixed(2)} times that`,
    );
  }
});

test.each([
  ['2,000,001 transfers of a trace', '', '{"bus":"i2c","address":58,"write":"40 24"}\n', 2_000_001],
  [
    '2,000,001 transfers of a data table',
    'name,type,start_time,address,read\n',
    'I2C,address,1.5,0x3A,false\n',
    2_000_001,
  ],
  ['140 MB of line ends', '', '\n', 140e6],
])('refusing %s', (work, header, line, count) => {
  const file = scratchFile(header + line.repeat(count));
  report(
    `refusing ${work} in a 512 MB heap`,
    measure(['--max-old-space-size=512', ...decoding(file)], 1).text,
  );
});

test('24 simulated hours', async () => {
  setFlagsFromString('--expose-gc');
  const collect = runInNewContext('gc');
  const { session, records, startUp, setVlcd, wait } = await rig('PCA8539', {
    emulator: { adapter: 'ch341' },
  });
  await startUp();
  session.watch(1000);
  const heaps = [];
  for (let minute = 1; minute <= 24 * 60; minute++) {
    await setVlcd(8 + (minute % 10) * 0.03);
    await wait(60_000);
    records.length = 0;
    if (minute % 240 > 0) continue;
    collect();
    heaps.push(Math.round(process.memoryUsage().heapUsed / 1e6));
  }
  await session.close();
  report('heap after each 4 of 24 simulated hours', `${heaps.join(', ')} MB`);
});
