import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { rig } from '../../../tests/support/rig.ts';
import { bytes, SEEDED } from '../../../tests/support/traffic.ts';
import { writeTraceText } from './trace-text.ts';
import { findChip } from '../chips/registry.ts';
import { defaultSetup } from '../planning/defaults.ts';
import { runScript } from './commands.ts';
import { readConsoleInput } from './input.ts';

const chip = findChip('PCA8539');
const read = (text, bus = 'i2c') => readConsoleInput(text, chip, defaultSetup(chip, bus));
const i2c = (write, readLength = 0) => ({
  kind: 'i2c',
  address: 0x3a,
  write: bytes(write),
  readLength,
});

describe('trace lines', () => {
  test.each([
    ['0x3A W 40 24', [i2c('40 24')]],
    ['3a w 0x40, 0x24', [i2c('40 24')]],
    ['812.50 ms\t+0.10 ms\t0x3A W\t40 24\tDisplay_control D=1 (on)', [i2c('40 24')]],
    ['0x3A R 00 04 → 68  # Temperature 25.0 °C', [i2c('00 04', 1)]],
    ['0x3A R -> 00 00', [i2c('', 2)]],
    ['0x3A W', [i2c('')]],
    [
      '1.00 ms 0x3A W 00 02\r\n1.50 ms # A note\n11.20 ms 0x3A W 00 1F\n9000.00 ms 0x3A W 40 24',
      [
        i2c('00 02'),
        { kind: 'wait', ms: 11 },
        i2c('00 1F'),
        { kind: 'wait', ms: 1000 },
        i2c('40 24'),
      ],
    ],
  ])('%j', (text, script) => expect(read(text)).toEqual({ kind: 'script', script }));

  test.each([
    ['0x3A W 40 2G', 10, 'byte in hex'],
    ['0x3A W 40 ABCD', 10, 'byte in hex'],
    ['0x3A W 40 Ox24 55', 10, 'byte in hex'],
    ['0x3A W 40 FFx20 55', 10, 'byte in hex'],
    ['0x3A W 40 A0-A3', 10, 'byte in hex'],
    ['0x3A W 40 12 bytes', 13, 'byte in hex'],
    ['0x3A W 40 24h', 10, 'byte in hex'],
    ['0x3A W 20 55 … (101 bytes)', 13, 'shortened'],
    ['0x3A W 40 24 0x3A W 40 20', 13, 'line of its own'],
    ['0x3A W 40 24\n40 20', 13, 'Expected a trace line'],
    ['0x3A R 00 04', 0, 'A read needs'],
    ['0x3A W 00 04 -> 00', 0, '"R" instead'],
    ['SPI W 20 40 24', 0, 'is for SPI'],
    ['pin RST low', 0, 'cannot drive RST'],
  ])('%j is wrong at %i', (text, position, message) => {
    expect(read(text).error).toMatchObject({ position, message: expect.stringContaining(message) });
  });

  test.each(['i2c', 'spi'])('a start-up copied on %s lights another module', async (bus) => {
    const [first, second] = [await rig('PCA8539', { bus }), await rig('PCA8539', { bus })];
    const sent = await first.sentBy(first.startUp);
    const { script } = read(writeTraceText(first.bench.trace.entries), bus);
    expect(await second.sentBy(() => second.bench.use(runScript(script)))).toEqual(sent);
    expect([second.module.view().driven, second.bench.view.findings]).toEqual([true, []]);
  });
});

describe('suggestions', () => {
  test.each([
    ['[0x74 40 C8]', '[0x74 0x40 0xC8]'],
    ['[3A 40 24]', '[0x74 0x40 0x24]'],
    ['[74h 40h 24h]', '[0x74 0x40 0x24]'],
    ['[116 64 C8]', '[0x74 64 0xC8]'],
    ['0x74, 0x40, 0x24', '[0x74 0x40 0x24]'],
    ['40 24', '[0x74 0x40 0x24]'],
    ['{0x74 0x40 0x24', '[0x74 0x40 0x24]'],
    ['[0x3A r:2]', '[0x75 r:2]'],
    ['[0x74 0 4 r]', '[0x74 0 4 [0x75 r]'],
    ['[0x3A 0 4 [0x3A r] D:10', '[0x74 0 4 [0x75 r] D:10'],
    ['[0x3A W 40 24]', '0x3A W 40 24'],
    ['pin RST low\n0x3A W 40 24', '0x3A W 40 24'],
    ['hello', undefined],
  ])('%j is a mistake for %j', (text, suggestion) => {
    expect([read(text).kind, read(text).suggestion]).toEqual(['mistake', suggestion]);
  });

  test.each([
    ['[0x3A 0x40 0x24]', 'i2c', '[0x74 0x40 0x24]', '0x74 to write and 0x75 to read'],
    ['[0x74 40 24]', 'i2c', '[0x74 0x40 0x24]', '40 is 0x28, 24 is 0x18'],
    ['[74 40 24]', 'i2c', '[0x74 0x40 0x24]', '74 is 0x4A'],
    ['[0x74 0x20 55:20]', 'i2c', '[0x74 0x20 0x55:20]', '55 is 0x37'],
    ['0x74 W 40 24', 'i2c', '0x3A W 40 24', '7-bit address, which is 0x3A'],
    ['[20 40 24]', 'spi', '[0x20 0x40 0x24]', '20 is 0x14'],
  ])('%s on %s has to be confirmed', (text, bus, suggestion, message) => {
    expect(read(text, bus).doubt).toEqual({
      suggestion,
      message: expect.stringContaining(message),
      needsConfirming: true,
    });
  });

  test('decimal bytes that are no command in hex are only pointed out', () => {
    expect(read('[0x74 64 36]')).toMatchObject({
      script: [i2c('40 24')],
      doubt: { needsConfirming: false },
    });
  });

  test.each([
    ['[116 64 36]', 'i2c'],
    ['[0x74 96 133]', 'i2c'],
    ['[0x74 00 04 [0x75 r:10] D:10', 'i2c'],
    ['[0x74 0x20 "40 # 24"]', 'i2c'],
    ['[0x70] [0xA1 r]', 'i2c'],
    ['D:10', 'i2c'],
    ['[32 64 36]', 'spi'],
  ])('%s on %s leaves no doubt', (text, bus) => {
    expect(read(text, bus)).toEqual({ kind: 'script', script: expect.any(Array) });
  });

  test('any text is read, a doubt has a reason, and a suggestion is valid', () => {
    const words = '[ ] 0x3A 0x74 0x75 3A 74 40 C8 24h 116 7 r W R -> D:5 # \n SPI'.split(' ');
    const anyText = fc.array(fc.constantFrom(...words), { maxLength: 7 }).map((it) => it.join(' '));
    fc.assert(
      fc.property(anyText, fc.constantFrom('i2c', 'spi'), fc.boolean(), (inner, bus, brackets) => {
        const { suggestion, doubt } = read(brackets ? `[${inner}]` : inner, bus);
        expect(doubt?.message).not.toBe('');
        const better = suggestion ?? doubt?.suggestion;
        if (better) expect(read(better, bus).kind).toBe('script');
      }),
      { ...SEEDED, numRuns: 3000 },
    );
  });
});

test.each(['help', ' HELP ', '?'])('%j asks for help', (text) => {
  expect(read(text)).toEqual({ kind: 'help' });
});
