import { describe, expect, test } from 'vitest';
import { asCsv, asSession, asVcd, Waveform } from '../../../tests/support/waveforms.ts';
import { hex } from '../bus/hex.ts';
import * as library from '../index.ts';

test('the surface changes only on purpose', () => {
  expect(Object.keys(library).sort().join(' ')).toBe(
    'ADAPTER_IDS BusError CHIP_IDS FileError Refusal connect decode encode exportProfile readProfile virtualDevice',
  );
});

test('8.02 V is encoded as A8 96, and decoded again (PCA8539 Table 24)', () => {
  expect(hex(library.encode('pca8539', { VLCD: 134 }))).toBe('60 A8 96');
  expect(library.decode('PCA8539', '[0x74 0x60 0xA8 0x96]').fields.VLCD).toBe(134);
  expect(() => library.encode('PCA8539', { V: 1 })).toThrow(library.Refusal);
});

test('a capture that ends by switching the display off leaves the glass blank', () => {
  const { verdict } = library.decode('PCA8539', '[0x74 0x00 0x01] [0x74 0x40 0x20]');
  expect(verdict).toEqual({ kind: 'blank', message: expect.any(String) });
});

test('a connection needs a limit', () => {
  expect(() => library.virtualDevice({ adapter: 'ft232h', chip: 'PCA8539' })).toThrow(
    'Give maxVlcdVolts: the highest V_LCD',
  );
});

describe('decode takes the bytes of a file', () => {
  const TEXT = '[0x74 0x60 0xA8 0x96]';
  const waveform = () => new Waveform({ SCL: 1, SDA: 1 }).i2c('[74 60 A8 96]');

  test.each([
    ['UTF-8', Buffer.from(TEXT)],
    ['UTF-16', Buffer.from(`\ufeff${TEXT}`, 'utf16le')],
    ['a sigrok session', Buffer.from(asSession(waveform()))],
    ['VCD', Buffer.from(asVcd(waveform()))],
    ['a Saleae raw export', Buffer.from(asCsv(waveform()))],
  ])('%s', (_, file) => {
    const insideLarger = Buffer.concat([Buffer.alloc(3), file, Buffer.alloc(3)]).subarray(3, -3);
    for (const content of [Uint8Array.from(file), Uint8Array.from(file).buffer, insideLarger])
      expect(library.decode('PCA8539', content).fields.VLCD).toBe(134);
  });

  test('bytes that are no capture are a FileError', () => {
    expect(() => library.decode('PCA8539', new Uint8Array(16))).toThrow(library.FileError);
    expect(() => library.decode('PCA8539', new ArrayBuffer(0))).toThrow(library.FileError);
  });
});

describe("decode's options", () => {
  // Initialize, 8.02 V with the pump at twice VDD2 (PCA8539 Tables 23 and 24), and pump on.
  const PUMPING = '[0x74 0x00 0x01] [0x74 0x60 0xA8 0x96] [0x74 0x60 0x84]';
  const rulesWith = (options) =>
    library.decode('PCA8539', PUMPING, options).findings.map(({ rule }) => rule);

  test.each([
    [{ supply: 'external' }, 'pump-with-external-vlcd'],
    [{ maxVlcdVolts: 7 }, 'vlcd-limit'],
    [{ vddVolts: 3.3 }, 'pump-factor'],
    [{ vddVolts: 5, vdd2Volts: 3.3 }, 'pump-factor'],
    [{ address: 0x3b }, 'no-traffic'],
  ])('%o reveals %s', (options, rule) => {
    expect(rulesWith({})).not.toContain(rule);
    expect(rulesWith(options)).toContain(rule);
  });

  test('subaddress, cascade and start replace the guesses', () => {
    const kindOf = (text, options) => library.decode('PCF85176', text, options).verdict.kind;
    const atFive = '[0x70 0xE5 0x00 0xF0] [0x70 0x48]';
    expect([kindOf(atFive), kindOf(atFive, { subaddress: 0 })]).toEqual(['lit', 'blank']);
    const long = `[0x70 0xE0 0x00${' 0x11'.repeat(30)}] [0x70 0x48]`;
    expect([kindOf(long), kindOf(long, { cascade: 2 })]).toEqual(['wrong', 'lit']);
    const data = '[0x70 0xE0 0x00 0x12]';
    expect([kindOf(data), kindOf(data, { start: 'power-on' })]).toEqual(['unsure', 'blank']);
  });

  test("an option overrides a trace's header, and one that is undefined does not", () => {
    const trace = [
      { format: 'cogbench-trace', version: 1, chip: 'PCA8539', setup: { address: 0x3b } },
      { bus: 'i2c', address: 0x3a, write: '60 A8 96' },
    ]
      .map((line) => JSON.stringify(line))
      .join('\n');
    expect(library.decode('PCA8539', trace, { address: undefined }).fields.VLCD).toBeUndefined();
    expect(library.decode('PCA8539', trace, { address: 0x3a }).fields.VLCD).toBe(134);
  });

  test.each([
    [{ address: 0x74 }, "The PCA8539's address is"],
    [{ cascade: 2 }, 'cannot be cascaded'],
    [{ subaddress: 1 }, 'subaddress goes from 0 to 0'],
  ])('%o is refused', (options, message) => {
    expect(() => rulesWith(options)).toThrow(library.Refusal);
    expect(() => rulesWith(options)).toThrow(message);
  });

  test('a limit that protects nothing gets a warning', () => {
    expect(library.decode('PCA8539', PUMPING).warnings).toEqual([]);
    expect(library.decode('PCA8539', PUMPING, { maxVlcdVolts: 90 }).warnings).toEqual([
      expect.stringContaining('does not protect the glass'),
    ]);
  });
});
