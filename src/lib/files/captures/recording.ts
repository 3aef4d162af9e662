/** What the readers of all formats fill in: traffic as the file tells it, and what they made of the rest. */
import type { Chip } from '../../model/chip.ts';
import { lineError } from '../text/text.ts';
import type { Overrules } from './guesses.ts';

interface Stamped {
  readonly line: number;
  readonly atUs?: number | undefined;
}

/** An I²C address byte and the data after it. */
export interface Phase extends Stamped {
  /** As the file spells it. */
  readonly address: number;
  /** `undefined` where only an 8-bit address can tell. */
  readonly isRead: boolean | undefined;
  /** Whether a repeated START leads to it; `undefined` where the file cannot tell. */
  readonly isJoined?: boolean | undefined;
  isRefused?: boolean;
  /** The first data byte that was not acknowledged. */
  refusedAt?: number;
  readonly bytes: number[];
}

/** An SPI chip-select period. */
export interface Frame extends Stamped {
  readonly mosi: number[];
  readonly miso: number[];
}

export interface Reader {
  readonly name: string;
  /** What its addresses are; with "usually", a setting may have changed that without a trace. */
  readonly addresses: '7' | '8' | 'usually 7' | 'usually 8' | 'either';
  /** Whether one line gives the format away. */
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
  /** A script has no times but the sum of its waits. */
  scriptUs = 0;

  private byteCount = 0;

  constructor(
    readonly chip: Chip,
    private readonly overrules: Overrules,
    private readonly onProgress?: (share: number) => void,
  ) {}

  guess<Key extends keyof Overrules>(
    key: Key,
    likeliest: NonNullable<Overrules[Key]>,
  ): NonNullable<Overrules[Key]> {
    const value = this.overrules[key] ?? likeliest;
    this.guesses = { ...this.guesses, [key]: value };
    return value;
  }

  /** Whether an analyzer's traffic is wanted. */
  hears(analyzer: string): boolean {
    this.analyzers.add(analyzer);
    return !this.overrules.analyzer || this.overrules.analyzer === analyzer;
  }

  /** Offers each line that is not blank. One that `take` turns down counts as a note. */
  eachLine(lines: readonly string[], take: (text: string, line: number) => boolean): void {
    lines.forEach((text, index) => {
      if (index % LINES_PER_REPORT === 0) this.onProgress?.(index / lines.length);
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
