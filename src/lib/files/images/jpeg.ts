/** JPEG, turned as a viewer would show it. */
import decode from 'jpeg-js/lib/decoder.js';
import { messageOf } from '../../bus/error.ts';
import type { Photo } from '../../vision/image/photo.ts';
import { FileError } from '../text/text.ts';
import { checkPhotoSize, MOST_MEGAPIXELS } from './photo-limits.ts';

const ORIENTATION_TAG = 0x0112;

export function parseJpeg(file: Uint8Array): Photo {
  const { width, height, data, exifBuffer } = decoded(file);
  checkPhotoSize(width, height);
  return oriented({ width, height, channels: 4, data }, exifBuffer ? orientationIn(exifBuffer) : 1);
}

function decoded(file: Uint8Array): ReturnType<typeof decode> {
  try {
    return decode(file, {
      useTArray: true,
      maxResolutionInMP: MOST_MEGAPIXELS,
      maxMemoryUsageInMB: 2048,
    });
  } catch (cause) {
    throw new FileError(
      `This JPEG is damaged, or of a kind that cannot be read (${messageOf(cause)}).`,
      { cause },
    );
  }
}

/** Exif's code from 1 to 8. The block begins with a spare byte, and then has the layout of a TIFF file. */
function orientationIn(exif: Uint8Array): number {
  const tiff = new DataView(exif.buffer, exif.byteOffset + 1, Math.max(0, exif.length - 1));
  if (tiff.byteLength < 8) return 1;
  const isIntel = tiff.getUint8(0) === 0x49;
  const first = tiff.getUint32(4, isIntel) + 2;
  const entries = first <= tiff.byteLength ? tiff.getUint16(first - 2, isIntel) : 0;
  for (let at = first; at < first + 12 * entries && at + 12 <= tiff.byteLength; at += 12) {
    if (tiff.getUint16(at, isIntel) === ORIENTATION_TAG) return tiff.getUint16(at + 8, isIntel);
  }
  return 1;
}

function oriented(photo: Photo, code: number): Photo {
  if (code < 2 || code > 8) return photo;
  const isSideways = code >= 5;
  const runsLeft = [2, 3, 7, 8].includes(code);
  const runsUp = [3, 4, 6, 7].includes(code);
  const width = isSideways ? photo.height : photo.width;
  const height = isSideways ? photo.width : photo.height;
  const from = new Uint32Array(photo.data.buffer, photo.data.byteOffset, width * height);
  const to = from.map((_, at) => {
    const x = isSideways ? Math.floor(at / width) : at % width;
    const y = isSideways ? at % width : Math.floor(at / width);
    return (
      from[
        (runsUp ? photo.height - 1 - y : y) * photo.width + (runsLeft ? photo.width - 1 - x : x)
      ] ?? 0
    );
  });
  return { width, height, channels: 4, data: new Uint8Array(to.buffer) };
}
