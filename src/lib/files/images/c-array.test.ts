import { expect, test } from 'vitest';
import { openImage, readImage } from './read.ts';

const XBM = `/* { 9 wide } */
#define my_logo_width 9
#define my_logo_height 2
#define my_logo_x_hot 1
static const unsigned char my_logo_bits[] PROGMEM = {
  0x01, 0xFF, // the padding is set
  0x06, 0x00, };`;
const LOGO = '9 × 2: 100000001011000000';
const MSB = '{ 0x80, 0x80, 0x60, 0x00 };';

async function read(text, choices) {
  const { image, notes } = readImage(await openImage(Buffer.from(text)), choices);
  return [`${image.width} × ${image.height}: ${image.darkness.join('')}`, ...notes];
}

test.each([
  XBM,
  '// 9x2, for drawXBM\nconst uint8_t logo[] = {1, 1, 6, 0};',
  `// 9x2, MSB first\nconst uint8_t logo[] = ${MSB}`,
  '// 9x2, vertical bytes\nuint8_t logo[] = {1, 2, 2, 0, 0, 0, 0, 0, 1};',
])('%j says what its bit order is', async (text) => expect(await read(text)).toEqual([LOGO]));

test.each([
  `#define LOGO_WIDTH 9\n#define LOGO_HEIGHT 2\nstatic const unsigned char PROGMEM logo_bmp[] =\n${MSB}`,
  `#define SCREEN_WIDTH 16\n#define SCREEN_HEIGHT 2\n#define LOGO_H (2)\n#define LOGO_W (9)\nbyte logo[4] = ${MSB}`,
  `const int logoWidth = 9;\nconst int logoHeight = 2;\nconst uint8_t logo[] __attribute__((aligned(4))) = ${MSB}`,
  `// 'logo', 9x2px\nconst unsigned char logo [] PROGMEM = ${MSB}\nconst unsigned char* all[1] = { logo };`,
  `/* Width: 9\n   Height: 2 */\nchar logo[2][2] = {{B10000000, 0b10000000}, {0140, 0u}};`,
  `#define SCREEN_WIDTH 128\n#define SCREEN_HEIGHT 64\nuint8_t logo_9x2[] = ${MSB}`,
  "// 'logo', 9x2px\n0x80, 0x80,\n0x60, 0x00",
])('%j is taken with the highest bit first, and says so', async (text) => {
  expect(await read(text)).toEqual([LOGO, expect.stringContaining('highest bit on the left')]);
});

test("the user's choices outrank the source", async () => {
  const source = `// 8x1\nchar dot[] = {1};\nchar logo[] = {1, 1, 6, 0};`;
  expect(await read(source, { packing: 'msb' })).toEqual([
    '8 × 1: 00000001',
    'The file has the arrays dot, logo. The first is used.',
  ]);
  await expect(read(source, { name: 'logo' })).rejects.toThrow('does not define a width');
  expect(await read(source, { name: 'logo', packing: 'lsb', width: 9 })).toEqual([LOGO]);
});

test.each([
  ['unsigned char', 'short', '16-bit words'],
  ['0x06, ', '', 'takes 4 bytes, but my_logo_bits has 3'],
  ['0x06', '0x1G', '"0x1G" where a byte should be'],
  ['0x06', '0x106', '"0x106" where a byte should be'],
  ['height 2', 'depth 2', 'does not define a width and a height'],
  ['height 2', 'height 9999999', 'far more than any display'],
  ['};', '', 'no closing }'],
])('with %s as %s it is refused', async (from, to, message) => {
  await expect(read(XBM.replace(from, to))).rejects.toThrow(message);
});
