/** A capture that has been read, whatever its format. */
import type { ParsedTrace } from '../files/traces/reader.ts';
import type { Overrules } from './guesses.ts';
import type { AddressHabit, Recording } from './recording.ts';
import { transfersOf } from './transfers.ts';

export interface Capture extends ParsedTrace {
  readonly format: string;
  readonly guesses: Overrules;
  /** The names to choose from, where a file has several analyzers. */
  readonly analyzers: readonly string[];
  /** The names of the signals in a capture of edges. */
  readonly channels: readonly string[];
  readonly warnings: readonly string[];
  /** Those of the warnings that leave no traffic out. */
  readonly harmlessWarnings?: readonly string[];
}

/** Takes a file's bytes as they arrive. */
export interface CaptureSink {
  /** The share of the work that is done once the last byte has been pushed. */
  readonly arrivalShare: number;
  push(chunk: Uint8Array): void;
  end(): Capture;
}

export function captureOf(recording: Recording, format: string, addresses: AddressHabit): Capture {
  const records = transfersOf(recording, addresses);
  const { guesses, warnings, harmlessWarnings, analyzers, channels, findings } = recording;
  return {
    format,
    chipId: undefined,
    conditions: {},
    records,
    dropped: 0,
    warnings,
    harmlessWarnings,
    guesses,
    channels,
    findings,
    skipped: [],
    analyzers: analyzers.size > 1 ? [...analyzers] : [],
  };
}
