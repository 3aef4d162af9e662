/** sigrok-cli and our decoders read the same waveforms, in our files and in its own. */
import fc from 'fast-check';
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { hex } from '../../src/lib/bus/hex.ts';
import { readRaw } from '../support/raw-captures.ts';
import { asCsv, asSession, asVcd, Waveform } from '../support/waveforms.ts';

const SAMPLE_HZ = 10e6;
const folder = mkdtempSync(join(tmpdir(), 'cogbench-'));
afterAll(() => rmSync(folder, { recursive: true }));

const [ours, theirs] = ['ours.sr', 'theirs.sr'].map((name) => join(folder, name));
const sigrok = (...args) => execFileSync('sigrok-cli', args, { encoding: 'utf8' });
const payloads = fc.sample(fc.uint8Array({ minLength: 1, maxLength: 40 }), {
  seed: 1,
  numRuns: 40,
});

/** The waveform as we save it, and as sigrok saves it again. */
function filesOf(wave) {
  const saving = { hz: SAMPLE_HZ };
  writeFileSync(ours, asSession(wave, saving));
  sigrok('-i', ours, '-o', theirs);
  return [
    ...[ours, theirs].map((path) => readFileSync(path)),
    ...[asVcd(wave, saving), asCsv(wave, saving), sigrok('-i', ours, '-O', 'vcd')],
  ];
}

function annotations(decoder, classes) {
  const text = sigrok('-i', ours, '-P', decoder, '-A', classes, '--protocol-decoder-samplenum');
  return [...text.matchAll(/^(\d+)-\d+ \S+ (.+)$/gm)].map(([, sample, says]) => ({
    atUs: (sample * 1e6) / SAMPLE_HZ,
    says,
  }));
}

/** Puts sigrok's annotations together as our records. */
function i2cRecords(notes) {
  const records = [];
  for (const [index, { atUs, says }] of notes.entries()) {
    if (says === 'Start') records.push({ atUs, write: [], read: [] });
    const record = records.at(-1);
    const [kind, value] = says.split(': ');
    const isRefused = notes[index + 1]?.says === 'NACK';
    if (kind === 'Address write')
      Object.assign(record, { address: parseInt(value, 16), isRefused });
    if (kind === 'Data write' && isRefused) record.refusedAt ??= record.write.length;
    if (kind.startsWith('Data')) record[kind.slice(5)].push(parseInt(value, 16));
  }
  return records;
}

test.each([100e3, 370e3])('I²C at %i Hz: times, addresses, bytes and ACKs', async (hz) => {
  const wave = new Waveform({ IDLE: 0, SDA: 1, SCL: 1 });
  for (const [index, bytes] of payloads.entries()) {
    const data = hex(bytes);
    const scripts = [`[74 ${data}]`, `[74 05 [75 ${data}-]`, '[70-]', `[A0 ${data}- 00]`];
    wave.i2c(scripts[index % scripts.length], hz);
  }
  const files = filesOf(wave);
  const expected = i2cRecords(annotations('i2c:scl=D2:sda=D1', 'i2c=addr-data'));
  expect(expected).toHaveLength(payloads.length);
  for (const file of files) {
    const { records } = await readRaw(file);
    expect(
      records.map(({ record: { atUs, address, write, read }, isRefused, refusedAt }) => ({
        atUs,
        address,
        write: [...write],
        read: [...read],
        isRefused,
        refusedAt,
      })),
    ).toEqual(expected);
  }
});

test.each([0, 1, 2, 3].flatMap((mode) => [0, 1].map((active) => [mode, active])))(
  'SPI in mode %i with chip enable active at %i: times and both directions',
  async (mode, active) => {
    const wave = new Waveform({ CE: 1 - active, MOSI: 0, SCL: mode >> 1, MISO: 0 });
    for (const bytes of payloads) {
      const miso = `00 00 ${hex(bytes.toReversed())}`;
      // 03 is not this chip's header, so both directions are kept whole.
      wave.spi(`03 00 ${hex(bytes)}`, { miso, mode, active, hz: 930e3, lagNs: 40 });
    }
    const files = filesOf(wave);
    const polarity = active ? 'active-high' : 'active-low';
    const decoder = `spi:cs=D0:mosi=D1:clk=D2:miso=D3:cpol=${mode >> 1}:cpha=${mode % 2}:cs_polarity=${polarity}`;
    const [sent, received] = ['mosi', 'miso'].map((it) =>
      annotations(decoder, `spi=${it}-transfer`),
    );
    expect(sent).toHaveLength(payloads.length);
    for (const file of files) {
      const { records } = await readRaw(file);
      const notesOf = (key) =>
        records.map(({ record }) => ({ atUs: record.atUs, says: hex(record[key]) }));
      expect(notesOf('write')).toEqual(sent);
      expect(notesOf('read')).toEqual(received);
    }
  },
);
