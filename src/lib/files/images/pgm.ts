/** Netpbm's grey and colour formats, plain (P2, P3) and binary (P5, P6). */
import type { GreyPhoto, Photo } from '../../vision/image/photo.ts';
import { decodeText, FileError } from '../text/text.ts';
import { checkPhotoSize } from './photo-limits.ts';

const GAP = String.raw`(?:\s|#[^\r\n]*[\r\n])+`;
const HEADER = new RegExp(String.raw`^P([2356])${GAP}(\d+)${GAP}(\d+)${GAP}(\d+)\s`);
const HEADER_BYTES = 4096;

export function parsePgm(file: Uint8Array): Photo {
  const [header, kind, ...figures] =
    HEADER.exec(String.fromCharCode(...file.subarray(0, HEADER_BYTES))) ?? [];
  const [width = 0, height = 0, white = 0] = figures.map(Number);
  if (!header || white < 1 || white > 0xffff)
    throw new FileError('The PGM header has no valid width, height and white level.');
  checkPhotoSize(width, height);

  const colours = kind === '3' || kind === '6' ? 3 : 1;
  const body = file.subarray(header.length);
  const samples =
    kind === '2' || kind === '3' ? plainSamples(body) : white > 0xff ? wordsOf(body) : body;
  const count = width * height * colours;
  if (samples.length < count)
    throw new FileError(
      `The PGM is cut short: ${width} × ${height} takes ${count} values, and it has ${samples.length}.`,
    );

  const channels = colours === 1 ? 1 : 4;
  const data = new Uint8ClampedArray(width * height * channels);
  for (let at = 0; at < count; at++)
    data[colours === 1 ? at : at + Math.floor(at / 3)] = (255 * (samples[at] ?? 0)) / white;
  return { width, height, channels, data };
}

const wordsOf = (bytes: Uint8Array): Uint16Array =>
  new Uint16Array(bytes.length >> 1).map(
    (_, at) => ((bytes[2 * at] ?? 0) << 8) | (bytes[2 * at + 1] ?? 0),
  );

function plainSamples(body: Uint8Array): number[] {
  const text = decodeText(body).replace(/#[^\r\n]*/g, '');
  const [stray] = /[^\d\s]/u.exec(text) ?? [];
  if (stray)
    throw new FileError(
      `A PGM's levels are whole numbers, but this one has ${JSON.stringify(stray)}.`,
    );
  return text.match(/\d+/g)?.map(Number) ?? [];
}

export function writePgm({ width, height, data }: GreyPhoto): Uint8Array {
  const header = new TextEncoder().encode(`P5\n${width} ${height}\n255\n`);
  const file = new Uint8Array(header.length + data.length);
  file.set(header);
  file.set(data, header.length);
  return file;
}
