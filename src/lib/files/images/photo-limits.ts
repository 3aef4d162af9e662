import { FileError } from '../text/text.ts';

export const MOST_MEGAPIXELS = 64;
export const MOST_RUN_MEGABYTES = 400;
const LEAST_SIDE = 32;

/** Readers call this with a header's figures, before they unpack anything. */
export function checkPhotoSize(width: number, height: number): void {
  if (width * height > MOST_MEGAPIXELS * 1e6)
    throw new FileError(
      `The photograph is ${width} × ${height}, and the limit is ${MOST_MEGAPIXELS} megapixels.`,
    );
  if (!(Math.min(width, height) >= LEAST_SIDE))
    throw new FileError(`The photograph is only ${width} × ${height} pixels.`);
}
