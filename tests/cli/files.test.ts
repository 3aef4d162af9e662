/** The built command, on images, tables and layouts as people have them. */
import { spawnSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { bin } from '../../package.json';

const cogbench = (line, input) =>
  spawnSync(process.execPath, [bin.cogbench, ...line.split(' ')], { encoding: 'utf8', input });

function show(step, file) {
  const { stdout } = cogbench(`simulate start-up ${step} --chip PCA8539`, file);
  const { ram } = JSON.parse(cogbench('decode - --json', stdout).stdout);
  return { trace: stdout, corner: ram.slice(0, 2).map((row) => row.slice(0, 8)) };
}

test('an array is shown as guessed, or as the words after its name say', () => {
  const array = 'const uint8_t arrow[] = { 0x80, 0xC0 };';
  expect(cogbench('simulate image=- --chip PCA8539', array).stderr).toContain('image=-,16x8');
  expect(show('image=-,8x2', array)).toEqual({
    trace: expect.stringContaining('The file does not give the bit order.'),
    corner: ['10000000', '11000000'],
  });
  expect(show('image=-,8x2,lsb,invert', array).corner).toEqual(['11111110', '11111100']);
});

test('a BMP is shown', () => {
  const bmp = '424D00000000000000001A0000000C0000000200010001001800FFFFFF0000000000';
  expect(show('image=-', Buffer.from(bmp, 'hex')).corner).toEqual(['01000000', '00000000']);
});

test.each([
  ['--glass', 'Pin,COM0,,COM1\n1,X,17,Y', 'Column 3, which has no heading, is left out.'],
  ['--fit', '0 8.3\n# 25 8.1\n70 7.6', 'Line 2 is left out'],
  [
    '--glass',
    'Draft\n{"format":"cogbench-layout","version":1,"name":"A","lines":[[{"kind":"icon","name":"B"}]]}',
    'The text around the layout is left out.',
  ],
])('%s warns of what it leaves out of %j', (option, file, warning) => {
  expect(cogbench(`simulate start-up --chip PCA8539 ${option} -`, file)).toMatchObject({
    status: 0,
    stderr: expect.stringContaining(`warning: -: ${warning}`),
  });
});
