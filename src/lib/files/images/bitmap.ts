import { decodeText, FileError } from '../text/text.ts';
import type { Image } from './image.ts';
import { parsePbm } from './pbm.ts';
import { parseXbm } from './xbm.ts';

/** A PBM or an XBM, told apart by content. */
export function parseBitmap(file: Uint8Array): Image {
  const text = decodeText(file);
  if (/^\s*P\d/.test(text)) return parsePbm(file);
  if (/#\s*define/.test(text)) return parseXbm(text);
  throw new FileError(
    'This is not a PBM or an XBM: it has no P1 or P4 at its start, and no #define.',
  );
}
