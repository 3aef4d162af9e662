/** Guesses what a console line was meant to be. The guess is only ever shown as a suggestion. */
import { hexByte } from '../bus/hex.ts';
import { positionsOf } from '../model/cascade.ts';
import type { Chip } from '../model/chip.ts';
import type { Setup } from '../model/setup.ts';
import { spiDirection } from '../model/spi-header.ts';

const WORD = /[[\]]|"[^"]*"?|[^\s,;[\]"]+/g;
const READ = /^r+(:|$)/i;

export const prefixed = (byte: number): string => `0x${hexByte(byte)}`;

const wordsOf = (text: string): string[] => text.match(WORD) ?? [];

export const addressesOf = (chip: Chip, setup: Setup): number[] =>
  positionsOf(chip, setup).map(({ address }) => address);

/**
 * The numbers that Bus Pirate syntax takes as decimal, but that may be hex without its prefix. There
 * are none in a line that is clearly decimal, because its first byte or a three-digit number is.
 */
export function doubtfulNumbers(text: string, chip: Chip, setup: Setup): string[] {
  const numbers = wordsOf(text).map((word) => word.replace(/:.*/, ''));
  const first = numbers[numbers.indexOf('[') + 1] ?? '';
  const opensTransfer = (byte: number): boolean =>
    setup.bus === 'i2c'
      ? addressesOf(chip, setup).includes(byte >> 1)
      : chip.spiHeader !== undefined && spiDirection(chip, byte) !== undefined;
  const isDecimal =
    numbers.some((it) => /^\d{3}$/.test(it)) ||
    (/^\d\d$/.test(first) && opensTransfer(Number(first)));
  return isDecimal ? [] : [...new Set(numbers.filter((it) => /^[1-9]\d$/.test(it)))];
}

/** The line in Bus Pirate syntax, with hex prefixes, brackets and 8-bit addresses. */
export function respell(text: string, chip: Chip, setup: Setup): string {
  const doubtful = doubtfulNumbers(text, chip, setup);
  const asHex = (word: string): string =>
    word.replace(/^([\da-f]{2}|[\da-f](?=h))(h?)(?=:|$)/i, (whole, digits: string, suffix) => {
      const isDecimal = !suffix && /^[1-9]\d$/.test(digits) && !doubtful.includes(digits);
      return isDecimal ? whole : prefixed(parseInt(digits, 16));
    });

  const bracketed = text.replaceAll('{', '[').replaceAll('}', ']');
  const hasBrackets = bracketed.includes('[');
  let words = hasBrackets
    ? wordsOf(bracketed).map(asHex)
    : bracketed
        .split('\n')
        .map((line) => wordsOf(line.replaceAll(']', '')).map(asHex))
        .filter((bytes) => bytes.length > 0)
        .flatMap((bytes) => ['[', ...missingStart(bytes, chip, setup), ...bytes, ']']);
  if (words.lastIndexOf('[') > words.lastIndexOf(']')) words = [...words, ']'];
  if (setup.bus === 'i2c') words = withAddresses(words, addressesOf(chip, setup));
  return words.join(' ').replaceAll('[ ', '[').replaceAll(' ]', ']');
}

/** Bytes without brackets may come from the Power page, which leaves out the I²C address. */
function missingStart([first]: string[], chip: Chip, { bus, address }: Setup): string[] {
  const isAddress = chip.addresses.some((it) => it === Number(first) || it === Number(first) >> 1);
  return bus === 'spi' || isAddress ? [] : [prefixed(address * 2)];
}

/** Gives each of the module's addresses as 8 bits, with the R/W bit that suits what follows. */
function withAddresses(words: readonly string[], addresses: readonly number[]): string[] {
  let address: number | undefined;
  let isReading = false;
  return words.flatMap((word, index) => {
    if (words[index - 1] === '[') {
      address = [Number(word) >> 1, Number(word)].find((it) => addresses.includes(it));
      isReading = READ.test(words[index + 1] ?? '');
      return address === undefined ? word : prefixed(address * 2 + Number(isReading));
    }
    if (address === undefined || isReading || !READ.test(word)) return word;
    isReading = true;
    return ['[', prefixed(address * 2 + 1), word];
  });
}

/** Trace lines with 7-bit addresses, and without brackets around them. */
export function respellTraceText(text: string, chip: Chip, setup: Setup): string {
  const addresses = addressesOf(chip, setup);
  return text
    .replace(/^\s*\[(.*)\]\s*$/, '$1')
    .replace(/\b(?:0x)?([\da-f]{2})(?=\s+[WR]\s)/gi, (whole, digits: string) => {
      const address = parseInt(digits, 16) >> 1;
      return addresses.includes(address) ? prefixed(address) : whole;
    });
}
