/** Our readers of photographs, and our patterns, against ImageMagick. */
import { execFileSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { readPhoto } from '../../src/lib/files/images/read-photo.ts';
import { patternFiles } from '../../src/lib/files/images/run-folder.ts';
import { codedPatterns } from '../../src/lib/vision/mapping/patterns.ts';

const convert = (line, input) => execFileSync('convert', line.split(' '), { input });
const PICTURE = '-size 96x64 gradient:navy-orange -fill white -draw circle\t20,18,20,28 -blur 0x2';

async function expectSameAsImageMagick(file, mostLevels) {
  const { width, height, channels, data } = await readPhoto(file);
  const theirs = convert('- -auto-orient -depth 8 rgb:-', file);
  expect(convert('- -auto-orient -format %wx%h info:', file).toString()).toBe(`${width}x${height}`);
  const errors = Array.from(theirs, (level, at) =>
    Math.abs(level - data[Math.floor(at / 3) * channels + (channels === 1 ? 0 : at % 3)]),
  );
  expect(Math.max(...errors)).toBeLessThanOrEqual(mostLevels);
}

test.each([
  ...[
    'png24:-',
    'png32:-',
    'png48:-',
    'png8:-',
    '-interlace PNG png24:-',
    '-colorspace Gray -depth 8 png:-',
    '-colorspace Gray -depth 16 png:-',
  ],
  ...['-depth 8 pgm:-', '-depth 16 pgm:-', '-compress none pgm:-', '-depth 8 ppm:-'],
])('a photograph saved with %s is read', (options) =>
  expectSameAsImageMagick(convert(`${PICTURE} ${options}`), 1),
);

test.each(['-sampling-factor 2x2', '-interlace JPEG', '-colorspace Gray'])(
  'a JPEG saved with %s is read',
  (options) => expectSameAsImageMagick(convert(`${PICTURE} ${options} jpg:-`), 16),
);

test.each([1, 2, 3, 4, 5, 6, 7, 8])('a JPEG is turned by Exif orientation %i', async (code) => {
  const jpeg = convert(`${PICTURE} -sampling-factor 1x1 jpg:-`);
  const tiff =
    code % 2
      ? `4d4d002a0000000800010112000300000001000${code}0000`
      : `49492a000800000001001201030001000000 0${code}000000`;
  const exif = Buffer.from(`ffe10022457869660000${tiff}00000000`.replace(' ', ''), 'hex');
  await expectSameAsImageMagick(Buffer.concat([jpeg.subarray(0, 2), exif, jpeg.subarray(2)]), 6);
});

test('ImageMagick reads a pattern with its lit cells black', () => {
  const frame = { segments: 100, backplanes: 18 };
  const coded = codedPatterns(frame);
  const levels = convert('pbm:- -depth 8 gray:-', patternFiles(frame, coded).get('02.pbm'));
  expect(Uint8Array.from(levels, (it) => it === 0)).toEqual(coded[0]);
});
