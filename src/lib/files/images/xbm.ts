/** The X bitmap format: C source, with rows padded to whole bytes and the leftmost pixel in bit 0. */
import { FileError } from '../text/text.ts';
import type { Image } from './image.ts';

export function parseXbm(source: string): Image {
  const text = source.replace(/\/\*[^]*?(?:\*\/|$)|\/\/.*/g, ' ');
  const size = (name: string): number =>
    Number(new RegExp(String.raw`#\s*define\s+\S*${name}\s+(\w+)`, 'i').exec(text)?.[1]);
  const width = size('width');
  const height = size('height');
  if (!(width > 0 && height > 0))
    throw new FileError('The XBM does not define a width and a height.');

  const opening = text.indexOf('{');
  const closing = text.indexOf('}', opening);
  if (opening < 0 || closing < 0)
    throw new FileError('The XBM has no array of bytes between { and }.');
  const declaration = text.slice(0, opening).trimEnd().split('\n').at(-1) ?? '';
  const list = text.slice(opening + 1, closing);
  if (/\b(short|uint16_t)\b/.test(declaration)) {
    throw new FileError('This XBM has 16-bit words (X10). Save it with bytes (X11).');
  }
  const bytes = (list.match(/[^\s,]+/g) ?? []).map((word) => {
    const byte = Number(word);
    if (Number.isInteger(byte) && byte >= 0 && byte <= 0xff) return byte;
    throw new FileError(`The XBM has "${word}" where a byte should be.`);
  });
  const stride = Math.ceil(width / 8);
  if (bytes.length !== stride * height) {
    throw new FileError(
      `${width} × ${height} takes ${stride * height} bytes, but the XBM has ${bytes.length}.`,
    );
  }
  const pixels = Uint8Array.from({ length: width * height }, (_, index) => {
    const x = index % width;
    const y = Math.floor(index / width);
    return ((bytes[y * stride + (x >> 3)] ?? 0) >> (x & 7)) & 1;
  });
  return { width, height, pixels };
}
