/** Reads a capture of any format that docs/captures.md lists, told apart by content. */
import type { Chip } from '../model/chip.ts';
import { FileError } from '../files/text/text.ts';
import { captureOf, type Capture, type CaptureSink } from './capture.ts';
import type { Overrules } from './guesses.ts';
import { checkFileSize } from '../files/traces/limits.ts';
import { RAW_READERS } from './signals/read.ts';
import { joined } from './signals/zip.ts';
import { recordingFor } from './recording.ts';
import { TextCapture } from './formats/text-capture.ts';

export type { Capture };
export { describeSkipped } from './formats/skipped.ts';

/** How much of a file tells its kind, and how much of it is turned into text at a time. */
const PIECE_BYTES = 65_536;
/** A capture of edges does this much of its work while it arrives, and the rest at its end. */
const RAW_ARRIVAL_SHARE = 0.3;

interface Watching {
  /** The file's size in bytes, where it is known beforehand. */
  readonly size?: number | undefined;
  readonly onProgress?: ((share: number) => void) | undefined;
}

/**
 * Reads a file as its bytes arrive, and gives up as soon as it passes a limit. `chip` guides the
 * guesses about the file, and is required unless the file is a cogbench trace. A capture of edges
 * is returned even without transfers, so that other channels can be chosen: see `checkTraffic`.
 */
export async function readCapture(
  chunks: AsyncIterable<Uint8Array>,
  chip: Chip | undefined,
  overrules: Overrules = {},
  { size, onProgress }: Watching = {},
): Promise<Capture> {
  checkFileSize(size ?? 0);
  const head: Uint8Array[] = [];
  let sink: CaptureSink | undefined;
  let received = 0;
  const begin = (): CaptureSink =>
    open(joined(head), chip, overrules, (share) => {
      const arrived = sink?.arrivalShare ?? 0;
      onProgress?.(arrived + share * (1 - arrived));
    });

  for await (const chunk of chunks) {
    checkFileSize((received += chunk.length));
    if (sink) feed(sink, chunk);
    else head.push(chunk);
    if (received >= PIECE_BYTES) sink ??= begin();
    if (size && sink) onProgress?.((sink.arrivalShare * received) / size);
  }
  sink ??= begin();
  return sink.end();
}

/** As `readCapture`, for a text or a file's bytes that are at hand. */
export function parseCapture(
  content: string | Uint8Array,
  chip: Chip | undefined,
  overrules: Overrules = {},
): Capture {
  const bytes = typeof content === 'string' ? new TextEncoder().encode(content) : content;
  checkFileSize(bytes.length);
  return checkTraffic(open(bytes, chip, overrules, () => {}).end());
}

/** Refuses a capture of edges that has neither transfers nor a fault that explains their absence. */
export function checkTraffic(capture: Capture): Capture {
  const { channels, records, findings = [], warnings } = capture;
  if (channels.length === 0 || records.length > 0 || findings.length > 0) return capture;
  throw new FileError(`The file contains no transfers. ${warnings.join(' ')}`.trim());
}

/** `onProgress` gets the share of the work that is left after the last byte. */
function open(
  head: Uint8Array,
  chip: Chip | undefined,
  overrules: Overrules,
  onProgress: (share: number) => void,
): CaptureSink {
  const raw = RAW_READERS.find((reader) => reader.recognises(head.subarray(0, PIECE_BYTES)));
  if (!raw) return feed(new TextCapture(chip, overrules, onProgress), head);
  const recording = recordingFor(chip, overrules, onProgress);
  const reader = raw.open(recording);
  const end = (): Capture => {
    reader.end();
    return captureOf(recording, raw.name, '7');
  };
  return feed({ arrivalShare: RAW_ARRIVAL_SHARE, push: reader.push, end }, head);
}

function feed(sink: CaptureSink, bytes: Uint8Array): CaptureSink {
  for (let at = 0; at < bytes.length; at += PIECE_BYTES)
    sink.push(bytes.subarray(at, at + PIECE_BYTES));
  return sink;
}
