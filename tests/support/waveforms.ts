/** Draws I²C and SPI as a controller would, and saves it as logic analysers do. */
import { strToU8, zipSync } from 'fflate';

const bytesOf = (text: string) => text.split(' ').map((it) => parseInt(it, 16));
const bitsOf = (byte: number) => [7, 6, 5, 4, 3, 2, 1, 0].map((bit) => (byte >> bit) & 1);

export class Waveform {
  readonly lines: string[];
  readonly times = [0];
  readonly levels = [0];
  nowNs = 0;

  /** The lines in the order of their channels, with their levels at the start. */
  constructor(idle: Record<string, number>) {
    this.lines = Object.keys(idle);
    for (const [line, level] of Object.entries(idle)) this.set(line, level);
    this.wait(20_000);
  }

  wait(ns: number) {
    this.nowNs += ns;
    return this;
  }

  /** A line without a channel is not recorded. */
  set(line: string, level: number) {
    const channel = this.lines.indexOf(line);
    if (channel < 0) return this;
    const next = ((this.levels.at(-1) ?? 0) & ~(1 << channel)) | (level << channel);
    if (this.times.at(-1) === this.nowNs) this.levels.pop();
    else this.times.push(this.nowNs);
    this.levels.push(next);
    return this;
  }

  /** In `script`, `[` is START, `]` is STOP, and a byte with `-` after it is not acknowledged. */
  i2c(script: string, hz = 100_000) {
    const quarter = 1e9 / hz / 4;
    const pulse = (sda: number) =>
      this.set('SDA', sda)
        .wait(quarter)
        .set('SCL', 1)
        .wait(2 * quarter);
    const fall = () => this.set('SCL', 0).wait(quarter);
    for (const word of script.match(/\[|\]|\w\w-?/g) ?? []) {
      if (word === ']')
        pulse(0)
          .set('SDA', 1)
          .wait(8 * quarter);
      else if (word === '[')
        pulse(1)
          .set('SDA', 0)
          .wait(2 * quarter);
      if (word === '[') fall();
      if (word.length < 2) continue;
      for (const bit of [...bitsOf(parseInt(word, 16)), Number(word.endsWith('-'))]) {
        pulse(bit);
        fall();
      }
    }
    return this;
  }

  /** `lagNs` is how long after its clock edge the data changes. */
  spi(
    mosi: string,
    { miso = '', mode = 0, hz = 1_000_000, ce = 'CE', active = 0, lagNs = 0 } = {},
  ) {
    const half = 1e9 / hz / 2;
    const idle = mode >> 1;
    const isLate = mode % 2 === 1;
    const replies = bytesOf(miso).flatMap(bitsOf);
    this.set(ce, active).wait(half);
    for (const [index, bit] of bytesOf(mosi).flatMap(bitsOf).entries()) {
      this.set('SCL', isLate ? 1 - idle : idle).wait(lagNs);
      this.set('MOSI', bit)
        .set('MISO', replies[index] ?? 0)
        .wait(half - lagNs);
      this.set('SCL', isLate ? idle : 1 - idle).wait(half);
    }
    return this.set('SCL', idle)
      .wait(half)
      .set(ce, 1 - active)
      .wait(80 * half);
  }

  /** The number of the sample in which each change is first seen, with the levels then. */
  sampled(hz: number): [sample: number, levels: number][] {
    const changes: [number, number][] = [];
    this.times.forEach((atNs, index) => {
      const sample = Math.ceil((atNs * hz) / 1e9 - 1e-6);
      if (changes.at(-1)?.[0] === sample) changes.pop();
      const levels = this.levels[index] ?? 0;
      if (changes.at(-1)?.[1] !== levels) changes.push([sample, levels]);
    });
    return [...changes, [Math.ceil((this.nowNs * hz) / 1e9) + 1, this.levels.at(-1) ?? 0]];
  }
}

/** Unless `names` is given, the channels are called D0, D1, …, so that only their signals tell. */
interface Saving {
  hz?: number;
  names?: string[];
}

const numbered = ({ lines }: Waveform) => lines.map((_, channel) => `D${channel}`);

export function sessionFiles(
  wave: Waveform,
  {
    hz = 10e6,
    names = numbered(wave),
    chunkBytes = 1 << 22,
  }: Saving & { chunkBytes?: number } = {},
): Record<string, Uint8Array> {
  const changes = wave.sampled(hz);
  const unit = names.length > 8 ? 2 : 1;
  const samples = new (unit === 1 ? Uint8Array : Uint16Array)(changes.at(-1)?.[0] ?? 0);
  changes.forEach(([from, levels], index) => samples.fill(levels, from, changes[index + 1]?.[0]));
  const bytes = new Uint8Array(samples.buffer);
  const metadata = [
    ...['[global]', 'sigrok version=0.5.2', '', '[device 1]', 'capturefile=logic-1'],
    ...[`total probes=${names.length}`, `samplerate=${hz / 1000} kHz`, 'total analog=0'],
    ...names.map((name, channel) => `probe${channel + 1}=${name}`),
    `unitsize=${unit}\n`,
  ];
  const files = { version: strToU8('2'), metadata: strToU8(metadata.join('\n')) };
  const chunks = Array.from({ length: Math.ceil(bytes.length / chunkBytes) }, (_, index) => [
    `logic-1-${index + 1}`,
    bytes.subarray(index * chunkBytes, (index + 1) * chunkBytes),
  ]);
  return { ...files, ...Object.fromEntries(chunks) };
}

export const asSession = (wave: Waveform, saving?: Saving) => zipSync(sessionFiles(wave, saving));

export function asVcd(wave: Waveform, { hz = 10e6, names = numbered(wave) }: Saving = {}) {
  const code = (channel: number) => String.fromCharCode(33 + channel);
  const rows = wave.sampled(hz).map(([sample, levels], index, all) => {
    const changed = index === 0 ? ~0 : levels ^ (all[index - 1]?.[1] ?? 0);
    const values = names.map((_, it) =>
      (changed >> it) & 1 ? ` ${(levels >> it) & 1}${code(it)}` : '',
    );
    return `#${Math.round((sample * 1e8) / hz)}${values.join('')}`;
  });
  const variables = names.map((name, channel) => `$var wire 1 ${code(channel)} ${name} $end`);
  return ['$timescale 10 ns $end', ...variables, '$enddefinitions $end', ...rows, ''].join('\n');
}

export function asCsv(wave: Waveform, { hz = 10e6, names = numbered(wave) }: Saving = {}) {
  const rows = wave
    .sampled(hz)
    .map(([sample, levels]) => [
      (sample / hz).toFixed(9),
      ...names.map((_, it) => (levels >> it) & 1),
    ]);
  return [['Time [s]', ...names], ...rows, []].map((cells) => cells.join(',')).join('\n');
}
