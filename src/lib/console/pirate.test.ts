import fc from 'fast-check';
import { expect, test } from 'vitest';
import { bytes, SEEDED } from '../../../tests/support/traffic.ts';
import { parseScript, ScriptError } from './pirate.ts';

const i2c = (address, write, readLength = 0) => ({
  kind: 'i2c',
  address,
  write: bytes(write),
  readLength,
});

test.each([
  ['[0x70 0x80 0xC8]', [i2c(0x38, '80 C8')]],
  ['[112,0b10000000,010 "A]" 0x00:3]', [i2c(0x38, '80 0A 41 5D 00 00 00')]],
  [
    '[0x70]D:10[0x71 rr r:2] d:500',
    [i2c(0x38, ''), { kind: 'wait', ms: 10 }, i2c(0x38, '', 4), { kind: 'wait', ms: 0.5 }],
  ],
  ['[0x74 0 4 [0x75 r]', [i2c(0x3a, '00 04', 1)]],
  ['  ', []],
])('%s on I²C', (text, items) => expect(parseScript(text, 'i2c')).toEqual(items));

test('on SPI the brackets are chip select', () => {
  expect(parseScript('[0xA0 0 r:10]', 'spi')).toEqual([
    { kind: 'spi', write: bytes('A0 00'), readLength: 10 },
  ]);
});

test.each([
  ['0x70', 0, 'starts with "["'],
  ['[0x70 0x80', 0, 'not closed'],
  ['[0x70 C8]', 6, 'prefix: 0xC8'],
  ['[0x70 0x100]', 6, 'up to 0xFF'],
  ['[0x70 0x1G]', 6, 'Expected a byte'],
  ['[0x70 0:0]', 6, 'A repeat is'],
  ['[0x70 0:99999999999]', 6, 'up to 4096 bytes'],
  ['[0x70 r]', 6, 'read address first'],
  ['[0x71 r 0]', 8, 'after a read'],
  ['[0x71]', 5, 'followed by "r"'],
  ['[0x70 0 [0x73 r]', 9, 'read address, 0x71'],
  ['[0x70 D:5]', 6, 'between transfers'],
  ['[]', 1, 'address is missing'],
  ['[0x70 "ab]', 6, 'second quote'],
])('%s is wrong at %i: %s', (text, position, message) => {
  expect(() => parseScript(text, 'i2c')).toThrow(
    expect.objectContaining({ position, message: expect.stringContaining(message) }),
  );
});

test('any text parses or fails with a position inside it', () => {
  const anyText = fc.string({ unit: fc.constantFrom(...'[] ,:"rDdx019Fb%') });
  fc.assert(
    fc.property(anyText, fc.constantFrom('i2c', 'spi'), (text, bus) => {
      try {
        parseScript(`[${text}`, bus);
      } catch (error) {
        expect(error).toBeInstanceOf(ScriptError);
        expect(error.position).toBeLessThanOrEqual(text.length);
      }
    }),
    SEEDED,
  );
});
