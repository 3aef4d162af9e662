/** A 1-bit image as an array of bytes in C: an XBM, or what a converter writes for firmware. */
import { FileError } from '../text/text.ts';
import type { ImageSize, SourceArray } from './c-source.ts';
import { checkImageSize, type Image } from './image.ts';

export const PACKINGS = {
  msb: 'Rows, highest bit on the left',
  lsb: 'Rows, lowest bit on the left (XBM)',
  pages: 'Columns of 8, lowest bit on top',
};
export type Packing = keyof typeof PACKINGS;

/** What the user says about an array. It outranks the source. */
export interface ArrayChoices {
  readonly name?: string | undefined;
  readonly packing?: Packing | undefined;
  readonly width?: number | undefined;
  readonly height?: number | undefined;
}

export interface ArrayImage extends Image {
  readonly packing: Packing;
  /** Whether nothing in the source says which packing it has. */
  readonly isPackingGuessed: boolean;
}

const bytesFor = ([width, height]: ImageSize, packing: Packing): number =>
  packing === 'pages' ? width * Math.ceil(height / 8) : Math.ceil(width / 8) * height;

export function imageOfArray(array: SourceArray, choices: ArrayChoices): ArrayImage {
  const bytes = bytesOf(array);
  const stated = choices.packing ?? statedPacking(array);
  const packings: Packing[] = stated ? [stated] : ['msb', 'pages'];
  const candidates = packings.flatMap((packing) =>
    sizesOf(array, choices, bytes.length, packing).map((size) => ({ size, packing })),
  );
  const [likeliest] = candidates;
  if (!likeliest) throw new SizeMissing(array, bytes.length);
  const { size, packing } =
    candidates.find((it) => bytesFor(it.size, it.packing) === bytes.length) ?? likeliest;
  const [width, height] = size;
  checkImageSize(width, height);
  if (bytesFor(size, packing) !== bytes.length) {
    throw new FileError(
      `${width} × ${height} takes ${bytesFor(size, packing)} bytes, but ${array.name} has ${bytes.length}.`,
    );
  }

  const stride = Math.ceil(width / 8);
  const pixels = Uint8Array.from({ length: width * height }, (_, index) => {
    const x = index % width;
    const y = Math.floor(index / width);
    if (packing === 'pages') return ((bytes[(y >> 3) * width + x] ?? 0) >> (y & 7)) & 1;
    return ((bytes[y * stride + (x >> 3)] ?? 0) >> (packing === 'lsb' ? x & 7 : 7 - (x & 7))) & 1;
  });
  return { width, height, pixels, packing, isPackingGuessed: !stated };
}

/** Each front end adds how its user can give the size. */
export class SizeMissing extends FileError {
  constructor({ name }: SourceArray, bytes: number) {
    super(`The file does not define a width and a height for the ${bytes} bytes of ${name}.`);
  }
}

function sizesOf(
  { sizes }: SourceArray,
  { width, height }: ArrayChoices,
  bytes: number,
  packing: Packing,
): readonly ImageSize[] {
  if (width === undefined) return sizes;
  if (height !== undefined) return [[width, height]];
  const rows =
    packing === 'pages' ? 8 * Math.ceil(bytes / width) : Math.ceil(bytes / Math.ceil(width / 8));
  return [...sizes.filter(([it]) => it === width), [width, rows]];
}

/** An XBM names its array `…_bits`. Converters say what they did in a comment. */
function statedPacking({ name, preamble }: SourceArray): Packing | undefined {
  if (/\bmsb[ _-]?(?:first|left)/i.test(preamble) && !/vertical/i.test(preamble)) return 'msb';
  if (/(?:^|_)bits$/.test(name)) return 'lsb';
  // With the highest bit on top, vertical bytes are in none of the packings, so they stay a guess.
  if (/\bvertical(?:ly)?\b/i.test(preamble) && !/\bmsb/i.test(preamble)) return 'pages';
  return /xbm|drawXBitmap|\blsb[ _-]?(?:first|left)/i.test(preamble) ? 'lsb' : undefined;
}

function bytesOf({ name, declaration, list }: SourceArray): number[] {
  if (/\b(?:short|long|u?int(?:16|32|64)_t)\b/.test(declaration))
    throw new FileError(
      `${name} has 16-bit words or wider. Save the image with 1 bit per pixel, in bytes.`,
    );
  const words = list.replace(/\((?:unsigned char|char|uint8_t|byte)\)/g, '').match(/[^\s,{}]+/g);
  return (words ?? []).map((word) => {
    const literal = word
      .replace(/u$/i, '')
      .replace(/^B(?=[01]+$)/, '0b')
      .replace(/^0(?=\d)/, '0o');
    const byte = /^(?:0[box])?[\da-f]+$/i.test(literal) ? Number(literal) : NaN;
    if (byte <= 0xff) return byte;
    throw new FileError(`${name} has "${word.slice(0, 40)}" where a byte should be.`);
  });
}
