/** A capture that has been read, whatever its format. */
import type { ParsedTrace } from '../traces/reader.ts';
import type { Overrules } from './guesses.ts';
import type { Reader, Recording } from './recording.ts';
import { transfersOf } from './transfers.ts';

export interface Capture extends ParsedTrace {
  readonly format: string;
  readonly guesses: Overrules;
  /** The names to choose from, where a file has several analyzers. */
  readonly analyzers: readonly string[];
  /** The names of the signals in a capture of edges. */
  readonly channels: readonly string[];
  readonly warnings: readonly string[];
}

export function captureOf(
  recording: Recording,
  format: string,
  addresses: Reader['addresses'],
): Capture {
  const records = transfersOf(recording, addresses);
  const { guesses, skipped, warnings, analyzers, channels, findings } = recording;
  return {
    format,
    chipId: undefined,
    conditions: {},
    records,
    dropped: 0,
    warnings,
    guesses,
    channels,
    findings,
    skipped: skipped.sort((a, b) => a - b),
    analyzers: analyzers.size > 1 ? [...analyzers] : [],
  };
}
