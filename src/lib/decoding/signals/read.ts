/** The readers of what a logic analyser saves before any decoding: the levels of its channels. */
import { decodeText } from '../../files/text/text.ts';
import { LineSplitter } from '../formats/lines.ts';
import type { Recording } from '../recording.ts';
import { decodeSignals } from './decode.ts';
import { isRawCsv, RawCsvReader } from './saleae-csv.ts';
import type { Signals } from './signals.ts';
import { readSession } from './sigrok-session.ts';
import { isVcd, VcdReader } from './vcd.ts';
import { isZip, joined } from './zip.ts';

export interface ByteReader {
  readonly name: string;
  /** `head` is the start of the file. */
  recognises(head: Uint8Array): boolean;
  /** The result takes all of the file, its head included, and fills the recording at the end. */
  open(recording: Recording): { push(chunk: Uint8Array): void; end(): void };
}

type TextFormat = new (warn: (message: string) => void) => {
  line(text: string, line: number): void;
  finish(): Signals;
};

const sigrokSession: ByteReader = {
  name: 'sigrok session',
  recognises: isZip,
  open(recording) {
    // An archive's directory is at its end, so it is kept, still packed, until then.
    const chunks: Uint8Array[] = [];
    const warn = (message: string): number => recording.warnings.push(message);
    return {
      push: (chunk) => chunks.push(chunk),
      end: () => decodeSignals(readSession(joined(chunks.splice(0)), warn), recording),
    };
  },
};

const textReader = (
  name: string,
  fits: (head: string) => boolean,
  Format: TextFormat,
): ByteReader => ({
  name,
  recognises: (head) => fits(decodeText(head)),
  open(recording) {
    const format = new Format((message) => recording.warnings.push(message));
    const lines = new LineSplitter((text, line) => format.line(text, line));
    return {
      push: (chunk) => lines.push(chunk),
      end(): void {
        lines.end();
        decodeSignals(format.finish(), recording);
      },
    };
  },
});

export const RAW_READERS: readonly ByteReader[] = [
  sigrokSession,
  textReader('VCD', isVcd, VcdReader),
  textReader('Saleae raw export', isRawCsv, RawCsvReader),
];
