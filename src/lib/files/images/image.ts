import { dotOf, type Layout } from '../../glass/layout.ts';
import { lighting, type Cell, type Frame, type Picture } from '../../glass/picture.ts';
import { FileError } from '../text/text.ts';

/** A 1-bit image, row after row. A pixel of 1 is black, and switches its element on. */
export interface Image {
  readonly width: number;
  readonly height: number;
  readonly pixels: Uint8Array;
}

export interface GreyImage extends Omit<Image, 'pixels'> {
  /** From 0 for white to 1 for black. */
  readonly darkness: Float64Array | Uint8Array;
}

const MOST_PIXELS = 1_000_000;

/** Readers call this with a header's figures, before they unpack anything. */
export function checkImageSize(width: number, height: number): void {
  if (width < 1 || height < 1) throw new FileError(`The image is empty: ${width} × ${height}.`);
  if (width * height > MOST_PIXELS)
    throw new FileError(`The image is ${width} × ${height}, far more than any display.`);
}

/** The darkness of a colour whose channels run from 0 to 1. What is transparent counts as white. */
export const darknessOf = (red: number, green: number, blue: number, alpha = 1): number =>
  (1 - (0.2126 * red + 0.7152 * green + 0.0722 * blue)) * alpha;

/** A sample of up to 8 bits, from a row that has its leftmost sample in the highest bits. */
export function packedSample(row: Uint8Array, index: number, bits: number): number {
  const offset = index * bits;
  return ((row[offset >> 3] ?? 0) >> (8 - bits - (offset & 7))) & ((1 << bits) - 1);
}

export const thresholded = (
  { width, height, darkness }: GreyImage,
  threshold: number,
  inverts: boolean,
): Image => ({
  width,
  height,
  pixels: Uint8Array.from(darkness, (it) => Number(it >= threshold !== inverts)),
});

/**
 * Puts an image at the top left of a layout's first dot matrix. Without a matrix, pixel (x, y) is
 * segment x on backplane y. Everything outside the image is off.
 */
export function pictureOf(
  { width, height, pixels }: Image,
  frame: Frame,
  layout?: Layout,
): Picture {
  const matrix = layout?.lines.flat().find((part) => part.kind === 'matrix');
  const [columns, rows] = matrix
    ? [matrix.columns, matrix.rows]
    : [frame.segments, frame.backplanes];
  if (width > columns || height > rows) {
    throw new FileError(
      `The image is ${width} × ${height}, but the display is ${columns} × ${rows}.`,
    );
  }
  const black = [...pixels.keys()].filter((index) => pixels[index]);
  return lighting(
    black.flatMap((index): Cell[] => {
      const x = index % width;
      const y = Math.floor(index / width);
      const cell = matrix ? dotOf(matrix, x, y) : ([y, x] as const);
      return cell ? [cell] : [];
    }),
  );
}
