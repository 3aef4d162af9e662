/** What can be read from a chip, and how. */
import type { Bus } from '../bus/ops.ts';
import type { BitPattern } from './bit-pattern.ts';
import type { Coded, Evidence } from './command.ts';
import type { Registers } from './registers.ts';

export interface Readout {
  readonly buses: readonly Bus[];
  /** The field that chooses temperature (0) or status (1). Without it every read is the status. */
  readonly select?: string;
  /** How many bytes lead a read, where that is known. */
  readonly dummyBytes?: { readonly registers: number; readonly ram: number };
  /** Whether a control byte selects what is read, which lets RAM be read too. */
  readonly usesControlByte: boolean;
  /**
   * For a register file, which is read from its pointer on: the address of the first status byte.
   * RAM follows the last one.
   */
  readonly statusAt?: { readonly pointer: string; readonly address: number };
  /** The status bytes. A symbol is a field that is read back, or one of `flags`. */
  readonly status: readonly BitPattern[];
  readonly flags: Readonly<Record<string, Coded>>;
  /** The data sheet's symbol for a field that has another in the status bytes. */
  readonly aliases?: Readonly<Record<string, string>>;
  readonly pumpReady?: string;
  readonly resetFlag?: string;
  readonly emcCode?: { symbol: string; expected(bus: Bus, address: number): number };
  readonly checksum?: {
    readonly symbol: string;
    /** The field that chooses the kind of checksum. */
    readonly mode: string;
    /** `sum` is `undefined` at the start of a burst. */
    add(registers: Registers, sum: number | undefined, byte: number): number;
  };
  readonly framing: Evidence;
}
