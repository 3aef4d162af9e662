/**
 * A profile's history is stored in IndexedDB, because local storage, which holds the profiles, is
 * too small for it.
 */
import { createStore, delMany, getMany, setMany } from 'idb-keyval';
import * as z from 'zod/mini';
import { History, type HistoryEvent, type Sample } from '../../monitor/history.ts';
import { historyKeys } from './history-key.ts';
import { tolerantly } from './tolerantly.ts';

const VERSION = 1;

const count = z.int().check(z.gte(0));
/**
 * There are two records of this shape: a full copy, and what has been added since. That way a poll
 * does not rewrite a whole day of samples.
 */
const schema = z.object({
  version: z.literal(VERSION),
  samples: z.array(
    z.object({
      atMs: z.number(),
      celsius: z.nullable(z.number()),
      vlcdVolts: z.nullable(z.number()),
    }),
  ),
  events: z.array(z.object({ atMs: z.number(), text: z.string(), isBad: z.boolean() })),
  droppedEvents: count,
  incidents: z.array(
    z.object({
      kind: z.enum(['bus-error', 'reset', 'unplug', 'fault']),
      text: z.string(),
      firstMs: z.number(),
      lastMs: z.number(),
      count,
    }),
  ),
  counts: z.object({ 'bus-error': count, reset: count, unplug: count, fault: count }),
});

type HistoryRecord = Omit<z.output<typeof schema>, 'version'>;

const writeHistoryRecord = (record: object): object => ({ version: VERSION, ...record });

/** `undefined` for anything that is not a history of a known version. */
const readHistoryRecord = (stored: unknown): HistoryRecord | undefined =>
  schema.safeParse(stored).data;

/** After this many new samples or events, the whole history is written again. */
const MOST_ADDITIONS = 600;

const database = createStore('cogbench', 'histories');

const recordKeys = (key: string): [whole: string, additions: string] => [key, `${key}.additions`];

/** Loads a history. It is empty if none is stored, or if the storage is blocked. */
export async function loadHistory(key: string): Promise<History> {
  const stored = await tolerantly(() => getMany(recordKeys(key), database));
  const [whole, additions] = (stored ?? []).map(readHistoryRecord);
  if (!whole || !additions) return new History(whole);
  const history = new History({
    ...whole,
    incidents: additions.incidents,
    counts: additions.counts,
  });
  for (const sample of additions.samples) history.sample(sample);
  for (const event of additions.events) history.mark(event);
  return history;
}

export async function dropHistories(profileKey: string): Promise<void> {
  const keys = historyKeys(profileKey).flatMap(recordKeys);
  await tolerantly(() => delMany(keys, database));
}

/**
 * Stores a growing history. Most writes hold only what was added since it was last written whole.
 */
export class HistoryWriter {
  /** Where the history ended when it was last written whole. */
  private whole:
    | {
        key: string;
        history: History;
        sample?: Sample | undefined;
        event?: HistoryEvent | undefined;
      }
    | undefined;

  /** Stores the history, and returns whether that succeeded. */
  async write(key: string, history: History): Promise<boolean> {
    const [wholeKey, additionsKey] = recordKeys(key);
    const { samples, events } = history;
    const additions = {
      ...history.data,
      samples: after(samples, this.whole?.sample),
      events: after(events, this.whole?.event),
    };
    const canAdd =
      this.whole?.key === key &&
      this.whole.history === history &&
      additions.samples.length + additions.events.length <= MOST_ADDITIONS;
    if (!canAdd) this.whole = { key, history, sample: samples.at(-1), event: events.at(-1) };

    const records: [string, object | undefined][] = canAdd
      ? [[additionsKey, writeHistoryRecord(additions)]]
      : [
          [wholeKey, writeHistoryRecord(history.data)],
          [additionsKey, undefined],
        ];
    const isWritten = await tolerantly(() => setMany(records, database).then(() => true));
    if (!isWritten) this.whole = undefined;
    return isWritten ?? false;
  }
}

const after = <T>(items: readonly T[], last: T | undefined): T[] =>
  items.slice(last === undefined ? 0 : items.lastIndexOf(last) + 1);
