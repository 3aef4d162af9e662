/** Windows and OS/2 bitmaps: with a palette, run-length coded, or in direct colour. */
import { FileError } from '../text/text.ts';
import { checkImageSize, darknessOf, packedSample, type GreyImage } from './image.ts';

interface Header {
  readonly width: number;
  readonly height: number;
  readonly isTopDown: boolean;
  readonly bits: number;
  readonly compression: number;
  /** The darkness of each colour. */
  readonly palette: readonly number[];
  /** The bits of red, green, blue and alpha in a pixel of direct colour. */
  readonly masks: readonly number[];
}

const FILE_HEADER_BYTES = 14;
const OS2_HEADER_BYTES = 12;
const MASKS_AT = 54;
const SHORTEST_HEADER_WITH_ALPHA = 56;
const COMPRESSION = { none: 0, rle8: 1, rle4: 2, masks: 3, alphaMasks: 6 };

const damaged = (why: string): FileError => new FileError(`This is a damaged BMP: ${why}.`);

export function parseBmp(file: Uint8Array): GreyImage {
  const header = headerOf(file);
  const { width, height, bits, compression, palette, isTopDown } = header;
  const raster = file.subarray(numberAt(file, 10, 4));
  const isRunLength = compression === COMPRESSION.rle8 || compression === COMPRESSION.rle4;
  const values = isRunLength ? runLengthValues(raster, header) : plainValues(raster, header);
  const fromPalette = (index: number): number => {
    const shade = palette[index];
    if (shade === undefined) throw damaged(`its palette has no colour ${index}`);
    return shade;
  };
  const shade = bits <= 8 ? fromPalette : directShade(header.masks, values);

  const darkness = new Float64Array(width * height);
  values.forEach((value, index) => {
    const row = Math.floor(index / width);
    darkness[(isTopDown ? row : height - 1 - row) * width + (index % width)] = shade(value);
  });
  return { width, height, darkness };
}

/** An unsigned number with its lowest byte first. */
function numberAt(bytes: Uint8Array, offset: number, length: number): number {
  if (offset + length > bytes.length) throw damaged('it is cut short');
  return bytes.subarray(offset, offset + length).reduceRight((sum, byte) => sum * 256 + byte, 0);
}

function headerOf(file: Uint8Array): Header {
  const size = numberAt(file, FILE_HEADER_BYTES, 4);
  const isOs2 = size === OS2_HEADER_BYTES;
  const width = isOs2 ? numberAt(file, 18, 2) : numberAt(file, 18, 4) | 0;
  const signedHeight = isOs2 ? numberAt(file, 20, 2) : numberAt(file, 22, 4) | 0;
  const bits = numberAt(file, isOs2 ? 24 : 28, 2);
  const compression = size < 20 ? COMPRESSION.none : numberAt(file, 30, 4);
  const height = Math.abs(signedHeight);
  checkImageSize(width, height);
  const depths = {
    [COMPRESSION.none]: [1, 2, 4, 8, 16, 24, 32],
    [COMPRESSION.rle8]: [8],
    [COMPRESSION.rle4]: [4],
    [COMPRESSION.masks]: [16, 32],
    [COMPRESSION.alphaMasks]: [16, 32],
  }[compression];
  if (!depths?.includes(bits)) {
    throw new FileError(
      `A BMP with compression ${compression} and ${bits} bits per pixel cannot be read. Save it as a PNG.`,
    );
  }

  const paletteAt = FILE_HEADER_BYTES + size;
  const entryBytes = isOs2 ? 3 : 4;
  const room = Math.floor((numberAt(file, 10, 4) - paletteAt) / entryBytes);
  if (room < 0) throw damaged('its pixels start within its header');
  const palette = Array.from({ length: bits <= 8 ? Math.min(2 ** bits, room) : 0 }, (_, index) => {
    const channel = (it: number): number =>
      numberAt(file, paletteAt + index * entryBytes + it, 1) / 255;
    return darknessOf(channel(2), channel(1), channel(0));
  });
  const masks = masksOf(file, size, compression, bits);
  return { width, height, isTopDown: signedHeight < 0, bits, compression, palette, masks };
}

function masksOf(file: Uint8Array, size: number, compression: number, bits: number): number[] {
  if (compression < COMPRESSION.masks)
    return bits === 16 ? [0x7c00, 0x03e0, 0x001f] : [0xff0000, 0xff00, 0xff, 0xff000000];
  const hasAlpha = compression === COMPRESSION.alphaMasks || size >= SHORTEST_HEADER_WITH_ALPHA;
  return Array.from({ length: hasAlpha ? 4 : 3 }, (_, it) => numberAt(file, MASKS_AT + 4 * it, 4));
}

/** Each row is padded to a multiple of four bytes. */
function plainValues(raster: Uint8Array, { width, height, bits }: Header): Uint32Array {
  const stride = 4 * Math.ceil((width * bits) / 32);
  if (raster.length < stride * (height - 1) + Math.ceil((width * bits) / 8))
    throw damaged('it is cut short');
  return Uint32Array.from({ length: width * height }, (_, index) => {
    const row = raster.subarray(Math.floor(index / width) * stride);
    const x = index % width;
    return bits <= 8 ? packedSample(row, x, bits) : numberAt(row, (x * bits) / 8, bits / 8);
  });
}

const ESCAPE = { endOfRow: 0, endOfImage: 1, move: 2 };

/** Pixels that the runs pass over have the palette's first colour. */
function runLengthValues(raster: Uint8Array, { width, height, bits }: Header): Uint32Array {
  const values = new Uint32Array(width * height);
  let x = 0;
  let y = 0;
  let at = 0;
  const next = (): number => numberAt(raster, at++, 1);
  const put = (count: number, valueOf: (index: number) => number): void => {
    // Some writers code the padding of a row too.
    for (let index = 0; index < count && x < width; index++)
      values[y * width + x++] = valueOf(index);
  };
  while (y < height && !(at === raster.length && y === height - 1 && x === width)) {
    const count = next();
    const code = next();
    if (count > 0) {
      put(count, (index) => (bits === 8 ? code : index % 2 ? code & 0x0f : code >> 4));
    } else if (code === ESCAPE.endOfImage) {
      break;
    } else if (code === ESCAPE.endOfRow) {
      x = 0;
      y++;
    } else if (code === ESCAPE.move) {
      x += next();
      y += next();
    } else {
      const literal = raster.subarray(at);
      put(code, (index) => packedSample(literal, index, bits));
      at += 2 * Math.ceil((code * bits) / 16);
    }
  }
  return values;
}

function directShade(masks: readonly number[], values: Uint32Array): (value: number) => number {
  const [red = 0, green = 0, blue = 0, alpha = 0] = masks;
  // Most writers leave the fourth byte 0, which does not mean that nothing can be seen.
  const hasAlpha = values.some((it) => it & alpha);
  return (value) => {
    const share = (mask: number): number => (mask ? ((value & mask) >>> 0) / mask : 0);
    return darknessOf(share(red), share(green), share(blue), hasAlpha ? share(alpha) : 1);
  };
}
