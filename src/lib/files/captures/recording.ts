/**
 * What the reader of every format fills in: the traffic as the file gives it, with skipped lines,
 * warnings and guesses.
 */
import type { Chip } from '../../model/chip.ts';
import type { Finding } from '../../model/finding.ts';
import { lineError } from '../text/text.ts';
import type { Overrules } from './guesses.ts';

interface Stamped {
  readonly line: number;
  readonly atUs?: number | undefined;
}

/** An I²C address byte and the data after it. */
export interface Phase extends Stamped {
  /** The address as the file gives it, which may be in 7-bit or 8-bit form. */
  readonly address: number;
  /** `undefined` if the direction is given only by the lowest bit of an 8-bit address. */
  readonly isRead: boolean | undefined;
  /** Whether a repeated START leads to it; `undefined` where the file cannot tell. */
  readonly isJoined?: boolean | undefined;
  isRefused?: boolean;
  /** The index of the first data byte that was not acknowledged. */
  refusedAt?: number;
  /** Whether the file records ACKs. */
  hasAcks?: boolean;
  readonly bytes: number[];
}

/** An SPI chip-select period. */
export interface Frame extends Stamped {
  readonly mosi: number[];
  readonly miso: number[];
}

export interface Reader {
  readonly name: string;
  /**
   * Whether the format gives 7-bit or 8-bit addresses. "Usually" means that the tool has a setting
   * for it, which the file does not record.
   */
  readonly addresses: '7' | '8' | 'usually 7' | 'usually 8' | 'either';
  /** Whether this line is characteristic of the format. */
  recognises(line: string): boolean;
  read(lines: readonly string[], recording: Recording): void;
}

const MOST_BYTES = 30_000_000;
const MOST_TRANSFERS = 2_000_000;
const MOST_WARNINGS = 100;
const LINES_PER_REPORT = 20_000;

export class Recording {
  readonly traffic: (Phase | Frame)[] = [];
  /** The lines that are not part of the format. */
  readonly skipped: number[] = [];
  readonly warnings: string[] = [];
  /** Every guess that was needed, as it was made or overruled. */
  guesses: Overrules = {};
  readonly analyzers = new Set<string>();
  /** The names of the signals in a capture of edges. */
  channels: readonly string[] = [];
  /** What is wrong with those signals. */
  readonly findings: Finding[] = [];
  /** The current time in a script, which is the sum of its waits so far. */
  scriptUs = 0;

  private byteCount = 0;

  constructor(
    readonly chip: Chip,
    readonly overrules: Overrules,
    /** For long work after the last byte has arrived; `share` runs from 0 to 1. */
    readonly progress: (share: number) => void = () => {},
  ) {}

  guess<Key extends keyof Overrules>(
    key: Key,
    likeliest: NonNullable<Overrules[Key]>,
  ): NonNullable<Overrules[Key]> {
    const value = this.overrules[key] ?? likeliest;
    this.guesses = { ...this.guesses, [key]: value };
    return value;
  }

  /** Records an analyzer's name, and returns whether its traffic is to be read. */
  hears(analyzer: string): boolean {
    this.analyzers.add(analyzer);
    return !this.overrules.analyzer || this.overrules.analyzer === analyzer;
  }

  /**
   * Calls `take` for each line that is not blank. If it returns false, the line is skipped as a
   * note.
   */
  eachLine(lines: readonly string[], take: (text: string, line: number) => boolean): void {
    lines.forEach((text, index) => {
      if (index % LINES_PER_REPORT === 0) this.progress(index / lines.length);
      if (/[^\s,;"]/.test(text) && !take(text.trim(), index + 1)) this.skipped.push(index + 1);
    });
  }

  phase(phase: Omit<Phase, 'bytes'>): Phase {
    return this.begin({ ...phase, bytes: [] });
  }

  frame(stamp: Stamped): Frame {
    return this.begin({ ...stamp, mosi: [], miso: [] });
  }

  /** Adds to a phase's or a frame's bytes. */
  add(bytes: number[], values: readonly number[], line: number): void {
    this.byteCount += values.length;
    if (this.byteCount > MOST_BYTES)
      throw lineError({ line }, 'the capture has over 30 million bytes. Export a part of it.');
    for (const value of values) {
      if (!Number.isInteger(value) || value < 0 || value > 0xff) {
        throw lineError(
          { line },
          Number.isNaN(value) ? 'a byte is not a number.' : `${value} does not fit in a byte.`,
        );
      }
      bytes.push(value);
    }
  }

  warn(line: number, message: string): void {
    if (this.warnings.length < MOST_WARNINGS) this.warnings.push(`Line ${line}: ${message}`);
  }

  private begin<T extends Phase | Frame>(item: T): T {
    if (this.traffic.push(item) <= MOST_TRANSFERS) return item;
    throw lineError(item, 'the capture has over 2 million transfers. Export a part of it.');
  }
}
