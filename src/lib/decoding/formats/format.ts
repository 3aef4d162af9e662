import type { Chip } from '../../model/chip.ts';
import type { AddressHabit, Recording } from '../recording.ts';

/** Takes the lines of one file: trimmed, never blank, and numbered from 1. */
export interface LineReader {
  /** Returns false for a line that is no part of the format. */
  readonly take: (text: string, line: number) => boolean;
  readonly end?: () => void;
}

export interface Format {
  readonly name: string;
  readonly addresses: AddressHabit;
  /** Whether this line is good evidence of the format. */
  recognises(text: string, chip: Chip): boolean;
  /** `opening` has the file's first lines, to base guesses on. The reader gets them too. */
  open(recording: Recording, opening: readonly string[]): LineReader;
}

export const isRefusal = (text: string): boolean => /^(nak|nack|false)/i.test(text);

/** Whether a cell or word says that a byte was acknowledged or that it was not. */
export const isAckState = (text: string): boolean => /^(n?ack|nak|true|false)/i.test(text);

export const NO_ADDRESS = 'a byte has no address before it, and is left out.';
