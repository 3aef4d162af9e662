/** Temperature, V_LCD, events and faults over a long run, in bounded memory. */

export interface Sample {
  readonly atMs: number;
  /** `null` leaves a gap in the chart. */
  readonly celsius: number | null;
  readonly vlcdVolts: number | null;
}

export interface HistoryEvent {
  readonly atMs: number;
  readonly text: string;
  readonly isBad: boolean;
}

export const INCIDENT_KINDS = ['bus-error', 'reset', 'unplug', 'fault'] as const;
export type IncidentKind = (typeof INCIDENT_KINDS)[number];

/** Something that went wrong, once or several times in a row. */
export interface Incident {
  readonly kind: IncidentKind;
  readonly text: string;
  readonly firstMs: number;
  readonly lastMs: number;
  readonly count: number;
}

/** All that a history holds. */
export interface HistoryData {
  readonly samples: readonly Sample[];
  readonly events: readonly HistoryEvent[];
  /** How many old events have been dropped to make room. */
  readonly droppedEvents: number;
  readonly incidents: readonly Incident[];
  /** The totals by kind. They include incidents that have been dropped from the list. */
  readonly counts: Readonly<Record<IncidentKind, number>>;
}

const EMPTY_HISTORY: HistoryData = {
  samples: [],
  events: [],
  droppedEvents: 0,
  incidents: [],
  counts: { 'bus-error': 0, reset: 0, unplug: 0, fault: 0 },
};

/** Enough for a day at one sample a second. */
const MOST_SAMPLES = 100_000;
const MOST_EVENTS = 2000;
const MOST_INCIDENTS = 2000;
/** Longer than the slowest polling, so that a lasting fault is one incident. */
const REPEAT_WITHIN_MS = 90_000;

export class History {
  /** Goes up with every change, so that an observer can tell when to redraw or save. */
  revision = 0;
  samples: Sample[];
  events: HistoryEvent[];
  droppedEvents: number;
  incidents: readonly Incident[];
  counts: HistoryData['counts'];

  constructor({ samples, events, droppedEvents, incidents, counts } = EMPTY_HISTORY) {
    this.samples = [...samples];
    this.events = [...events];
    this.droppedEvents = droppedEvents;
    this.incidents = incidents;
    this.counts = counts;
  }

  /** The lists are not copied, so they go on growing after this call. */
  get data(): HistoryData {
    const { samples, events, droppedEvents, incidents, counts } = this;
    return { samples, events, droppedEvents, incidents, counts };
  }

  /**
   * Adds a sample. When the history is full, every second sample of its older half is dropped, so
   * the whole run stays in view. Samples that mark gaps are preferred.
   */
  sample(sample: Sample): void {
    if (this.samples.length >= MOST_SAMPLES) {
      const older = this.samples.slice(0, MOST_SAMPLES / 2);
      const oneOfEachPair = older.flatMap((first, index) => {
        const second = older[index + 1];
        return index % 2 === 1 ? [] : second && isGap(second) ? second : first;
      });
      this.samples = [...oneOfEachPair, ...this.samples.slice(MOST_SAMPLES / 2)];
    }
    this.samples.push(sample);
    this.revision++;
  }

  mark(event: HistoryEvent): void {
    this.revision++;
    if (this.events.push(event) <= MOST_EVENTS) return;
    this.events.shift();
    this.droppedEvents++;
  }

  /** Ends the chart's line, so that it does not run on through a time without readings. */
  interrupt(): void {
    const last = this.samples.at(-1);
    if (last && !isGap(last)) this.sample({ atMs: last.atMs + 1, celsius: null, vlcdVolts: null });
  }

  clearIncidents(): void {
    this.incidents = [];
    this.counts = EMPTY_HISTORY.counts;
    this.revision++;
  }

  count(kind: IncidentKind, text: string, atMs: number): void {
    this.counts = { ...this.counts, [kind]: this.counts[kind] + 1 };
    this.revision++;
    const last = this.incidents.at(-1);
    this.incidents =
      last?.text === text && atMs - last.lastMs <= REPEAT_WITHIN_MS
        ? this.incidents.with(-1, { ...last, lastMs: atMs, count: last.count + 1 })
        : [...this.incidents, { kind, text, firstMs: atMs, lastMs: atMs, count: 1 }].slice(
            -MOST_INCIDENTS,
          );
  }
}

const isGap = (sample: Sample | undefined): boolean =>
  sample?.celsius === null && sample.vlcdVolts === null;
