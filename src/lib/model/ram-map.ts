/** Where the bits of a RAM byte land, and how a whole frame is written. */
import type { CascadePosition } from './cascade.ts';
import type { Finding } from './finding.ts';
import type { Fields, Registers } from './registers.ts';

export const NOWHERE = -1;

/** Where one RAM byte goes. A cell is one bit: display cells come first, row by row. */
export interface RamSlot {
  /** A cell for each bit, from bit 7 down; `NOWHERE` for a bit that is dropped. */
  readonly cells: readonly number[];
  /** The pointer after this byte. */
  readonly next: Fields;
  /** Set where the pointer runs off the end of its range with this byte. */
  readonly last?: boolean;
  /** Set where this chip does not acknowledge the byte. */
  readonly declined?: boolean;
  /** A mask of the bits that the data sheet wants written as 0. */
  readonly zeroBits?: number;
  readonly finding?: Finding | undefined;
}

/** Bytes that go out after one loading of the pointer. */
export interface Burst {
  readonly start: Fields;
  readonly length: number;
  /**
   * Set for a byte that runs past the last column into the next chip of a cascade, if there is one.
   */
  readonly spills?: boolean;
}

/** RAM that holds no display cells, such as a bank for the user's own data. */
export interface RamArea {
  readonly name: string;
  /** Bits in a word. */
  readonly width: number;
  readonly words: number;
  /** The fields that point at the first word and make the pointer count up. */
  readonly start: Fields;
}

export interface RamMap {
  readonly rows: number;
  readonly columns: number;
  readonly areas: readonly RamArea[];
  /**
   * Set where a reset writes 0 to every cell. Other RAM is random after power-on, and outlasts a
   * reset.
   */
  readonly isClearedByReset?: boolean;
  /** The fields that say where the next byte goes. */
  readonly pointer: readonly string[];
  /**
   * For a RAM of separate words, which may be written in any order: the field of the pointer that
   * stays as it is while no burst reaches the end of its range.
   */
  readonly page?: string;
  readonly banks?: {
    readonly input: string;
    readonly output: string;
    /** One code for each bank that the multiplex mode has. */
    codes(registers: Registers): number[];
  };
  /** The rows and columns that one picture covers in the present multiplex mode. */
  frame(registers: Registers): { rows: number; columns: number };
  /** `sent` counts the bytes since the pointer was loaded. */
  locate(registers: Registers, position: CascadePosition, sent: number): RamSlot;
  /**
   * Where the pointer counts further than its command reaches: whether it can be loaded with this.
   */
  canLoad?(registers: Registers): boolean;
  /** Bursts that between them cover a whole frame. None runs off an end unless it `spills`. */
  bursts(registers: Registers): Burst[];
  /** The RAM row that belongs to backplane 0. */
  firstRow(registers: Registers, side: 'input' | 'output'): number;
}
