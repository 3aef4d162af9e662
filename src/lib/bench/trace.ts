import type { Clock } from '../bus/clock.ts';
import { describeRecord, type TraceRecord } from '../bus/trace.ts';
import type { Context } from '../interpreter/byte-meanings.ts';
import type { Finding } from '../model/finding.ts';

export interface TraceEntry {
  /** Counts from 0. Dropping old entries does not renumber the rest. */
  readonly id: number;
  /** The id of the first entry of its batch. */
  readonly batch: number;
  readonly record: TraceRecord;
  /** The point of a transfer, in a few words. */
  readonly gist: string;
  readonly decoded: readonly string[];
  readonly findings: readonly Finding[];
  /** What the chip held before a transfer, from which each of its bytes can be explained. */
  readonly context: Context | undefined;
  /** Whether it belongs to the monitor's regular reads. */
  readonly polled: boolean;
  /** The entry's whole text in lower case, for searching. */
  readonly words: string;
}

/** With these two limits the latest 100,000 entries always stay, except for old quiet polls. */
const MOST_ENTRIES = 110_000;
const DROPPED_AT_ONCE = 10_000;
/**
 * Only this many of the latest quiet polls stay, so that a night of polling does not push the
 * start-up out of the trace.
 */
const POLLS_KEPT = 2000;
const THINNED_EVERY = 500;

/** A regular read that found nothing wrong. */
export const isQuietPoll = ({ polled, findings }: TraceEntry): boolean =>
  polled && findings.length === 0;

/**
 * The latest trace entries, and the latest finding of each rule. One trace can span several
 * connections.
 */
export class Trace {
  entries: TraceEntry[] = [];
  findings: readonly Finding[] = [];
  count = 0;
  /** How many entries are missing from the start, and how many quiet polls in between. */
  readonly missing = { dropped: 0, pollsLeftOut: 0 };

  private pollsSinceThinning = 0;

  private startedUs: number | undefined;

  private readonly listeners = new Set<(entry: TraceEntry) => void>();

  constructor(private readonly clock: Clock) {}

  /** Calls the listener with each new entry, until the returned function is called. */
  listen(listener: (entry: TraceEntry) => void): () => void {
    this.listeners.add(listener);
    return () => void this.listeners.delete(listener);
  }

  /** Sets the trace's time zero when its first adapter opens. Later calls change nothing. */
  start(): void {
    this.startedUs ??= this.clock.nowUs();
  }

  /** The time of a record that is made now. */
  nowUs(): number {
    return Math.round(this.clock.nowUs() - (this.startedUs ?? 0));
  }

  note(text: string): void {
    this.add({ kind: 'note', atUs: this.nowUs(), text });
  }

  clearFindings(): void {
    this.findings = [];
  }

  markGap(text: string): void {
    this.add({ kind: 'note', atUs: this.nowUs(), text, isGap: true });
  }

  add(
    record: TraceRecord,
    details: Partial<Omit<TraceEntry, 'id' | 'record' | 'words'>> = {},
  ): void {
    const { gist = '', decoded = [], findings = [], context } = details;
    const { polled = false, batch = this.count } = details;
    const { route, bytes } = describeRecord(record, Infinity);
    const words = [gist, route, bytes, ...decoded, ...findings.map(({ message }) => message)]
      .join(' ')
      .toLowerCase();
    const entry = {
      id: this.count++,
      batch,
      record,
      gist,
      decoded,
      findings,
      context,
      polled,
      words,
    };
    this.entries.push(entry);
    if (polled && ++this.pollsSinceThinning >= THINNED_EVERY) this.thinPolls();
    if (this.entries.length > MOST_ENTRIES)
      this.missing.dropped += this.entries.splice(0, DROPPED_AT_ONCE).length;
    for (const finding of findings) {
      this.findings = [...this.findings.filter(({ rule }) => rule !== finding.rule), finding];
    }
    for (const listener of this.listeners) listener(entry);
  }

  /**
   * Drops old quiet polls. The last poll before other traffic stays, because it sets the read
   * selection on which that traffic depends.
   */
  private thinPolls(): void {
    const { entries } = this;
    const recentFrom = entries.filter(isQuietPoll).at(-POLLS_KEPT)?.batch ?? 0;
    const keptBatches = new Set<number>();
    entries.forEach((entry, index) => {
      if (!isQuietPoll(entry)) keptBatches.add(entry.batch).add(entries[index - 1]?.batch ?? 0);
    });
    this.entries = entries.filter(({ batch }) => batch >= recentFrom || keptBatches.has(batch));
    this.missing.pollsLeftOut += entries.length - this.entries.length;
    this.pollsSinceThinning = 0;
  }
}
