import { expect, test } from 'vitest';
import { parseBitmap } from './bitmap.ts';

const XBM = `/* { 9 wide } */
#define my_logo_width 9
#define my_logo_height 2
#define my_logo_x_hot 1
static const unsigned char my_logo_bits[] PROGMEM = {
  0x01, 0xFF, // the padding is set
  0x06, 0x00, };`;

const parse = (text) => parseBitmap(Buffer.from(text));

test('the leftmost pixel is the lowest bit', () => {
  const { width, height, pixels } = parse(XBM);
  expect([width, height, pixels.join('')]).toEqual([9, 2, '100000001011000000']);
});

test.each([
  ['unsigned char', 'short', '16-bit words'],
  ['0x06, ', '', 'takes 4 bytes, but the XBM has 3'],
  ['0x06', '0x1G', '"0x1G" where a byte should be'],
  ['height 2', 'depth 2', 'does not define a width and a height'],
])('with %s as %s it is refused', (from, to, message) => {
  expect(() => parse(XBM.replace(from, to))).toThrow(message);
});
