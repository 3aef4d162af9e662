/** A profile's good unit and its log of inspected units, in IndexedDB. Keys are those of its histories. */
import { createStore, delMany, getMany, set, update } from 'idb-keyval';
import { readLogRecord, writeLogRecord, type LogRow } from '../../files/inspection/log.ts';
import {
  readReferenceRecord,
  writeReferenceRecord,
  type Reference,
} from '../../files/inspection/reference.ts';
import { historyKeys } from './history-key.ts';
import { tolerantly } from './tolerantly.ts';

const NAME = 'cogbench-inspection';
const database = createStore(NAME, 'records');

const logKey = (key: string): string => `${key}.log`;

/** Makes a change, tells every tab of it, and gives whether it was stored. */
async function changed(work: () => Promise<void>): Promise<boolean> {
  if (!(await tolerantly(() => work().then(() => true)))) return false;
  const channel = new BroadcastChannel(NAME);
  channel.postMessage('changed');
  channel.close();
  return true;
}

export async function loadInspection(
  key: string,
): Promise<{ reference: Reference | undefined; rows: LogRow[] }> {
  const [reference, log] = (await tolerantly(() => getMany([key, logKey(key)], database))) ?? [];
  return { reference: readReferenceRecord(reference), rows: readLogRecord(log) ?? [] };
}

export const storeReference = (key: string, reference: Reference): Promise<boolean> =>
  changed(() => set(key, writeReferenceRecord(reference), database));

/** Adds to what is stored, so that rows from another tab stay. */
export const storeRow = (key: string, row: LogRow): Promise<boolean> =>
  changed(() =>
    update(
      logKey(key),
      (stored) => writeLogRecord([...(readLogRecord(stored) ?? []), row]),
      database,
    ),
  );

/** Only these go, so that a row which another tab has just added is not lost unseen. */
export const dropRows = (key: string, rows: readonly LogRow[]): Promise<boolean> => {
  const idOf = ({ atMs, serial }: LogRow): string => `${atMs} ${serial}`;
  const ids = new Set(rows.map(idOf));
  const without = (stored: unknown): object =>
    writeLogRecord((readLogRecord(stored) ?? []).filter((row) => !ids.has(idOf(row))));
  return changed(() => update(logKey(key), without, database));
};

export const dropInspections = (profileKey: string): Promise<boolean> =>
  changed(() =>
    delMany(
      historyKeys(profileKey).flatMap((key) => [key, logKey(key)]),
      database,
    ),
  );

export const copyInspection = (fromKey: string, toKey: string): Promise<boolean> =>
  changed(async () => {
    const [reference, log] = await getMany<unknown>([fromKey, logKey(fromKey)], database);
    if (reference) await set(toKey, reference, database);
    if (log) await set(logKey(toKey), log, database);
  });

/** Calls the listener after a change by any tab, until the returned function is called. */
export function onInspectionChange(listener: () => void): () => void {
  const channel = new BroadcastChannel(NAME);
  channel.onmessage = listener;
  return () => channel.close();
}
