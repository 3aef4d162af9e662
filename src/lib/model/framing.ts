/** How commands and RAM data share a transfer. */
import type { Registers } from './registers.ts';

/** Bytes that travel under one register selection: commands of one group, or RAM data. */
export interface Payload {
  readonly rs: number;
  readonly bytes: readonly number[];
}

/**
 * The register selection that a received byte falls under. `byte` is missing for a control byte.
 */
export interface Unframed {
  readonly rs: number;
  readonly byte?: number;
}

/** It covers the bytes after the I²C address or the SPI header. */
export interface Framing {
  /**
   * For a register file: the field that a transfer's first byte loads. It counts up by itself and
   * cannot be loaded again, so one transfer writes one unbroken run of registers.
   */
  readonly pointer?: string;
  frame(payloads: readonly Payload[]): number[];
  /** A fresh reader for one transfer. `registers` are the chip's as each byte arrives. */
  reader(): (byte: number, registers: Registers) => Unframed;
}

/** Every family selects RAM data with this value. */
export const RAM_RS = 1;
