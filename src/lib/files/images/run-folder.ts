/** A run as a folder: each pattern in a PBM file, and its photograph beside it. docs/camera.md has the format. */
import * as z from 'zod/mini';
import { messageOf } from '../../bus/error.ts';
import { PATTERNS } from '../../glass/patterns.ts';
import type { Frame } from '../../glass/picture.ts';
import { areReadable, patternOf, type Pattern } from '../../vision/mapping/patterns.ts';
import { bestMix, greyOf, type Photo } from '../../vision/image/photo.ts';
import { pictureName, type CameraRun, type Shot } from '../../vision/mapping/run.ts';
import type { Image } from './image.ts';
import { parsePbm, writePbm } from './pbm.ts';
import { parseVersioned, writeVersioned } from '../text/json.ts';
import { decodeText, FileError } from '../text/text.ts';
import { writePgm } from './pgm.ts';
import { readPhoto } from './read-photo.ts';

export interface Folder {
  readonly names: readonly string[];
  read(name: string): Promise<Uint8Array>;
}

const VERSION = 1;
const ABOUT = 'run.json';
const MOST_CHECKS = 8;
export const PATTERN_FILE = /^\d\d\.pbm$/i;
const PHOTO_ENDING = /^\.(png|jpe?g|pgm|ppm)$/i;

const checkName = (index: number): string => `check-${index + 1}`;
const encode = (text: string): Uint8Array => new TextEncoder().encode(text);

const pbmOf = ({ segments, backplanes }: Frame, pixels: Pattern): Uint8Array =>
  encode(writePbm({ width: segments, height: backplanes, pixels }));

/** The patterns to show, by the names of their files. */
export function patternFiles(frame: Frame, coded: readonly Pattern[]): Map<string, Uint8Array> {
  const patterns = [
    patternOf(frame, PATTERNS['all-off']),
    patternOf(frame, PATTERNS['all-on']),
    ...coded,
  ];
  return new Map(patterns.map((it, index) => [`${pictureName(index)}.pbm`, pbmOf(frame, it)]));
}

export function runFiles({
  frame,
  blank,
  allOn,
  coded,
  checks,
}: CameraRun): Map<string, Uint8Array> {
  const photos = [blank, allOn, ...coded.map(({ photo }) => photo)];
  return new Map([
    [ABOUT, encode(writeVersioned('run', VERSION, {}))],
    ...patternFiles(
      frame,
      coded.map(({ pattern }) => pattern),
    ),
    ...photos.map((it, index) => [`${pictureName(index)}.pgm`, writePgm(it)] as const),
    ...checks.flatMap(({ pattern, photo }, index) => [
      [`${checkName(index)}.pbm`, pbmOf(frame, pattern)] as const,
      [`${checkName(index)}.pgm`, writePgm(photo)] as const,
    ]),
  ]);
}

/** The patterns are read too, so a run stays readable if a later release shows other ones. */
export async function readRun(folder: Folder): Promise<CameraRun> {
  const parsed = async <T>(
    name: string,
    parse: (file: Uint8Array) => T | Promise<T>,
  ): Promise<T> => {
    const file = await folder.read(name);
    try {
      return await parse(file);
    } catch (cause) {
      throw new FileError(`${name}: ${messageOf(cause)}`, { cause });
    }
  };
  if (folder.names.includes(ABOUT))
    await parsed(ABOUT, (it) => parseVersioned(decodeText(it), 'run', VERSION, z.object({})));

  const count = folder.names.filter((it) => PATTERN_FILE.test(it)).length;
  if (count === 0)
    throw new FileError(
      'There are no patterns: 00.pbm, 01.pbm and so on. "cogbench map --patterns" writes them.',
    );
  const checks = Array.from({ length: MOST_CHECKS }, (_, it) => checkName(it)).filter((it) =>
    folder.names.includes(`${it}.pbm`),
  );
  const stems = [...Array.from({ length: count }, (_, it) => pictureName(it)), ...checks];
  const files = stems.map((stem) => filesOf(folder, stem));

  const images: Image[] = [];
  for (const { pattern } of files) images.push(await parsed(pattern, parsePbm));
  const frame = frameOf(images, count);

  // Photographs are large, so only the first two are held in colour, to choose the mix by.
  const first: Photo[] = [];
  for (const { photo } of files.slice(0, 2)) first.push(await parsed(photo, readPhoto));
  const [blank, allOn] = first as [Photo, Photo];
  const mix = bestMix(blank, allOn);
  const shots: Shot[] = [];
  for (const [index, { photo: name }] of files.entries()) {
    const photo = first[index] ?? (await parsed(name, readPhoto));
    if (photo.width !== blank.width || photo.height !== blank.height)
      throw new FileError(
        `${name} differs in size from ${files[0]?.photo}. Take all photographs with the same settings, and do not crop them.`,
      );
    shots.push({ pattern: images[index]?.pixels ?? new Uint8Array(), photo: greyOf(photo, mix) });
  }
  return {
    frame,
    blank: greyOf(blank, mix),
    allOn: greyOf(allOn, mix),
    coded: shots.slice(2, count),
    checks: shots.slice(count),
  };
}

function filesOf({ names }: Folder, stem: string): { pattern: string; photo: string } {
  const own = names.filter((it) => it.startsWith(`${stem}.`));
  const pattern = own.find((it) => it.toLowerCase() === `${stem}.pbm`);
  if (!pattern) throw new FileError(`The pattern ${stem}.pbm is missing.`);
  const [photo, second] = own.filter((it) => PHOTO_ENDING.test(it.slice(stem.length)));
  if (second)
    throw new FileError(`${stem}.pbm has two photographs, ${photo} and ${second}. Keep one.`);
  if (photo) return { pattern, photo };
  const other = own.find((it) => it !== pattern);
  throw new FileError(
    `${stem}.pbm has no photograph: ${stem}.png, ${stem}.jpg or ${stem}.pgm is missing.${other ? ` Convert ${other} to one of these.` : ''}`,
  );
}

function frameOf(images: readonly Image[], count: number): Frame {
  const [blank, allOn] = images;
  const isSound =
    blank?.pixels.every((it) => it === 0) &&
    allOn?.pixels.every((it) => it === 1) &&
    images.every(({ width, height }) => width === blank.width && height === blank.height) &&
    areReadable(images.slice(2, count).map(({ pixels }) => pixels));
  if (!blank || !isSound)
    throw new FileError(
      'The set of patterns is incomplete or changed. "cogbench map --patterns" writes them.',
    );
  return { segments: blank.width, backplanes: blank.height };
}
