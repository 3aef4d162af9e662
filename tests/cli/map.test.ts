/** The built `cogbench map`, on photographs from the virtual camera. */
import { spawnSync } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import {
  cpSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { zipSync } from 'fflate';
import { encode } from 'jpeg-js';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { bin } from '../../package.json';
import { writeRunArchive } from '../../src/lib/files/images/run-archive.ts';
import { mappingRun, rigFor, scoreStrokes, segmentGlass } from '../support/camera-rig.ts';

const GLASS = segmentGlass({ segments: 60, backplanes: 4 }, { 7: 4, 14: 3 }, 2);
const CHIP = ['--chip', 'PCA8534A'];
const root = mkdtempSync(join(tmpdir(), 'cogbench-map-'));
const good = join(root, 'my glass');
const cogbench = (args, input) =>
  spawnSync(process.execPath, [bin.cogbench, ...args], { encoding: 'utf8', input });
const digitsIn = (name) => readFileSync(join(good, name), 'utf8').split(/\s+/).slice(3).join('');

beforeAll(async () => {
  expect(cogbench(['map', '--patterns', good, ...CHIP]).status).toBe(0);
  const rig = rigFor(GLASS);
  for (const [index, name] of readdirSync(good).entries()) {
    const { photo } = await rig.photograph(
      (await rig.show(Uint8Array.from(digitsIn(name), Number))) + 1000,
    );
    const data = new Uint8Array(4 * photo.data.length).map((_, at) => photo.data[at >> 2]);
    const [ending, file] =
      index % 2
        ? ['JPG', encode({ ...photo, data }, 75).data]
        : ['pgm', Buffer.concat([Buffer.from('P5\n# camera\n640 480\n255\n'), photo.data])];
    writeFileSync(join(good, name.replace('pbm', ending)), file);
  }
});
afterAll(() => rmSync(root, { recursive: true }));

test('a pattern has x for the segment and y for the backplane, and shows as such with image=', () => {
  expect(readFileSync(join(good, '05.pbm'), 'utf8')).toMatch(/^P1\n60 4\n/);
  const { stdout } = cogbench(['simulate', 'start-up', `image=${join(good, '05.pbm')}`, ...CHIP]);
  expect(JSON.parse(cogbench(['decode', '-', '--json'], stdout).stdout).ram.join('')).toBe(
    digitsIn('05.pbm'),
  );
});

test('the layout has the characters in reading order, and --glass takes it', () => {
  const { stdout, stderr, status } = cogbench(['map', good, ...CHIP]);
  expect([status, stderr]).toEqual([
    0,
    'Found 4 characters of 7 segments, 3 characters of 14 segments and 2 icons.\n',
  ]);
  expect(scoreStrokes(GLASS.layout, JSON.parse(stdout))).toEqual({
    strokes: 77,
    named: 77,
    wrong: [],
  });

  const trace = cogbench(
    ['simulate', 'start-up', 'text=1', ...CHIP, '--glass', '-'],
    stdout,
  ).stdout;
  const { ram } = JSON.parse(cogbench(['decode', '-', '--json'], trace).stdout);
  const lit = ram.flatMap((row, backplane) =>
    [...row].flatMap((it, segment) => (it === '1' ? [[backplane, segment]] : [])),
  );
  const { B, C } = GLASS.layout.lines[1][0].cells;
  expect(lit.sort()).toEqual([B, C].sort());
});

test('a wrong --up gets a warning with the right one', () => {
  expect(cogbench(['map', good, '--up', 'bottom']).stderr).toContain('give --up top.');
});

test('a run that the app has saved is read too', async () => {
  writeFileSync(join(root, 'run.zip'), writeRunArchive(await mappingRun(rigFor(GLASS))));
  expect(
    scoreStrokes(GLASS.layout, JSON.parse(cogbench(['map', join(root, 'run.zip')]).stdout)).named,
  ).toBe(77);
});

test.each([
  ['a missing photograph', (at) => rmSync(at('04.pgm')), '04.pbm has no photograph'],
  [
    'a photograph in another format',
    (at) => renameSync(at('04.pgm'), at('04.heic')),
    'Convert 04.heic',
  ],
  ['two photographs', (at) => cpSync(at('03.JPG'), at('04.jpg')), '04.jpg and 04.pgm'],
  ['an empty photograph', (at) => writeFileSync(at('00.pgm'), ''), '00.pgm: The file is empty.'],
  [
    'a cut photograph',
    (at) => writeFileSync(at('01.JPG'), readFileSync(at('01.JPG')).subarray(0, 3000)),
    '01.JPG: This JPEG is damaged',
  ],
  [
    'a photograph of another size',
    (at) => writeFileSync(at('02.pgm'), `P5 40 40 255 ${'x'.repeat(1600)}`),
    '02.pgm differs in size',
  ],
  ['a missing pattern', (at) => rmSync(at('07.pbm')), 'The pattern 07.pbm is missing.'],
  ['a missing last pattern', (at) => rmSync(at('15.pbm')), 'incomplete or changed'],
  [
    'a newer run',
    (at) => writeFileSync(at('run.json'), '{"format":"cogbench-run","version":2}'),
    'needs a newer cogbench',
  ],
])('a folder with %s is refused by name', (name, spoil, message) => {
  const folder = join(root, name);
  cpSync(good, folder, { recursive: true });
  spoil((file) => join(folder, file));
  expect(cogbench(['map', folder, ...CHIP])).toMatchObject({
    status: 1,
    stdout: '',
    stderr: expect.stringContaining(message),
  });
});

test.each([
  [['map', ...CHIP], 'Give either --patterns DIR'],
  [['map', good, '--chip', 'PCA8539'], 'The patterns are for 60 segments by 4 backplanes'],
  [['map', '--patterns', good, '--chip', 'PCA8539'], 'the patterns of another module'],
  [['map', 'package.json'], 'This is not a saved run'],
  [['map', root], 'There are no patterns'],
])('%j is refused', (args, message) => {
  expect(cogbench(args)).toMatchObject({
    status: 1,
    stdout: '',
    stderr: expect.stringContaining(message),
  });
});

test('an archive that claims to unpack to 500 MB is refused before it does', () => {
  const archive = Buffer.from(zipSync({ '00.pgm': randomBytes(600_000) }));
  archive.writeUInt32LE(5e8, archive.lastIndexOf('PK\x01\x02') + 24);
  writeFileSync(join(root, 'huge.zip'), archive);
  expect(cogbench(['map', join(root, 'huge.zip')]).stderr).toContain(
    'larger than the limit of 400 MB',
  );
});
