/**
 * Unpacks the members of a ZIP archive piece by piece and in any order. fflate's own readers either
 * hold a whole member or follow the archive's order, and neither checks sizes or checksums.
 */
import { Inflate } from 'fflate';
import { FileError } from '../../files/text/text.ts';

export interface ZipMember {
  /** Its size when unpacked. No more than this is ever handed out. */
  readonly size: number;
  unpack(): Generator<Uint8Array>;
}

const DIRECTORY_END = 0x06054b50;
const DIRECTORY_ENTRY = 0x02014b50;
const STORED = 0;
const DEFLATED = 8;
/** Deflate packs up to 1032 to 1, so a piece unpacks to about 1 MB at most. */
const PIECE_BYTES = 1024;

export const isZip = (head: Uint8Array): boolean =>
  [0x50, 0x4b, 3, 4].every((byte, index) => head[index] === byte);

const damaged = (cause: string): FileError =>
  new FileError(`The archive is damaged: ${cause}. Save or copy it again.`);

export function membersOf(archive: Uint8Array): Map<string, ZipMember> {
  const view = new DataView(archive.buffer, archive.byteOffset, archive.length);
  const u16 = (at: number): number => (at + 2 <= archive.length ? view.getUint16(at, true) : 0);
  const u32 = (at: number): number => u16(at) + u16(at + 2) * 0x10000;

  // The directory's last record has 22 bytes, and a comment of up to 64 kB may follow it.
  let end = archive.length - 22;
  const earliest = Math.max(0, end - 0xffff);
  while (end >= earliest && u32(end) !== DIRECTORY_END) end--;
  if (end < earliest) throw damaged('its end is missing');

  const members = new Map<string, ZipMember>();
  for (let left = u16(end + 10), at = u32(end + 16); left > 0; left--) {
    if (u32(at) !== DIRECTORY_ENTRY) throw damaged('its directory cannot be read');
    const name = new TextDecoder().decode(archive.subarray(at + 46, at + 46 + u16(at + 28)));
    const header = u32(at + 42);
    const start = header + 30 + u16(header + 26) + u16(header + 28);
    const packed = archive.subarray(start, start + u32(at + 20));
    members.set(name, member(packed, u16(at + 10), u32(at + 24), u32(at + 16)));
    at += 46 + u16(at + 28) + u16(at + 30) + u16(at + 32);
  }
  return members;
}

function member(packed: Uint8Array, method: number, size: number, crc: number): ZipMember {
  let isChecked = false;
  function* unpack(): Generator<Uint8Array> {
    let count = 0;
    let remainder = ~0;
    for (const bytes of pieces(packed, method)) {
      count += bytes.length;
      if (count > size) throw damaged('it unpacks to more than it declares');
      if (!isChecked) remainder = crc32(remainder, bytes);
      yield bytes;
    }
    isChecked ||= count === size && ~remainder >>> 0 === crc;
    if (!isChecked) throw damaged('a checksum is wrong');
  }
  return { size, unpack };
}

function* pieces(packed: Uint8Array, method: number): Generator<Uint8Array> {
  if (method === STORED) return yield packed;
  if (method !== DEFLATED) throw damaged('it is packed by an unknown method');
  const ready: Uint8Array[] = [];
  const inflate = new Inflate((bytes) => ready.push(bytes));
  for (let at = 0; at < packed.length; at += PIECE_BYTES) {
    try {
      inflate.push(packed.subarray(at, at + PIECE_BYTES), at + PIECE_BYTES >= packed.length);
    } catch {
      throw damaged('it cannot be unpacked');
    }
    yield* ready.splice(0);
  }
}

/** Entry 256 n + b is the remainder of byte b with n zero bytes after it. */
const CRC_TABLE = Int32Array.from({ length: 4 * 256 }, (_, index) => {
  let value = index & 0xff;
  for (let bits = 8 + 8 * (index >> 8); bits > 0; bits--)
    value = (value >>> 1) ^ (value & 1 ? 0xedb88320 : 0);
  return value;
});

/** Takes four bytes at a step, because every sample passes through here. */
function crc32(remainder: number, bytes: Uint8Array): number {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const of = (byte: number, zeros: number): number => CRC_TABLE[256 * zeros + (byte & 0xff)] ?? 0;
  let at = 0;
  for (; at + 4 <= bytes.length; at += 4) {
    const word = remainder ^ view.getInt32(at, true);
    remainder = of(word, 3) ^ of(word >> 8, 2) ^ of(word >> 16, 1) ^ of(word >> 24, 0);
  }
  for (const byte of bytes.subarray(at)) remainder = (remainder >>> 8) ^ of(remainder ^ byte, 0);
  return remainder;
}

export function joined(parts: readonly Uint8Array[]): Uint8Array {
  const whole = new Uint8Array(parts.reduce((sum, { length }) => sum + length, 0));
  let at = 0;
  for (const part of parts) {
    whole.set(part, at);
    at += part.length;
  }
  return whole;
}
