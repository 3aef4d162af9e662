/**
 * What the reader of every format fills in: the traffic as the file gives it, with warnings and
 * guesses.
 */
import type { Chip } from '../model/chip.ts';
import type { Finding } from '../model/finding.ts';
import { FileError, lineError } from '../files/text/text.ts';
import { BytePool, ByteRun } from './byte-run.ts';
import type { Overrules } from './guesses.ts';
import { checkAnalyzerCount, checkByteCount, checkTransferCount } from '../files/traces/limits.ts';

interface Stamped {
  readonly line: number;
  readonly atUs?: number | undefined;
}

/** What became of a phase, as far as the file tells. */
export interface PhaseOutcome {
  /** Whether the file records if the address and each data byte were acknowledged. */
  hasAcks?: boolean | undefined;
  isRefused?: boolean | undefined;
  /** The index of the first data byte that was not acknowledged. */
  refusedAt?: number | undefined;
  /** The host's report of a failure that is not known to be a NAK. */
  failure?: string | undefined;
}

/** An I²C address byte and the data after it. */
export interface I2cPhase extends Stamped, PhaseOutcome {
  /** The address as the file gives it, which may be in 7-bit or 8-bit form. */
  readonly address: number;
  /** `undefined` if the direction is given only by the lowest bit of an 8-bit address. */
  readonly isRead: boolean | undefined;
  /** Whether a repeated START leads to it; `undefined` where the file cannot tell. */
  readonly isJoined?: boolean | undefined;
  readonly bytes: ByteRun;
}

/** An SPI chip-select period. */
export interface SpiFrame extends Stamped {
  readonly mosi: ByteRun;
  readonly miso: ByteRun;
}

/**
 * Whether a format gives 7-bit or 8-bit addresses. "Usually" means that the tool has a setting for
 * it, which the file does not record.
 */
export type AddressHabit = '7' | '8' | 'usually 7' | 'usually 8' | 'either';

const MOST_WARNINGS = 100;

export class Recording {
  readonly traffic: (I2cPhase | SpiFrame)[] = [];
  readonly warnings: string[] = [];
  readonly harmlessWarnings: string[] = [];
  /** Every guess that was needed, as it was made or overruled. */
  guesses: Overrules = {};
  readonly analyzers = new Set<string>();
  /** The names of the signals in a capture of edges. */
  channels: readonly string[] = [];
  /** What is wrong with those signals. */
  readonly findings: Finding[] = [];
  /** The current time in a script, which is the sum of its waits so far. */
  scriptUs = 0;

  private readonly pool = new BytePool();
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
  includesAnalyzer(analyzer: string, line: number): boolean {
    checkAnalyzerCount(this.analyzers.add(analyzer).size, line);
    return !this.overrules.analyzer || this.overrules.analyzer === analyzer;
  }

  phase(given: Omit<I2cPhase, 'bytes'>): I2cPhase {
    const { line, atUs, address, isRead, isJoined, hasAcks, isRefused, refusedAt, failure } = given;
    // With every member named, all phases have one shape, which halves their size in memory.
    return this.begin({
      line,
      atUs,
      address,
      isRead,
      isJoined,
      hasAcks,
      isRefused,
      refusedAt,
      failure,
      bytes: new ByteRun(),
    });
  }

  frame({ line, atUs }: Stamped): SpiFrame {
    return this.begin({ line, atUs, mosi: new ByteRun(), miso: new ByteRun() });
  }

  /** Adds to a phase's or a frame's bytes. */
  add(bytes: ByteRun, values: Iterable<number>, line: number): void {
    for (const value of values) this.addByte(bytes, value, line);
  }

  addByte(bytes: ByteRun, value: number, line: number): void {
    checkByteCount(++this.byteCount, line);
    bytes.push(this.pool, checkedByte(value, line));
  }

  bytesOf(run: ByteRun): Uint8Array {
    return run.viewIn(this.pool).slice();
  }

  warn(line: number, message: string): void {
    if (this.warnings.length < MOST_WARNINGS) this.warnings.push(`Line ${line}: ${message}`);
    else this.warnings[MOST_WARNINGS] ??= `From line ${line} on, warnings are no longer listed.`;
  }

  /** A warning about something that leaves no traffic out. */
  mention(line: number, message: string): void {
    const count = this.warnings.length;
    this.warn(line, message);
    if (count < MOST_WARNINGS) this.harmlessWarnings.push(...this.warnings.slice(count));
  }

  private begin<T extends I2cPhase | SpiFrame>(item: T): T {
    checkTransferCount(this.traffic.push(item), item.line);
    return item;
  }
}

export function recordingFor(
  chip: Chip | undefined,
  overrules: Overrules,
  progress: Recording['progress'],
): Recording {
  if (chip) return new Recording(chip, overrules, progress);
  throw new FileError('The capture does not name its chip: give --chip.');
}

export function checkedByte(value: number, line: number): number {
  if ((value & 0xff) === value) return value;
  throw lineError(
    { line },
    Number.isNaN(value) ? 'a byte is not a number.' : `${value} does not fit in a byte.`,
  );
}
