/** PNG in every colour type and depth, interlaced or not (ISO/IEC 15948). */
import { Unzlib } from 'fflate';
import { FileError } from '../text/text.ts';
import { checkImageSize, darknessOf, packedSample, type GreyImage } from './image.ts';

interface Chunk {
  readonly type: string;
  readonly data: Uint8Array;
}

const SIGNATURE_BYTES = 8;
/** A chunk's length, type and CRC. */
const CHUNK_FRAME_BYTES = 12;
const MOST_CHUNKS = 100_000;
const PALETTE_TYPE = 3;
const COLOUR_TYPES: Record<number, { channels: number; depths: number[] }> = {
  0: { channels: 1, depths: [1, 2, 4, 8, 16] },
  2: { channels: 3, depths: [8, 16] },
  [PALETTE_TYPE]: { channels: 1, depths: [1, 2, 4, 8] },
  4: { channels: 2, depths: [8, 16] },
  6: { channels: 4, depths: [8, 16] },
};

type Pass = readonly [left: number, top: number, xStep: number, yStep: number];
const ONE_PASS: Pass[] = [[0, 0, 1, 1]];
const ADAM7: Pass[] = [
  [0, 0, 8, 8],
  [4, 0, 8, 8],
  [0, 4, 4, 8],
  [2, 0, 4, 4],
  [0, 2, 2, 4],
  [1, 0, 2, 2],
  [0, 1, 1, 2],
];

const damaged = (why: string): FileError => new FileError(`This is a damaged PNG: ${why}.`);
const viewOf = (bytes: Uint8Array): DataView =>
  new DataView(bytes.buffer, bytes.byteOffset, bytes.length);

/** Red, green, blue and alpha, each from 0 to 1. */
type Colour = readonly [red: number, green: number, blue: number, alpha: number];

/** The pixels at `left`, `left + xStep` and so on in row `y`. Only interlacing leaves any out. */
interface PngRow {
  readonly y: number;
  readonly left: number;
  readonly xStep: number;
  readonly columns: number;
  readonly bytes: Uint8Array;
}

export interface Png {
  readonly width: number;
  readonly height: number;
  readonly rows: readonly PngRow[];
  /** The bytes of a pixel, if they are simply its grey, or its red, green and blue, before any alpha. */
  readonly plainBytes: number | undefined;
  colourAt(row: PngRow, column: number): Colour;
}

export function parsePng(file: Uint8Array): GreyImage {
  const { width, height, rows, colourAt } = unpackPng(file, checkImageSize);
  const darkness = new Float64Array(width * height);
  for (const row of rows) {
    for (let x = 0; x < row.columns; x++)
      darkness[row.y * width + row.left + x * row.xStep] = darknessOf(...colourAt(row, x));
  }
  return { width, height, darkness };
}

export function unpackPng(
  file: Uint8Array,
  checkSize: (width: number, height: number) => void,
): Png {
  const chunks = chunksOf(file);
  const find = (type: string): Uint8Array | undefined =>
    chunks.find((it) => it.type === type)?.data;
  const header = find('IHDR');
  if (header?.length !== 13) throw damaged('it has no header');
  const width = viewOf(header).getUint32(0);
  const height = viewOf(header).getUint32(4);
  checkSize(width, height);
  const [depth = 0, colourType = 0, , , interlace] = header.subarray(8);
  const { channels = 0, depths = [] } = COLOUR_TYPES[colourType] ?? {};
  if (!depths.includes(depth)) throw damaged(`colour type ${colourType} has no depth of ${depth}`);

  const passes = (interlace ? ADAM7 : ONE_PASS).flatMap(([left, top, xStep, yStep]) => {
    const columns = Math.ceil((width - left) / xStep);
    const rows = Math.ceil((height - top) / yStep);
    const stride = Math.ceil((columns * channels * depth) / 8);
    return columns > 0 && rows > 0 ? { left, top, xStep, yStep, columns, rows, stride } : [];
  });
  const data = inflated(
    chunks.filter(({ type }) => type === 'IDAT'),
    passes.reduce((sum, { rows, stride }) => sum + rows * (stride + 1), 0),
  );
  const colourOf =
    colourType === PALETTE_TYPE
      ? paletteColour(find('PLTE'), find('tRNS'))
      : directColour(depth, find('tRNS'));

  const rows: PngRow[] = [];
  let offset = 0;
  for (const { left, top, xStep, yStep, columns, rows: count, stride } of passes) {
    let above: Uint8Array = new Uint8Array(stride);
    for (let y = 0; y < count; y++, offset += stride + 1) {
      const bytes = data.subarray(offset + 1, offset + 1 + stride);
      unfilter(data[offset] ?? 0, bytes, above, Math.ceil((channels * depth) / 8));
      rows.push({ y: top + y * yStep, left, xStep, columns, bytes });
      above = bytes;
    }
  }
  return {
    width,
    height,
    rows,
    plainBytes: depth === 8 && colourType !== PALETTE_TYPE ? channels : undefined,
    colourAt({ bytes }, column) {
      const samples: number[] = [];
      for (let it = 0; it < channels; it++)
        samples.push(sampleOf(bytes, column * channels + it, depth));
      return colourOf(samples);
    },
  };
}

function chunksOf(file: Uint8Array): Chunk[] {
  const view = viewOf(file);
  const chunks: Chunk[] = [];
  for (let at = SIGNATURE_BYTES; at + CHUNK_FRAME_BYTES <= file.length;) {
    const end = at + 8 + view.getUint32(at);
    const type = String.fromCharCode(...file.subarray(at + 4, at + 8));
    if (type === 'IEND') break;
    if (end + 4 > file.length) throw damaged('it is cut short');
    const shapesImage = ['IHDR', 'PLTE', 'tRNS', 'IDAT'].includes(type);
    if (shapesImage && crc32(file.subarray(at + 4, end)) !== view.getUint32(end))
      throw damaged(`the checksum of its ${type} chunk is wrong`);
    if (shapesImage) chunks.push({ type, data: file.subarray(at + 8, end) });
    if (chunks.length > MOST_CHUNKS) throw damaged(`it has over ${MOST_CHUNKS} chunks`);
    at = end + 4;
  }
  return chunks;
}

const CRC_STEPS = Int32Array.from({ length: 256 }, (_, crc) => {
  for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? 0xedb88320 : 0);
  return crc;
});

function crc32(bytes: Uint8Array): number {
  let crc = ~0;
  for (let at = 0; at < bytes.length; at++)
    crc = (crc >>> 8) ^ (CRC_STEPS[(crc ^ (bytes[at] ?? 0)) & 0xff] ?? 0);
  return ~crc >>> 0;
}

/** Deflate packs up to 1032 to 1, so a slice of this size never unpacks to much over 4 MB. */
const SLICE_BYTES = 4096;

/** Unpacks in slices, to stop as soon as there is more than the header has room for. */
function inflated(chunks: readonly Chunk[], size: number): Uint8Array {
  const result = new Uint8Array(size);
  let length = 0;
  const stream = new Unzlib((part) => {
    if (length + part.length > size) throw damaged('it holds more pixels than its header says');
    result.set(part, length);
    length += part.length;
  });
  try {
    for (const { data } of chunks) {
      for (let at = 0; at < data.length && length < size; at += SLICE_BYTES)
        stream.push(data.subarray(at, at + SLICE_BYTES));
    }
  } catch (error) {
    throw error instanceof FileError ? error : damaged('its pixels cannot be unpacked');
  }
  if (length < size) throw damaged('it is cut short');
  return result;
}

type Predictor = (left: number, up: number, upLeft: number) => number;

function paeth(left: number, up: number, upLeft: number): number {
  const miss = (it: number): number => Math.abs(left + up - upLeft - it);
  if (miss(left) <= miss(up) && miss(left) <= miss(upLeft)) return left;
  return miss(up) <= miss(upLeft) ? up : upLeft;
}

/** By filter type: none, sub, up, average and Paeth. */
const PREDICTORS: Predictor[] = [
  () => 0,
  (left) => left,
  (_, up) => up,
  (left, up) => (left + up) >> 1,
  paeth,
];

function unfilter(filter: number, row: Uint8Array, above: Uint8Array, pixelBytes: number): void {
  const predict = PREDICTORS[filter];
  if (!predict) throw damaged(`a row has filter type ${filter}`);
  for (let at = 0; at < row.length; at++) {
    const isFirst = at < pixelBytes;
    const left = isFirst ? 0 : (row[at - pixelBytes] ?? 0);
    const upLeft = isFirst ? 0 : (above[at - pixelBytes] ?? 0);
    row[at] = (row[at] ?? 0) + predict(left, above[at] ?? 0, upLeft);
  }
}

const sampleOf = (row: Uint8Array, index: number, depth: number): number =>
  depth === 16
    ? ((row[2 * index] ?? 0) << 8) | (row[2 * index + 1] ?? 0)
    : packedSample(row, index, depth);

type ColourOf = (samples: readonly number[]) => Colour;

function paletteColour(palette?: Uint8Array, alphas?: Uint8Array): ColourOf {
  return ([index = 0]) => {
    const [red = 0, green = 0, blue] = palette?.subarray(3 * index, 3 * index + 3) ?? [];
    if (blue === undefined) throw damaged(`its palette has no colour ${index}`);
    return [red / 255, green / 255, blue / 255, (alphas?.[index] ?? 255) / 255];
  };
}

/** `key` is the one colour that is transparent, in an image without an alpha channel. */
function directColour(depth: number, key?: Uint8Array): ColourOf {
  return (samples) => {
    if (key && samples.every((it, channel) => it === sampleOf(key, channel, 16)))
      return [1, 1, 1, 0];
    const [first = 0, second, third, fourth] = samples.map((it) => it / (2 ** depth - 1));
    return second === undefined || third === undefined
      ? [first, first, first, second ?? 1]
      : [first, second, third, fourth ?? 1];
  };
}
