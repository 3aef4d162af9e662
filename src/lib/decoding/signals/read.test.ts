import fc from 'fast-check';
import { strToU8, zipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { readRaw, spelled } from '../../../../tests/support/raw-captures.ts';
import {
  asCsv,
  asSession,
  asVcd,
  sessionFiles,
  Waveform,
} from '../../../../tests/support/waveforms.ts';

const SCRIPT = '[74 60 A8 96] [74 00 05 [75 12 34-] [70-] [74 20 01- 02-]';
const TRANSFERS = ['3A: 60 A8 96', '3A: 00 05 < 12 34', '38:', '3A: 20 01 02'];
const i2c = () => new Waveform({ SCL: 1, SDA: 1 }).i2c(SCRIPT);
const spi = (idle = { MISO: 0, CE: 1, SCL: 0, MOSI: 0 }) =>
  new Waveform(idle).spi('20 60 A8 96').spi('A0 00 00 00', { miso: '00 00 5A C3' });

describe.each([
  ['sigrok session', asSession],
  ['VCD', asVcd],
  ['Saleae raw export', asCsv],
])('%s', (format, save) => {
  test('gives I²C transfers with their times and ACKs', async () => {
    const capture = await readRaw(save(i2c()));
    expect(capture).toMatchObject({ format, warnings: [], findings: [], channels: ['D0', 'D1'] });
    expect(capture.guesses).toEqual({ bus: 'i2c', scl: 'D0', sda: 'D1' });
    expect(spelled(capture)).toEqual(TRANSFERS);
    expect(capture.records).toMatchObject([
      { record: { atUs: 27.5 }, hasAcks: true, isRefused: false, refusedAt: undefined },
      { isRefused: false, refusedAt: undefined },
      { isRefused: true },
      { isRefused: false, refusedAt: 1 },
    ]);
  });

  test('gives SPI transfers, and tells the four lines apart', async () => {
    const capture = await readRaw(save(spi()));
    expect(spelled(capture)).toEqual(['20 60 A8 96', 'A0 00 < 5A C3']);
    expect(capture.guesses).toMatchObject({ miso: 'D0', ce: 'D1', scl: 'D2', mosi: 'D3' });
    expect(capture).toMatchObject({ warnings: [], findings: [] });
  });
});

describe('finding the bus', () => {
  const bytes = fc.array(fc.integer({ min: 0, max: 255 }), { minLength: 1, maxLength: 12 });
  const transfers = fc.array(
    bytes.map((it) => it.map((byte) => byte.toString(16).padStart(2, '0').toUpperCase()).join(' ')),
    { minLength: 1, maxLength: 5 },
  );
  const inAnyOrder = (idle) =>
    fc
      .shuffledSubarray(Object.entries(idle), { minLength: Object.keys(idle).length })
      .map(Object.fromEntries);

  test('any I²C traffic, on any channels', () =>
    fc.assert(
      fc.asyncProperty(
        transfers,
        inAnyOrder({ SCL: 1, SDA: 1, A: 0, B: 1 }),
        async (sent, idle) => {
          const wave = new Waveform(idle).i2c(sent.map((it) => `[74 ${it}]`).join(''), 400_000);
          const capture = await readRaw(asVcd(wave));
          expect(spelled(capture)).toEqual(sent.map((it) => `3A: ${it}`));
          expect(capture.findings).toEqual([]);
        },
      ),
      { seed: 1, numRuns: 100 },
    ));

  test('any SPI traffic, on any channels, in any mode and polarity', () =>
    fc.assert(
      fc.asyncProperty(
        transfers,
        inAnyOrder({ SCL: 0, MOSI: 0, CE: 0, A: 0, B: 1 }),
        fc.record({ mode: fc.nat(3), active: fc.nat(1), lagNs: fc.constantFrom(0, 100) }),
        async (sent, order, style) => {
          const wave = new Waveform({ ...order, SCL: style.mode >> 1, CE: 1 - style.active });
          for (const it of sent) wave.spi(`20 ${it}`, style);
          const capture = await readRaw(asVcd(wave));
          expect(spelled(capture)).toEqual(sent.map((it) => `20 ${it}`));
          expect(capture.findings.map(({ rule }) => rule)).toEqual([
            ...(style.active ? ['chip-enable-polarity'] : []),
            ...([1, 2].includes(style.mode) ? ['spi-mode'] : []),
          ]);
        },
      ),
      { seed: 1, numRuns: 200 },
    ));

  test('signals outweigh names', async () => {
    const { guesses } = await readRaw(asCsv(i2c(), { names: ['SDA', 'SCL'] }));
    expect(guesses).toMatchObject({ scl: 'SDA', sda: 'SCL' });
  });

  test('a free-running clock does not hide a bus that starts late', async () => {
    const wave = new Waveform({ OSC: 0, SDA: 1, SCL: 1 });
    for (let edge = 0; edge < 30_000; edge++) wave.wait(500).set('OSC', edge % 2);
    expect(spelled(await readRaw(asSession(wave.i2c(SCRIPT))))).toEqual(TRANSFERS);
  });

  test.each([asSession, asVcd])(
    'traffic beyond the surveyed edges is decoded too',
    async (save) => {
      const wave = new Waveform({ SDA: 1, SCL: 1 }).i2c(SCRIPT.repeat(80), 400e3);
      expect(spelled(await readRaw(save(wave)))).toEqual(Array(80).fill(TRANSFERS).flat());
    },
  );

  test("of two chip enables, the chip's is taken", async () => {
    const wave = new Waveform({ SDA: 1, SCL: 1, CE: 1, FLASH: 1, MOSI: 0 });
    for (const address of ['00', '10', '20']) wave.spi(`03 ${address}`, { ce: 'FLASH', mode: 3 });
    const capture = await readRaw(asSession(wave.spi('20 60 A8 96', { mode: 3 })));
    expect(spelled(capture)).toEqual(['20 60 A8 96']);
    expect(capture.findings).toEqual([]);
    expect(spelled(await readRaw(asSession(wave), { ce: '3' }))).toEqual([
      '03 00',
      '03 10',
      '03 20',
    ]);
  });

  test('SPI without chip enable is cut at pauses, and says so', async () => {
    const capture = await readRaw(asSession(spi({ MOSI: 0, SCL: 0 })));
    expect(spelled(capture)).toEqual(['20 60 A8 96', 'A0 00']);
    expect(capture.guesses).toMatchObject({ ce: 'none', gap: 3 });
    expect(capture.warnings).toEqual([expect.stringContaining('separated at pauses')]);
  });

  test.each([
    [{ scl: 'D9' }, 'There is no channel "D9" for SCL. The capture has D0, D1.'],
    [{ scl: 'd0', sda: '0' }, 'Channel "D0" is chosen for two lines.'],
  ])('a choice of %o is refused', (overrules, message) =>
    expect(readRaw(asVcd(i2c()), overrules)).rejects.toThrow(message),
  );
});

describe('imperfect signals', () => {
  test('a spike that the chip filters out is no clock pulse', async () => {
    const wave = new Waveform({ SCL: 1, SDA: 1 }).i2c('[74');
    wave.set('SCL', 1).wait(20).set('SCL', 0).wait(1000).i2c('60 A8]');
    expect(spelled(await readRaw(asSession(wave, { hz: 100e6 })))).toEqual(['3A: 60 A8']);
  });

  test('a longer one is, and is reported', async () => {
    const wave = i2c().i2c('[74').set('SCL', 1).wait(500).set('SCL', 0).wait(1000).i2c('60 A8]');
    const { warnings } = await readRaw(asSession(wave));
    expect(warnings).toEqual([expect.stringMatching(/^1 of 6 transfers are not made of whole/)]);
  });

  test('I²C that is cut off at both ends', async () => {
    const wave = new Waveform({ SCL: 0, SDA: 1 }).i2c('A8 96] [74 60] [74 20 01');
    const capture = await readRaw(asSession(wave));
    expect(spelled(capture)).toEqual(['3A: 60', '3A: 20 01']);
    expect(capture.warnings.join()).toMatch(/starts within a transfer.*ends within a transfer/);
  });

  test('SPI that starts within a byte leaves that transfer out', async () => {
    const wave = new Waveform({ SCL: 0, MOSI: 0, CE: 0 });
    wave.set('SCL', 1).wait(500).set('SCL', 0).spi('A8 96').spi('20 60 A8');
    const capture = await readRaw(asSession(wave));
    expect(spelled(capture)).toEqual(['20 60 A8']);
    expect(capture.warnings.join()).toMatch(/starts within a transfer/);
  });
});

describe('sigrok sessions', () => {
  test('16 channels, in chunks that split samples and are stored out of order', async () => {
    const unused = Object.fromEntries([...'abcdefghijklmn'].map((line) => [line, 1]));
    const wave = new Waveform({ SDA: 1, ...unused, SCL: 1 }).i2c(SCRIPT);
    const files = Object.entries(sessionFiles(wave, { chunkBytes: 1001 })).reverse();
    const capture = await readRaw(zipSync(Object.fromEntries(files)));
    expect(spelled(capture)).toEqual(TRANSFERS);
    expect(capture.guesses).toMatchObject({ scl: 'D15', sda: 'D0' });
  });

  /** Rewrites a field of the last entry in the archive's directory, which is the samples'. */
  function patched(offset, value) {
    const archive = Buffer.from(asSession(i2c()));
    archive.writeUInt32LE(value, archive.lastIndexOf('PK\x01\x02') + offset);
    return archive;
  }
  const without = (name) => {
    const files = Object.entries(sessionFiles(i2c(), { chunkBytes: 5000 }));
    return zipSync(Object.fromEntries(files.filter(([it]) => it !== name)));
  };

  test.each([
    ['unpacks to over 1000 MB', patched(24, 1_000_000_001)],
    ['unpacks to more than it declares', patched(24, 100)],
    ['a checksum is wrong', patched(16, 0)],
    ['its end is missing', asSession(i2c()).subarray(0, 200)],
    ['lacks part 2 of its samples', without('logic-1-2')],
    ['not a sigrok session', without('metadata')],
    ['A Saleae session (.sal) cannot be read', zipSync({ 'meta.json': strToU8('{}') })],
  ])('refusal: %s', (message, archive) => expect(readRaw(archive)).rejects.toThrow(message));
});

describe('text formats', () => {
  test("a simulator's VCD, with vectors, aliases, z and a word on each line", async () => {
    const vcd = asVcd(i2c())
      .replace('$enddefinitions', '$var reg 8 # data [7:0] $end $var wire 1 ! clk $end $&')
      .replace('#0', '#0 $dumpvars bxxxx0001 # x! $end $comment 0! $end')
      .replaceAll(' 1"', ' z"')
      .replaceAll(' 0!', ' b0 !')
      .replaceAll(' ', '\r\n');
    const capture = await readRaw(vcd);
    expect(spelled(capture)).toEqual(TRANSFERS);
    expect(capture.channels).toEqual(['D0', 'D1']);
  });

  test('a VCD whose first levels come before any time keeps its first edge', async () => {
    const vcd = asVcd(i2c()).replace(/#0 (.*)/, '$dumpvars $1 $end');
    expect(spelled(await readRaw(vcd))).toEqual(TRANSFERS);
  });

  test.each([
    ['semicolons and decimal commas', (csv) => csv.replaceAll(',', ';').replaceAll('.', ',')],
    ["Logic 1's spaces", (csv) => csv.replace('Time [s]', 'Time[s]').replaceAll(',', ', ')],
    ['quotes', (csv) => csv.replace(/[^,\n]+/g, '"$&"')],
    ['UTF-16', (csv) => Buffer.from(`\ufeff${csv}`, 'utf16le')],
    ['times of day', (csv) => csv.replace(/^0(\.\d+)/gm, '2024-05-06T07:08:09$1+02:00')],
  ])('a CSV with %s', async (_, respell) => {
    const capture = await readRaw(respell(asCsv(i2c())));
    expect(spelled(capture)).toEqual(TRANSFERS);
    expect(capture.records[0].record.atUs).toBe(27.5);
  });

  test.each([
    ['Line 7: the time goes backwards', asVcd(i2c()).replace('#3250', '#5')],
    ['Line 6: no variable has the code "?"', asVcd(i2c()).replace('0"', '0?')],
    ['has no "$timescale"', asVcd(i2c()).replace('10 ns', '')],
    ['Line 3: a level is neither 0 nor 1', asCsv(i2c()).replace(',1,0', ',1,3.3')],
    ['Line 3: the row has 2 cells', asCsv(i2c()).replace(',1,0', ',1')],
    ['A spreadsheet may have rounded it', asCsv(i2c()).replace(/(\.\d{3})\d+/g, '$1')],
  ])('refusal: %s', (message, text) => expect(readRaw(text)).rejects.toThrow(message));

  test.each([asVcd, asCsv])('a file that is cut off is read as far as it goes', async (save) => {
    const capture = await readRaw(save(i2c()).slice(0, -4));
    expect(spelled(capture)).toEqual(TRANSFERS);
    expect(capture.warnings).toEqual([expect.stringMatching(/^Line \d+: /)]);
  });
});
