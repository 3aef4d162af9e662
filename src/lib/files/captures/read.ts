/** Reads a capture of any format that docs/captures.md lists, told apart by content. */
import type { Chip } from '../../model/chip.ts';
import { FileError } from '../text/text.ts';
import { isTraceLine, parseTrace } from '../traces/reader.ts';
import { busPirate } from './bus-pirate.ts';
import { hexLines } from './byte-lists.ts';
import { captureOf, type Capture } from './capture.ts';
import { headingsIn } from './columns.ts';
import type { Overrules } from './guesses.ts';
import { i2cTools } from './i2c-tools.ts';
import { checkFileSize } from './limits.ts';
import { LineSplitter } from './lines.ts';
import { Recording, type Reader } from './recording.ts';
import { saleaeI2c, saleaeSearch, saleaeSpi, saleaeTable } from './saleae.ts';
import { sigrok } from './sigrok.ts';
import { totalPhase } from './total-phase.ts';

export type { Capture };
export { MOST_CAPTURE_MEGABYTES } from './limits.ts';

const SNIFFED_LINES = 2000;
const WITH_HEADER = [saleaeI2c, saleaeSpi, saleaeTable, saleaeSearch, totalPhase];
const BY_LINE = [sigrok, i2cTools, busPirate, hexLines];

interface Watching {
  /** The file's size in bytes, where it is known beforehand. */
  readonly size?: number | undefined;
  readonly onProgress?: ((share: number) => void) | undefined;
}

/**
 * Reads a file as its bytes arrive, and gives up as soon as it passes a limit. `chip` guides the
 * guesses about the file, and is required unless the file is a cogbench trace.
 */
export async function readCapture(
  chunks: AsyncIterable<Uint8Array>,
  chip: Chip | undefined,
  overrules: Overrules = {},
  { size, onProgress }: Watching = {},
): Promise<Capture> {
  checkFileSize(size ?? 0);
  const lines: string[] = [];
  const splitter = new LineSplitter((text, line) => (lines[line - 1] = text));
  let received = 0;
  for await (const chunk of chunks) {
    checkFileSize((received += chunk.length));
    splitter.push(chunk);
    if (size) onProgress?.(received / size);
  }
  splitter.end();
  return readLines(
    Array.from(lines, (it = '') => it),
    chip,
    overrules,
  );
}

/** As `readCapture`, for a text that is at hand. */
export function parseCapture(
  text: string,
  chip: Chip | undefined,
  overrules: Overrules = {},
  onProgress?: (share: number) => void,
): Capture {
  const lines: string[] = [];
  const splitter = new LineSplitter((text, line) => (lines[line - 1] = text));
  splitter.push(new TextEncoder().encode(text));
  splitter.end();
  onProgress?.(0);
  return readLines(
    Array.from(lines, (it = '') => it),
    chip,
    overrules,
  );
}

function readLines(
  lines: readonly string[],
  chip: Chip | undefined,
  overrules: Overrules,
): Capture {
  const opening = lines.slice(0, SNIFFED_LINES).map((line) => line.trim().slice(0, 2000));
  if (opening.some(isTraceLine)) {
    const trace = parseTrace(lines.join('\n'));
    const lost = `The trace lacks its first ${trace.dropped} lines, so nothing is known at its start.`;
    return {
      ...trace,
      format: 'cogbench trace',
      guesses: {},
      analyzers: [],
      channels: [],
      warnings: trace.dropped > 0 ? [lost] : [],
    };
  }
  const reader = readerFor(opening);
  if (!chip) throw new FileError('The capture does not name its chip: give --chip.');
  const recording = new Recording(chip, overrules);
  reader.read(lines, recording);
  const capture = captureOf(recording, reader.name, reader.addresses);
  if (capture.records.length > 0) return capture;
  throw new FileError(`The file holds no transfers. ${capture.warnings[0] ?? ''}`.trim());
}

function readerFor(opening: readonly string[]): Reader {
  const count = (reader: Reader): number =>
    opening.filter((line) => reader.recognises(line)).length;
  const announced = WITH_HEADER.find(count);
  if (announced) return announced;
  if (opening.some(isEdgeHeader)) {
    throw new FileError(
      'This export holds the edges of the signals, not bytes. Add an I²C or SPI analyzer and export its data table, or in PulseView its annotations.',
    );
  }
  // A note may quote another format, so the format that matches the most lines wins.
  const [likeliest] = BY_LINE.filter(count).sort((a, b) => count(b) - count(a));
  if (likeliest) return likeliest;
  throw new FileError(
    'The file holds no transfers in a format that cogbench knows: a trace, a Saleae export, sigrok text, a Total Phase script, i2c-tools or Bus Pirate lines, or lines of hex.',
  );
}

function isEdgeHeader(line: string): boolean {
  const [first = '', ...channels] = headingsIn(line);
  return (
    (/^time ?\[s\]$/.test(first) && channels.length > 0) ||
    /^(; CSV.* libsigrok|\$timescale|logic,logic)/.test(line)
  );
}

export function describeSkipped(lines: readonly number[]): string {
  const listed = `${lines.slice(0, 10).join(', ')}${lines.length > 10 ? ', …' : ''}`;
  return `Skipped as notes: ${lines.length} ${lines.length === 1 ? 'line' : 'lines'} (${listed})`;
}
