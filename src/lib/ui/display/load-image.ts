/** Images in shades of grey, which a threshold turns into black and white. */
import { parseBitmap } from '../../files/images/bitmap.ts';
import type { Image } from '../../files/images/image.ts';
import { FileError } from '../../files/text/text.ts';
import { bytesOf } from '../browser/user-files.ts';

export interface GreyImage extends Omit<Image, 'pixels'> {
  /** From 0 for white to 1 for black. */
  readonly darkness: readonly number[];
}

const MOST_MEGABYTES = 10;
const MOST_PIXELS = 1_000_000;

export async function loadImage(file: File): Promise<GreyImage> {
  const bytes = await bytesOf(file, MOST_MEGABYTES);
  if (String.fromCharCode(...bytes.subarray(1, 4)) === 'PNG') return decodePng(file);
  const { pixels, ...size } = parseBitmap(bytes);
  return { ...size, darkness: [...pixels] };
}

/** What is transparent counts as white. */
async function decodePng(file: File): Promise<GreyImage> {
  const bitmap = await createImageBitmap(file).catch((cause) => {
    throw new FileError(`${file.name} is a damaged PNG.`, { cause });
  });
  const { width, height } = bitmap;
  const context =
    width * height <= MOST_PIXELS && new OffscreenCanvas(width, height).getContext('2d');
  if (!context)
    throw new FileError(`The image is ${width} × ${height}, far more than any display.`);
  context.drawImage(bitmap, 0, 0);
  const { data } = context.getImageData(0, 0, width, height);
  const darkness = Array.from({ length: width * height }, (_, index) => {
    const [red = 0, green = 0, blue = 0, alpha = 0] = data.subarray(4 * index);
    return (1 - (0.2126 * red + 0.7152 * green + 0.0722 * blue) / 255) * (alpha / 255);
  });
  return { width, height, darkness };
}

export const thresholded = (
  { darkness, ...size }: GreyImage,
  threshold: number,
  inverts: boolean,
): Image => ({
  ...size,
  pixels: Uint8Array.from(darkness, (it) => Number(it >= threshold !== inverts)),
});
