import { describe, expect, test } from 'vitest';
import { readRaw, spelled } from '../../../../tests/support/raw-captures.ts';
import { asCsv, asSession, asVcd, Waveform } from '../../../../tests/support/waveforms.ts';

const SCRIPT = '[74 60 A8 96] [74 00 05 55] [74 20 01 02]';
const i2c = (hz?: number) => new Waveform({ SCL: 1, SDA: 1 }).i2c(SCRIPT, hz);
const spi = (style = {}, idle = {}) =>
  new Waveform({ SCL: 0, MOSI: 0, CE: 1, ...idle })
    .spi('20 60 A8 96', style)
    .spi('20 00 55', style);
const named = (wave) => asSession(wave, { names: wave.lines });

const findingsOf = async (file) =>
  (await readRaw(file)).findings.map(({ rule, message }) => `${rule}: ${message}`);
const expectOnly = async (file, start: string) =>
  expect((await findingsOf(file)).map((it) => it.slice(0, start.length))).toEqual([start]);

describe('clock-too-fast', () => {
  test('the PCA8539 takes 400 kHz on I²C and 3 MHz on SPI', async () => {
    expect(await findingsOf(asSession(i2c(400e3), { hz: 2e6 }))).toEqual([]);
    expect(await findingsOf(asCsv(spi({ hz: 3e6 }), { hz: 16e6 }))).toEqual([]);
    await expectOnly(
      asSession(i2c(1e6)),
      'clock-too-fast: The I²C clock runs at 1 MHz, but the PCA8539 allows at most 400 kHz.',
    );
    await expectOnly(
      asCsv(spi({ hz: 4e6 }), { hz: 24e6 }),
      'clock-too-fast: The SPI clock runs at 4 MHz, but the PCA8539 allows at most 3 MHz.',
    );
  });

  test('another device may be driven faster', async () =>
    expect(await findingsOf(asSession(i2c().i2c('[A0 00 11 22 33]', 1e6)))).toEqual([]));
});

describe('spi-mode', () => {
  test('mode 1 is named, and decoded as it was meant or as the chip sees it', async () => {
    const file = asSession(spi({ mode: 1, lagNs: 100 }));
    await expectOnly(file, "spi-mode: MOSI changes at the clock's rising edge");
    expect(spelled(await readRaw(file))[0]).toBe('20 60 A8 96');
    expect(spelled(await readRaw(file, { spiEdge: 'rising' }))[0]).toBe('10 30 54 4B');
  });

  test('data that is set just before the rising edge is mode 0', async () =>
    expect(await findingsOf(asSession(spi({ hz: 970e3, lagNs: 490 })))).toEqual([]));
});

describe('chip-enable-polarity', () => {
  test('active high', () =>
    expectOnly(
      asSession(spi({ active: 1 }, { CE: 0 })),
      'chip-enable-polarity: CE ("D2") is high during 56 of 56 clock pulses',
    ));

  test('never low', () =>
    expectOnly(named(spi({ ce: 'unrecorded' })), 'chip-enable-polarity: CE is high during 56'));
});

describe('line-stuck-low', () => {
  const pulses = (wave, line) => {
    for (let edge = 0; edge < 40; edge++) wave.wait(5000).set(line, edge % 2);
    return wave;
  };

  test.each([
    ['SCL and SDA are low throughout', named(new Waveform({ SCL: 0, SDA: 0 }))],
    ['SDA is low throughout', named(pulses(new Waveform({ SCL: 1, SDA: 0 }), 'SCL'))],
    ['SCL is low throughout', named(pulses(new Waveform({ SCL: 0, SDA: 1 }), 'SDA'))],
    ['"D2" is low throughout', asCsv(new Waveform({ A: 1, SCL: 1, SDA: 0 }))],
    ['SDA is low from 1.', named(i2c().i2c('[74').set('SDA', 0).set('SCL', 1).wait(5e6))],
    ['SCL is low from 1.', named(i2c().i2c('[74').set('SDA', 1).wait(5e6))],
    ['SCL stays low while', named(pulses(new Waveform({ SCL: 0, MOSI: 0, CE: 1 }), 'CE'))],
    ['MOSI stays low through all 2', named(new Waveform({ SCL: 0, MOSI: 0, CE: 1 }).spi('00 00'))],
    ['CE stays low between the 2 bursts', named(spi({ ce: 'unrecorded' }, { CE: 0 }))],
  ])('%s', (message, file) => expectOnly(file, `line-stuck-low: ${message}`));

  test.each([
    ['a stretched clock', i2c().i2c('[74').wait(5e6).i2c('60]')],
    ['a capture that ends in a transfer', i2c().i2c('[74 60').wait(50e3)],
    ['a board that is switched off', i2c().set('SDA', 0).wait(1000).set('SCL', 0).wait(5e6)],
  ])('%s is not stuck', async (_, wave) => expect(await findingsOf(named(wave))).toEqual([]));
});

describe('sample-rate-low', () => {
  test('four samples in a period are enough, and two and a half are not', async () => {
    expect(await findingsOf(asSession(i2c(), { hz: 400e3 }))).toEqual([]);
    await expectOnly(
      asSession(i2c(400e3), { hz: 1e6 }),
      'sample-rate-low: Sampled at 1 MHz, the clock has only 2.5 samples in a period',
    );
  });

  test.each([asSession, asVcd, asCsv])('too low for any byte to be read', async (save) => {
    for (const hz of [250e3, 500e3]) {
      await expectOnly(save(i2c(400e3), { hz }), 'sample-rate-low: ');
      await expectOnly(save(spi({ hz: 390e3 }), { hz }), 'sample-rate-low: ');
    }
  });

  test("a simulator's clock may change at every step", async () =>
    expect(await findingsOf(asVcd(spi(), { hz: 2e6 }))).toEqual([]));
});
