/** Reads a capture of any format that docs/captures.md lists, told apart by content. */
import type { Chip } from '../../model/chip.ts';
import { FileError, lineError } from '../text/text.ts';
import { isTraceLine, parseTrace, type ParsedTrace } from '../traces/reader.ts';
import { busPirate } from './bus-pirate.ts';
import { hexLines } from './byte-lists.ts';
import { headingsIn } from './columns.ts';
import type { Overrules } from './guesses.ts';
import { i2cTools } from './i2c-tools.ts';
import { Recording, type Reader } from './recording.ts';
import { saleaeI2c, saleaeSearch, saleaeSpi, saleaeTable } from './saleae.ts';
import { sigrok } from './sigrok.ts';
import { totalPhase } from './total-phase.ts';
import { transfersOf } from './transfers.ts';

export interface Capture extends ParsedTrace {
  readonly format: string;
  readonly guesses: Overrules;
  /** The names to choose from, where a file has several analyzers. */
  readonly analyzers: readonly string[];
  readonly warnings: readonly string[];
}

export const MOST_CAPTURE_MEGABYTES = 150;

const LONGEST_LINE = 200_000;
const SNIFFED_LINES = 2000;
const WITH_HEADER = [saleaeI2c, saleaeSpi, saleaeTable, saleaeSearch, totalPhase];
const BY_LINE = [sigrok, i2cTools, busPirate, hexLines];

/**
 * `chip` guides the guesses about the file, and is required unless the file is a cogbench trace.
 */
export function parseCapture(
  text: string,
  chip: Chip | undefined,
  overrules: Overrules = {},
  onProgress?: (share: number) => void,
): Capture {
  if (text.includes('\0')) {
    throw new FileError(
      'This is not text. From a .sal or .sr session, export the decoded I²C or SPI data.',
    );
  }
  const lines = text.replace(/^\uFEFF/, '').split(/\r\n|\r|\n/);
  const long = lines.findIndex(({ length }) => length > LONGEST_LINE);
  if (long >= 0) throw lineError({ line: long + 1 }, `it has over ${LONGEST_LINE} characters.`);

  const opening = lines.slice(0, SNIFFED_LINES).map((line) => line.trim().slice(0, 2000));
  if (opening.some(isTraceLine)) {
    const trace = parseTrace(text, onProgress);
    const lost = `The trace lacks its first ${trace.dropped} lines, so nothing is known at its start.`;
    return {
      ...trace,
      format: 'cogbench trace',
      guesses: {},
      analyzers: [],
      warnings: trace.dropped > 0 ? [lost] : [],
    };
  }
  const reader = readerFor(opening);
  if (!chip) throw new FileError('The capture does not name its chip: give --chip.');
  const recording = new Recording(chip, overrules, onProgress);
  reader.read(lines, recording);

  const records = transfersOf(recording, reader);
  const { guesses, skipped, warnings, analyzers } = recording;
  if (records.length === 0)
    throw new FileError(`The file holds no transfers. ${warnings[0] ?? ''}`.trim());
  return {
    format: reader.name,
    chipId: undefined,
    conditions: {},
    records,
    dropped: 0,
    warnings,
    guesses,
    skipped: skipped.sort((a, b) => a - b),
    analyzers: analyzers.size > 1 ? [...analyzers] : [],
  };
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
