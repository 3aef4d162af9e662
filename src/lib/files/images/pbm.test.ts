import { expect, test } from 'vitest';
import { pictureOf } from './image.ts';
import { parsePbm } from './pbm.ts';

const file = (text) => Buffer.from(text, 'latin1');
const PIXELS = '0000101010' + '0010000001';

test.each([
  ['plain', file('P1\n10 2\n0 0 0 0 1 0 1 0 1 0\n0 0 1 0 0 0 0 0 0 1\n')],
  ['plain, packed, with comments and CRLF', file(`P1 # one\r\n# two\r\n10\t2\r\n${PIXELS} # end`)],
  ['plain in UTF-16', Buffer.from(`\ufeffP1 10 2 ${PIXELS}`, 'utf16le')],
  ['binary whose rows start with white space', file('P4\n10 2\n\x0a\x80\x20\x7f')],
  ['binary with a comment and a last line feed', file('P4\n# c\n10 2\n\x0a\x80\x20\x40\n')],
  ['binary with a CRLF header', file('P4\r\n10 2\r\n\x0a\x80\x20\x40')],
])('%s', (_, bytes) => {
  const { width, height, pixels } = parsePbm(bytes);
  expect([width, height, pixels.join('')]).toEqual([10, 2, PIXELS]);
});

test.each([
  ['', 'not a PBM'],
  ['P5\n1 1\n255\n\x00', 'grey or colour'],
  ['P1\n0 2\n', 'width and height'],
  ['P1\n2 2\n1 0 1', 'has 3 pixels'],
  ['P1\n2 1\n1 2', 'has "2"'],
  ['P4\n99 99\n\x00', 'cut short'],
  ['P4\n99999999 99999999\n\x00', 'far more than any display'],
])('%j is refused: %s', (text, message) => expect(() => parsePbm(file(text))).toThrow(message));

test('a smaller image leaves the rest off, and a larger one is refused', () => {
  const image = parsePbm(file('P1 2 2 1 1 1 1'));
  const picture = pictureOf(image, { segments: 60, backplanes: 4 });
  expect([picture(1, 1), picture(2, 0), picture(0, 2)]).toEqual([true, false, false]);
  expect(() => pictureOf(image, { segments: 60, backplanes: 1 })).toThrow(
    'is 2 × 2, but the display is 60 × 1',
  );
});
