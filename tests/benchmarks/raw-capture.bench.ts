/** A raw capture, decoded by the command line and by sigrok-cli side by side. */
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { hex } from '../../src/lib/bus/hex.ts';
import { asSession, Waveform } from '../support/waveforms.ts';
import { report } from './report.ts';

const BUS_BYTES = 100_000;
/** Runs its arguments, and prints their CPU seconds and their peak memory in kB. */
const MEASURE = `
import resource, subprocess, sys
subprocess.run(sys.argv[1:], check=True)
used = resource.getrusage(resource.RUSAGE_CHILDREN)
print(used.ru_utime + used.ru_stime, used.ru_maxrss, file=sys.stderr)`;

function measure(...command) {
  const options = { encoding: 'utf8', maxBuffer: 1e8 } as const;
  const { status, stdout, stderr } = spawnSync('python3', ['-c', MEASURE, ...command], options);
  if (status !== 0) throw new Error(stderr);
  const [seconds, peakKb] = stderr.trim().split('\n').at(-1).split(' ').map(Number);
  const figures = `${seconds.toFixed(1)} s of CPU, peak ${Math.round(peakKb / 1024)} MB`;
  return { stdout, seconds, figures };
}

/** 2.5 s of I²C at 400 kHz: every tenth transfer writes a bank of RAM, and the others set V_LCD. */
function traffic() {
  const wave = new Waveform({ SCL: 1, SDA: 1 });
  let transfers = 0;
  for (let sent = 0; sent < BUS_BYTES; transfers++) {
    const ram = Array.from({ length: 128 }, (_, column) => (transfers + column * 7) % 32);
    const bytes =
      transfers % 10
        ? [0x60, 0xa8, 0x90 + (transfers % 16)]
        : [0x80, 0x11, 0x80, 0x80, 0x20, ...ram];
    wave.i2c(`[74 ${hex(bytes)}]`, 400e3);
    sent += bytes.length + 1;
  }
  return { wave: wave.wait(2.5e9 - wave.nowNs), transfers };
}

test('a raw capture', () => {
  const folder = mkdtempSync(join(tmpdir(), 'cogbench-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const file = join(folder, 'capture.sr');
  const { wave, transfers } = traffic();
  function decode(millions) {
    writeFileSync(file, asSession(wave, { hz: (millions * 1e6) / 2.5 }));
    const command = ['dist/cli/main.js', 'decode', file, '--chip', 'PCA8539', '--json'];
    const ours = measure(process.execPath, ...command);
    expect(JSON.parse(ours.stdout).transfers).toHaveLength(transfers);
    report(`decoding ${millions} million samples with ${BUS_BYTES} bus bytes`, ours.figures);
    return ours;
  }

  const ours = decode(50);
  const theirs = measure(
    'sigrok-cli',
    '-i',
    file,
    '-P',
    'i2c:scl=D0:sda=D1',
    '-A',
    'i2c=addr-data',
  );
  expect(theirs.stdout.match(/Address write/g)).toHaveLength(transfers);
  const ratio = (ours.seconds / theirs.seconds).toFixed(2);
  report('sigrok-cli on the same file', `${theirs.figures}; we take ${ratio} × its time`);
  // The same bytes in four times the samples, which should take no more memory.
  decode(200);
});
