/** Netpbm's bitmap format, plain (P1) and binary (P4). */
import { decodeText, FileError } from '../text/text.ts';
import { checkImageSize, type Image } from './image.ts';

const GAP = String.raw`(?:[ \t\n\v\f\r]|#[^\r\n]*[\r\n])+`;
const HEADER = new RegExp(String.raw`^P[14]${GAP}(\d+)${GAP}(\d+)(?:#[^\r\n]*)?[ \t\n\v\f\r]`);
/** The longest header that is accepted, including its comments. */
const HEADER_BYTES = 4096;
const MOST_PLAIN_CHARACTERS = 3_000_000;

export function parsePbm(file: Uint8Array): Image {
  const isBinary = file[0] === 0x50 && file[1] === 0x34;
  const text = isBinary
    ? String.fromCharCode(...file.subarray(0, HEADER_BYTES))
    : decodeText(file).trimStart();
  if (/^P[2356]\s/.test(text)) {
    throw new FileError(
      'This is a grey or colour image. Save it as a PNG, or a 1-bit PBM (P1 or P4).',
    );
  }
  if (!text.startsWith(isBinary ? 'P4' : 'P1'))
    throw new FileError('This is not a PBM: it does not start with P1 or P4.');
  const header = HEADER.exec(text.slice(0, HEADER_BYTES));
  const width = Number(header?.[1]);
  const height = Number(header?.[2]);
  if (!header || !width || !height)
    throw new FileError('The PBM header has no valid width and height.');
  checkImageSize(width, height);

  const pixels = isBinary
    ? binaryPixels(file.subarray(header[0].length), width, height, header[0].endsWith('\r'))
    : plainPixels(text.slice(header[0].length), width, height);
  return { width, height, pixels };
}

function plainPixels(text: string, width: number, height: number): Uint8Array {
  if (text.length > MOST_PLAIN_CHARACTERS)
    throw new FileError('The plain PBM is larger than the limit of 3 MB.');
  const digits = text.replace(/#[^\r\n]*|\s+/g, '');
  const [stray] = /[^01]/u.exec(digits) ?? [];
  if (stray)
    throw new FileError(`A PBM's pixels are 0 or 1, but this one has ${JSON.stringify(stray)}.`);
  if (digits.length !== width * height) {
    throw new FileError(
      `The PBM has ${digits.length} pixels, but its header says ${width} × ${height}.`,
    );
  }
  return Uint8Array.from(digits, Number);
}

/** Each row is padded to whole bytes. */
function binaryPixels(
  data: Uint8Array,
  width: number,
  height: number,
  afterReturn: boolean,
): Uint8Array {
  const stride = Math.ceil(width / 8);
  const needed = stride * height;
  // A header that was written in text mode on Windows ends in two characters, not one.
  const raster = afterReturn && data[0] === 0x0a && data.length > needed ? data.subarray(1) : data;
  if (raster.length < needed) {
    throw new FileError(
      `The PBM is cut short: ${width} × ${height} takes ${needed} bytes, and it has ${raster.length}.`,
    );
  }
  return Uint8Array.from({ length: width * height }, (_, index) => {
    const x = index % width;
    const y = Math.floor(index / width);
    return ((raster[y * stride + (x >> 3)] ?? 0) >> (7 - (x & 7))) & 1;
  });
}

/** Netpbm asks for lines of at most 70 characters. */
export function writePbm({ width, height, pixels }: Image): string {
  const rows = Array.from({ length: height }, (_, y) =>
    pixels.subarray(y * width, (y + 1) * width).join(' '),
  );
  return `P1\n${width} ${height}\n${rows.join('\n').replace(/(.{69}) /g, '$1\n')}\n`;
}
