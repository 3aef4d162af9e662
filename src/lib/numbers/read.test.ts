import fc from 'fast-check';
import { expect, test } from 'vitest';
import { SEEDED } from '../../../tests/support/traffic.ts';
import { CELSIUS, HERTZ, INTEGER, PERCENT, VOLTS } from './quantities.ts';
import { readNumber } from './read.ts';

const QUANTITIES = { VOLTS, HERTZ, INTEGER, PERCENT, CELSIUS };

test.each([
  ['VOLTS', 8.5, ['8.5', '8,5', ' 8,5 V ', '8.5v', '8,5\u00a0V', '8500 mV', '8 500 mV', '8V5']],
  ['VOLTS', 8.5, ['8,500', '8.500 V', '+8.5', '08,50', '85e-1', '8500,0mv']],
  ['VOLTS', 8, ['8', '8.', '8,']],
  ['VOLTS', 0.5, ['.5', ',5', '0,500']],
  ['HERTZ', 64_000, ['64000', '64 kHz', '64k', '64 000 Hz', "64'000", '0,064 MHz', '64e3']],
  ['HERTZ', 32_768, ['32,768 kHz', '32.768kHz', '0x8000', '32\u202f768']],
  ['HERTZ', 8200, ['8,2 kHz', '8k2']],
  ['HERTZ', 1_152_000, ['1,152,000', '1.152.000 Hz', '1.152.000,0']],
  ['INTEGER', 133, ['133', '0x85', '0X85', '85h', '85 H', '0b10000101', '0b1000 0101', '0133']],
  ['INTEGER', 0xb1, ['0b1h', 'B1h']],
  ['PERCENT', 2.5, ['2,5', '2.5 %', '2,5%']],
  ['CELSIUS', -20, ['-20', '−20 °C', '– 20℃', '-20,0']],
])('as %s, %d can be typed as %j', (name, value, texts) => {
  for (const text of texts) expect(readNumber(text, QUANTITIES[name]), text).toEqual({ value });
});

test.each([
  ['VOLTS', ['', ',', '8 5', '8, 5', '8,5,1', '8.5.1', '8 500', '8,5 A', '8,5 kHz', '8-9', '-8']],
  ['VOLTS', ['0x8', '8h', 'Infinity', 'NaN', '8²', '8500 m', 'V', '8V5V']],
  ['HERTZ', ['9600h', '9600,5', '64 00', '64 V', '1,152.000,0']],
  ['INTEGER', ['3A', '2,5', '0x', '0b2', '0x3G', '-1', '1 2', '0x3A 0x3B', '9'.repeat(20)]],
])('as %s, none of %j is a number', (name, texts) => {
  for (const text of texts) {
    expect(readNumber(text, QUANTITIES[name]).problem, text).toMatch(/^Expected /);
  }
});

test.each([
  ['HERTZ', '32,768', '32768'],
  ['HERTZ', '64.000 Hz', '64000'],
  ['VOLTS', '8,500 mV', '8500'],
  ['INTEGER', '1.000', '1000'],
])('as %s, "%s" could mean two things', (name, text, suggestion) => {
  expect(readNumber(text, QUANTITIES[name]).problem).toContain(`If you mean ${suggestion},`);
});

test('volts are read as each locale writes them', () => {
  const locales = fc.constantFrom('en-US', 'de-DE', 'de-CH', 'fr-FR', 'sv-SE', 'pt-BR');
  fc.assert(
    fc.property(fc.nat(20_000), locales, (millivolts, locale) => {
      const volts = millivolts / 1000;
      expect(readNumber(`${volts.toLocaleString(locale)} V`, VOLTS)).toEqual({ value: volts });
    }),
    SEEDED,
  );
});
