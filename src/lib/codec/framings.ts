import { RAM_RS, type Framing } from '../model/framing.ts';
import type { SpiHeader } from '../model/spi-header.ts';

/** R/W, then the subaddress 01, then five unused bits. */
export const SUBADDRESS_HEADER: SpiHeader = { mask: 0xe0, write: 0x20, read: 0xa0 };

export const CONTINUE = 0x80;

/**
 * A control byte holds CO in bit 7 and RS from bit 6 down. With CO set, one byte and then another
 * control byte follow; with CO clear, the rest of the transfer is of that RS.
 */
export function controlByteFraming(rsBits: 1 | 2): Framing {
  const shift = 7 - rsBits;
  return {
    frame(payloads) {
      const lastRs = payloads.at(-1)?.rs;
      if (lastRs === undefined) return [];
      const tail = payloads.findLastIndex(({ rs }) => rs !== lastRs) + 1;
      return [
        ...payloads
          .slice(0, tail)
          .flatMap(({ rs, bytes }) => bytes.flatMap((byte) => [CONTINUE | (rs << shift), byte])),
        lastRs << shift,
        ...payloads.slice(tail).flatMap(({ bytes }) => bytes),
      ];
    },

    reader() {
      let expecting: 'control' | 'one' | 'rest' = 'control';
      let rs = 0;
      return (byte) => {
        if (expecting === 'control') {
          expecting = byte & CONTINUE ? 'one' : 'rest';
          rs = (byte & ~CONTINUE) >> shift;
          return { rs };
        }
        if (expecting === 'one') expecting = 'control';
        return { rs, byte };
      };
    },
  };
}

/**
 * No control byte: a transfer opens with a command, whose bit 7 says whether another command
 * follows or RAM data does. Command tables show that bit as 0.
 */
export const continuationBitFraming: Framing = {
  frame(payloads) {
    const bytesOf = (isData: boolean): number[] =>
      payloads.filter(({ rs }) => (rs === RAM_RS) === isData).flatMap(({ bytes }) => bytes);
    const commands = bytesOf(false);
    const continued = commands.map((byte, at) =>
      at < commands.length - 1 ? byte | CONTINUE : byte,
    );
    return [...continued, ...bytesOf(true)];
  },

  reader() {
    let isData = false;
    return (byte) => {
      if (isData) return { rs: RAM_RS, byte };
      isData = !(byte & CONTINUE);
      return { rs: 0, byte: byte & ~CONTINUE };
    };
  },
};

/** The register selection of the byte that loads a register file's pointer. */
export const POINTER_RS = 2;

/**
 * The first byte loads `pointer`. Each byte after it goes where that points: from `ramAt` on, to
 * RAM.
 */
export function registerFileFraming(pointer: string, ramAt: number): Framing {
  return {
    pointer,
    frame: (payloads) => payloads.flatMap(({ bytes }) => bytes),

    reader() {
      let count = 0;
      return (byte, registers) => {
        if (count++ === 0) return { rs: POINTER_RS, byte };
        return { rs: registers.get(pointer) < ramAt ? 0 : RAM_RS, byte };
      };
    },
  };
}
