/** The bridge's frames: SLIP around a body and its CRC-16 (docs/bridge.md). */
import { fromLittleEndian, littleEndian } from '../../bus/bytes.ts';

const END = 0xc0;
const ESCAPE = 0xdb;
const ESCAPED_END = 0xdc;
const ESCAPED_ESCAPE = 0xdd;
/** Noise that never ends a frame must not fill the memory. */
const LONGEST_FRAME = 4096;

/** CRC-16/CCITT-FALSE. */
export function crc16(bytes: Iterable<number>): number {
  let crc = 0xffff;
  for (const byte of bytes) {
    crc ^= byte << 8;
    for (let bit = 0; bit < 8; bit++) crc = ((crc << 1) ^ (crc & 0x8000 ? 0x1021 : 0)) & 0xffff;
  }
  return crc;
}

/** A frame also starts with END, which separates it from any noise before it. */
export function encodeFrame(body: readonly number[]): number[] {
  const escaped = [...body, ...littleEndian(crc16(body), 2)].flatMap((byte) =>
    byte === END ? [ESCAPE, ESCAPED_END] : byte === ESCAPE ? [ESCAPE, ESCAPED_ESCAPE] : byte,
  );
  return [END, ...escaped, END];
}

/** Takes bytes as they arrive, and hands on the body of each frame whose CRC is right. */
export class FrameReader {
  private frame: number[] = [];
  private isEscaped = false;

  constructor(private readonly onBody: (body: Uint8Array) => void) {}

  /** How many bytes of the next frame have arrived. */
  get pendingBytes(): number {
    return this.frame.length;
  }

  take(bytes: Iterable<number>): void {
    for (const byte of bytes) {
      if (byte === END) this.endFrame();
      else if (byte !== ESCAPE && this.frame.length < LONGEST_FRAME)
        this.frame.push(this.isEscaped ? (byte === ESCAPED_END ? END : ESCAPE) : byte);
      this.isEscaped = byte === ESCAPE;
    }
  }

  private endFrame(): void {
    const frame = Uint8Array.from(this.frame.splice(0));
    const body = frame.subarray(0, -2);
    if (body.length >= 2 && crc16(body) === fromLittleEndian(frame, body.length, 2))
      this.onBody(body);
  }
}
