/** Photographs, told apart by their content. */
import { shrunk, type Photo } from '../../vision/image/photo.ts';
import { unpackPng } from './png.ts';
import { FileError } from '../text/text.ts';
import { checkPhotoSize } from './photo-limits.ts';
import { parsePgm } from './pgm.ts';

/** A larger photograph is shrunk. More pixels cost time and memory, and show no more of a glass. */
const MOST_PIXELS = 3_200_000;

const OTHER_FORMATS = {
  HEIC: /^....ftyp/s,
  WebP: /^RIFF....WEBP/s,
  GIF: /^GIF8/,
  BMP: /^BM/,
  TIFF: /^(?:II\*|MM.\*)/,
};

export async function readPhoto(file: Uint8Array): Promise<Photo> {
  const photo = await photoIn(file);
  return shrunk(photo, Math.ceil(Math.sqrt((photo.width * photo.height) / MOST_PIXELS)));
}

async function photoIn(file: Uint8Array): Promise<Photo> {
  const start = String.fromCharCode(...file.subarray(0, 12));
  if (start.startsWith('PNG', 1)) return pngPhoto(file);
  if (start.startsWith('\xff\xd8')) return (await import('./jpeg.ts')).parseJpeg(file);
  if (/^P[2356]\s/.test(start)) return parsePgm(file);
  const [other] = Object.entries(OTHER_FORMATS).find(([, mark]) => mark.test(start)) ?? [];
  if (other) throw new FileError(`This is a ${other} image. Save it as a PNG or a JPEG.`);
  throw new FileError(
    file.length === 0 ? 'The file is empty.' : 'This is not a PNG, a JPEG or a PGM.',
  );
}

function pngPhoto(file: Uint8Array): Photo {
  const { width, height, rows, plainBytes, colourAt } = unpackPng(file, checkPhotoSize);
  const channels = plainBytes && plainBytes < 3 ? 1 : 4;
  const colours = Math.min(3, channels);
  const data = new Uint8ClampedArray(width * height * channels);
  for (const row of rows) {
    for (let x = 0; x < row.columns; x++) {
      const to = (row.y * width + row.left + x * row.xStep) * channels;
      if (!plainBytes)
        data.set(
          colourAt(row, x).map((it) => 255 * it),
          to,
        );
      else for (let it = 0; it < colours; it++) data[to + it] = row.bytes[x * plainBytes + it] ?? 0;
    }
  }
  return { width, height, channels, data };
}
