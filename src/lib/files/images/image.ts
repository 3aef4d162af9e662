import { dotOf, type Layout } from '../../glass/layout.ts';
import { lighting, type Frame, type Picture } from '../../glass/picture.ts';
import { FileError } from '../text/text.ts';

/** A 1-bit image, row after row. A pixel of 1 is black, and switches its element on. */
export interface Image {
  readonly width: number;
  readonly height: number;
  readonly pixels: Uint8Array;
}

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
    black.map((index) => {
      const x = index % width;
      const y = Math.floor(index / width);
      return matrix ? dotOf(matrix, x, y) : [y, x];
    }),
  );
}
