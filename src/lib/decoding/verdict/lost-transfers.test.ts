/** The verdict on traffic that never reaches the chip: held by a pin, failed, or with a wrong header. */
import { describe, expect, test } from 'vitest';
import { findChip } from '../../chips/registry.ts';
import { parseTrace } from '../../files/traces/reader.ts';
import { replay } from '../replay.ts';

const RST_LOW = { pin: 'reset', high: false };
const RST_HIGH = { pin: 'reset', high: true };
const PD_HIGH = { pin: 'powerDown', high: true };
const PD_LOW = { pin: 'powerDown', high: false };

const i2c = (write, address = 0x3a) => ({ bus: 'i2c', address, write });
const spi = (write) => ({ bus: 'spi', write });
const failed = (transfer) => ({ error: 'No ACK.', attempted: [transfer] });

const INITIALIZE = [i2c('00 01'), i2c('00 02')];
const VLCD = i2c('60 81 A8 95');
const PUMP_ON = i2c('60 85');
const PICTURE = i2c('80 11 80 80 20 1F 1F');
const DISPLAY_ON = i2c('40 24');
const START_UP = [...INITIALIZE, VLCD, PUMP_ON, PICTURE, DISPLAY_ON];

function decode(lines, id = 'PCA8539') {
  const text = lines.map((it) => JSON.stringify(it)).join('\n');
  return replay(findChip(id), parseTrace(text));
}

function outcome(lines, id) {
  const { kind, rule, line } = decode(lines, id).verdict;
  return [kind, rule, line];
}

describe('RST and PD (PCA8539 §8.2.2 and §8.2.3)', () => {
  test.each([
    ['RST is never released', [RST_LOW, ...START_UP], 'Drive RST high'],
    ['PD is left high', [PD_HIGH, ...START_UP], 'Drive PD low'],
    ['RST is released too late', [RST_LOW, ...START_UP, RST_HIGH, PICTURE], 'Drive RST high'],
    ['a held chip is only probed', [RST_LOW, i2c('')], 'Drive RST high'],
  ])('the glass is blank if %s', (_, lines, advice) => {
    expect(outcome(lines)).toEqual(['blank', 'chip-held', 2]);
    expect(decode(lines).verdict.message).toContain(advice);
  });

  test('both pins are named if both hold the chip', () => {
    expect(decode([RST_LOW, PD_HIGH, ...START_UP]).verdict.message).toContain(
      'Drive RST high and PD low',
    );
  });

  test('the RESET pin of a PCA8536 holds it too (§8.2.2)', () => {
    const lines = [RST_LOW, ...['00 16', '80 80 20 FF FF', '00 51'].map((it) => i2c(it, 0x38))];
    expect(outcome(lines, 'PCA8536')).toEqual(['blank', 'chip-held', 2]);
  });

  test('a start-up that is ignored in part names the pin, and not the missing command', () => {
    const lines = [RST_LOW, ...INITIALIZE, VLCD, PUMP_ON, RST_HIGH, PICTURE, DISPLAY_ON];
    expect(outcome(lines)).toEqual(['blank', 'chip-held', 2]);
  });

  test('a missed Initialize alone leaves the outcome open (§8.2.1)', () => {
    const lines = [RST_LOW, ...INITIALIZE, RST_HIGH, ...START_UP.slice(2)];
    expect(outcome(lines)).toEqual(['unsure', 'chip-held', 2]);
  });

  test('a second start-up without leaving power-down is ignored', () => {
    expect(outcome([...START_UP, PD_HIGH, ...START_UP])).toEqual(['blank', 'chip-held', 8]);
  });

  test.each([
    ['a start-up that is sent again', [PD_HIGH, ...START_UP, PD_LOW, ...START_UP]],
    ['a probe during the reset', [RST_LOW, i2c(''), RST_HIGH, ...START_UP]],
    ['a probe after the power-down', [...START_UP, i2c('40 20'), PD_HIGH, i2c('')]],
  ])('%s is only a note', (_, lines) => {
    const { verdict, findings } = decode(lines);
    expect(verdict.kind).toBe('lit');
    expect(findings.map(({ rule }) => rule)).toContain('chip-held');
  });

  test('a probe during the reset is not blamed for a command that is never sent', () => {
    const lines = [RST_LOW, i2c(''), RST_HIGH, ...START_UP.slice(0, -1)];
    expect(outcome(lines)).toEqual(['blank', 'display-never-on', undefined]);
  });

  test('a capture that shows the reset pulse has not begun too late', () => {
    expect(outcome([RST_LOW, RST_HIGH, PICTURE])).toEqual(['blank', 'display-never-on', undefined]);
  });

  test('a capture that only ends with PD high may have begun too late', () => {
    expect(decode([PICTURE, PD_HIGH]).verdict.message).toContain('begun too late');
  });

  test('a pulse that switches a lit display off is named', () => {
    const lines = [...START_UP, RST_LOW, RST_HIGH, PICTURE];
    expect(outcome(lines)).toEqual(['blank', 'display-switched-off', 7]);
    expect(decode(lines).verdict.message).toContain('RST');
  });
});

describe('failed transfers', () => {
  test.each([
    ['every transfer', START_UP.map(failed), 1],
    ['a lone probe', [failed(i2c(''))], 1],
    ['display on', START_UP.with(5, failed(DISPLAY_ON)), 6],
    ['pump on', START_UP.with(3, failed(PUMP_ON)), 4],
    ['the picture', START_UP.with(4, failed(PICTURE)), 5],
  ])('the failure of %s leaves the outcome open', (_, lines, line) => {
    expect(outcome(lines)).toEqual(['unsure', 'bus-error', line]);
  });

  test('a failure that is sent again is only a note', () => {
    expect(decode([...START_UP.with(5, failed(DISPLAY_ON)), DISPLAY_ON]).verdict.kind).toBe('lit');
  });

  test("another device's failure explains nothing", () => {
    expect(outcome([failed(i2c('40 24', 0x50))])).toEqual(['unsure', 'no-traffic', undefined]);
  });
});

describe('the SPI subaddress', () => {
  test('a start-up without it is ignored, and has not begun too late', () => {
    const lines = START_UP.map(({ write }) => spi(write));
    expect(outcome(lines)).toEqual(['blank', 'spi-subaddress', 1]);
  });

  test("another device's frame does not hide that a capture began late", () => {
    const { verdict } = decode([spi('9F 00'), spi(`20 ${PICTURE.write}`)]);
    expect(verdict.message).toContain('begun too late');
  });
});

test('a cause is kept behind hundreds of other findings', () => {
  const strays = [0x00, 0x40, 0x60].flatMap((control) =>
    Array.from({ length: 256 }, (_, byte) => Buffer.from([control, byte]).toString('hex')),
  );
  const lines = [...strays.map((it) => i2c(it)), RST_LOW, ...START_UP];
  expect(decode(lines).findings.map(({ rule }) => rule)).toContain('chip-held');
});
