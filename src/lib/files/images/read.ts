/** Image files, told apart by their content. */
import { decodeText, FileError } from '../text/text.ts';
import { imageOfArray, PACKINGS, type ArrayChoices, type Packing } from './c-array.ts';
import { arraysIn, type SourceArray } from './c-source.ts';
import type { GreyImage } from './image.ts';
import { parsePbm } from './pbm.ts';

/** C source does not say all about its pixels, so it stays open to the user's choices. */
export type ImageFile =
  | { readonly kind: 'pixels'; readonly image: GreyImage }
  | { readonly kind: 'source'; readonly arrays: readonly [SourceArray, ...SourceArray[]] };

export interface ImageReading {
  readonly image: GreyImage;
  readonly packing?: Packing;
  /** What was guessed or left out. */
  readonly notes: readonly string[];
}

const OTHER_FORMATS = {
  JPEG: /^\xff\xd8\xff/,
  GIF: /^GIF8/,
  WebP: /^RIFF....WEBP/s,
  TIFF: /^(?:II\*|MM.\*)/,
};

export async function openImage(file: Uint8Array): Promise<ImageFile> {
  const start = String.fromCharCode(...file.subarray(0, 18));
  if (start.startsWith('PNG', 1))
    return { kind: 'pixels', image: (await import('./png.ts')).parsePng(file) };
  if (start.startsWith('BM') && (start.includes('\0') || file.length < 18))
    return { kind: 'pixels', image: (await import('./bmp.ts')).parseBmp(file) };
  const other = Object.entries(OTHER_FORMATS).find(([, mark]) => mark.test(start));
  if (other) throw new FileError(`This is a ${other[0]} image. Save it as a PNG or a BMP.`);

  const text = decodeText(file);
  if (/^\s*P\d/.test(text)) {
    const { pixels, ...size } = parsePbm(file);
    return { kind: 'pixels', image: { ...size, darkness: pixels } };
  }
  const [first, ...others] = arraysIn(text);
  if (first) return { kind: 'source', arrays: [first, ...others] };
  throw new FileError('This is not a PBM, a PNG, a BMP, or C source with an array of bytes.');
}

export function readImage(file: ImageFile, choices: ArrayChoices = {}): ImageReading {
  if (file.kind === 'pixels') return { image: file.image, notes: [] };
  const { arrays } = file;
  const names = arrays.map(({ name }) => name).join(', ');
  const array = choices.name ? arrays.find(({ name }) => name === choices.name) : arrays[0];
  if (!array) throw new FileError(`The file has no array ${choices.name}. It has ${names}.`);
  const { width, height, pixels, packing, isPackingGuessed } = imageOfArray(array, choices);
  const notes = [
    arrays.length > 1 && !choices.name && `The file has the arrays ${names}. The first is used.`,
    isPackingGuessed &&
      `The file does not give the bit order. ${array.name} is read as ${width} × ${height} in ${PACKINGS[packing].toLowerCase()}.`,
  ];
  return {
    image: { width, height, darkness: pixels },
    packing,
    notes: notes.flatMap((it) => it || []),
  };
}
