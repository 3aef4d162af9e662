/** A capture in a text format. Its opening lines choose the reader, which then takes line by line. */
import type { Chip } from '../../model/chip.ts';
import { FileError } from '../../files/text/text.ts';
import { isTraceLine, TraceReader } from '../../files/traces/reader.ts';
import { captureOf, type Capture, type CaptureSink } from '../capture.ts';
import type { Overrules } from '../guesses.ts';
import { LineSplitter } from './lines.ts';
import { recognise } from './recognise.ts';
import { recordingFor } from '../recording.ts';
import { Skipped } from './skipped.ts';

interface Reading {
  take(text: string, line: number): boolean;
  end(): Capture;
}

const OPENING_LINES = 2000;
/** A trace does this much of its work while it arrives, and the rest at its end. */
const TRACE_ARRIVAL_SHARE = 0.1;

// eslint-disable-next-line no-control-regex -- a colour code begins with the escape character
const COLOUR_CODE = /\x1b\[[\d;?]*[A-Za-z]/g;

/** Terminals leave colour codes in a log, and forums turn spaces into no-break spaces. */
function plain(text: string): string {
  const colourless = text.includes('\x1b') ? text.replace(COLOUR_CODE, '') : text;
  // In the ASCII radix, a no-break space by itself between quotes is the byte A0.
  return (
    colourless.includes('\xa0') ? colourless.replace(/(?<!")\xa0|\xa0(?!")/g, ' ') : colourless
  ).trim();
}

export class TextCapture implements CaptureSink {
  private readonly splitter = new LineSplitter((text, line) => this.take(plain(text), line));
  private readonly skipped = new Skipped();
  private readonly opening: { text: string; line: number }[] = [];
  private reading: Reading | undefined;
  private isTrace = false;

  constructor(
    private readonly chip: Chip | undefined,
    private readonly overrules: Overrules,
    private readonly onProgress: (share: number) => void,
  ) {}

  push(chunk: Uint8Array): void {
    this.splitter.push(chunk);
  }

  get arrivalShare(): number {
    if (!this.reading) return 0;
    return this.isTrace ? TRACE_ARRIVAL_SHARE : 1;
  }

  end(): Capture {
    this.splitter.end();
    const capture = (this.reading ?? this.begin()).end();
    const warnings = [...this.skipped.warnings(capture.format), ...capture.warnings];
    if (capture.records.length > 0 || this.isTrace)
      return { ...capture, warnings, skipped: this.skipped.lines };
    throw new FileError(`The file contains no transfers. ${warnings[0] ?? ''}`.trim());
  }

  private take(text: string, line: number): void {
    // A spreadsheet saves an empty row as its delimiters.
    if (!/[^\s,;"]/.test(text)) return;
    if (!this.reading) {
      if (this.opening.push({ text, line }) === OPENING_LINES) this.begin();
    } else if (!this.reading.take(text, line)) this.skipped.add(text, line);
  }

  private begin(): Reading {
    const opening = this.opening.splice(0);
    const texts = opening.map(({ text }) => text);
    this.reading = texts.some(isTraceLine) ? this.readTrace() : this.readFormat(texts);
    for (const { text, line } of opening) this.take(text, line);
    return this.reading;
  }

  private readFormat(opening: readonly string[]): Reading {
    if (opening.length === 0) throw new FileError('The file contains no transfers: it is empty.');
    const recording = recordingFor(this.chip, this.overrules, this.onProgress);
    const format = recognise(opening, recording);
    const { take, end } = format.open(recording, opening);
    return {
      take,
      end() {
        end?.();
        return captureOf(recording, format.name, format.addresses);
      },
    };
  }

  private readTrace(): Reading {
    const reader = new TraceReader();
    this.isTrace = true;
    return {
      take: (text, line) => reader.take(text, line),
      end: () => {
        const trace = reader.end(this.onProgress);
        const lost = `The trace lacks its first ${trace.dropped} lines, so nothing is known at its start.`;
        const warnings = trace.dropped > 0 ? [lost] : [];
        return {
          ...trace,
          format: 'cogbench trace',
          guesses: {},
          analyzers: [],
          channels: [],
          warnings,
        };
      },
    };
  }
}
