export const littleEndian = (value: number, size: number): number[] =>
  Array.from({ length: size }, (_, index) => (value >>> (8 * index)) & 0xff);

export const fromLittleEndian = (bytes: Uint8Array, at: number, size: number): number =>
  bytes.subarray(at, at + size).reduceRight((value, byte) => value * 256 + byte, 0);

/** Pieces of at most `size` bytes; none for no bytes. */
export const chunks = (bytes: Uint8Array, size: number): Uint8Array[] =>
  Array.from({ length: Math.ceil(bytes.length / size) }, (_, index) =>
    bytes.subarray(index * size, (index + 1) * size),
  );

/** The lengths of the pieces into which `chunks` would cut `length` bytes. */
export const chunkLengths = (length: number, size: number): number[] =>
  chunks(new Uint8Array(length), size).map((chunk) => chunk.length);
