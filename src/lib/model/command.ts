/** A chip's commands, and the fields that they carry. */
import type { BitPattern } from './bit-pattern.ts';
import type { Finding } from './finding.ts';
import type { Registers } from './registers.ts';

/** How well a fact is known: from the chip's data sheet, from a relative's, or not at all. */
export type Evidence = 'documented' | 'relative' | 'unconfirmed';

/** Something with a code and a meaning: a command's field, or a status flag. */
export interface Coded {
  readonly name: string;
  /** What a code means; `undefined` for one that the data sheet leaves undefined. */
  readonly meaning: (code: number) => string | undefined;
}

export interface Field extends Coded {
  readonly reset: number;
  /** Documented unless stated. An unconfirmed reset value counts as unknown until it is written. */
  readonly resetEvidence?: Evidence;
}

export interface Command {
  readonly name: string;
  /** The register selection (RS) under which the command is sent. */
  readonly rs: number;
  readonly pattern: BitPattern;
  /** The chip whose data sheet describes the command, and the place in it: `PCA8539 Table 6`. */
  readonly source: string;
  /**
   * `initialize` is a reset that has to be the first command; `reset` is one that may be left out.
   */
  readonly effect?: 'initialize' | 'reset' | 'finishInitialize' | 'refreshOtp' | 'clearResetFlag';
  /** How long the chip needs before the next byte. */
  readonly busyMs?: number;
  /**
   * If given, other bytes may follow at once, and only setting these fields has to wait for
   * `busyMs`.
   */
  readonly delays?: readonly string[];
  /** This command carries no bit of the field, but has to be sent whenever the field is written. */
  readonly sentWith?: string;
  /**
   * Where a field does not simply take the command's bits: what it becomes once they are stored.
   */
  resolve?(registers: Registers): { registers: Registers; finding?: Finding };
  /** For one of a row of registers: the command applies while `pointer` holds `index`. */
  readonly at?: { readonly pointer: string; readonly index: number };
}

/** Where a command is documented, as in "PCA8539 data sheet, Table 6". */
export const citation = ({ source }: Command): string => source.replace(' ', ' data sheet, ');
