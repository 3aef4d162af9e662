/** A profile's good unit and its log of inspected units, in IndexedDB. Keys are those of its histories. */
import { createStore, delMany, getMany, set, setMany, update } from 'idb-keyval';
import { readLogRecord, writeLogRecord, type LogRow } from '../../files/inspection/log.ts';
import {
  readReferenceRecord,
  writeReferenceRecord,
  type Reference,
} from '../../files/inspection/reference.ts';
import { historyKeys } from './history-key.ts';
import { tolerantly } from './tolerantly.ts';

const database = createStore('cogbench-inspection', 'records');

const logKey = (key: string): string => `${key}.log`;
const succeeds = async (work: () => Promise<void>): Promise<boolean> =>
  (await tolerantly(() => work().then(() => true))) ?? false;

export async function loadInspection(
  key: string,
): Promise<{ reference: Reference | undefined; rows: LogRow[] }> {
  const [reference, log] = (await tolerantly(() => getMany([key, logKey(key)], database))) ?? [];
  return { reference: readReferenceRecord(reference), rows: readLogRecord(log) ?? [] };
}

export const storeReference = (key: string, reference: Reference): Promise<boolean> =>
  succeeds(() => set(key, writeReferenceRecord(reference), database));

/** Adds to what is stored, so that rows from another tab stay. */
export const storeRow = (key: string, row: LogRow): Promise<boolean> =>
  succeeds(() =>
    update(
      logKey(key),
      (stored) => writeLogRecord([...(readLogRecord(stored) ?? []), row]),
      database,
    ),
  );

export const dropLog = (key: string): Promise<boolean> =>
  succeeds(() => delMany([logKey(key)], database));

const keysOf = (profileKey: string): string[] =>
  historyKeys(profileKey).flatMap((key) => [key, logKey(key)]);

export const dropInspections = (profileKey: string): Promise<boolean> =>
  succeeds(() => delMany(keysOf(profileKey), database));

export const copyInspections = (fromKey: string, toKey: string): Promise<boolean> =>
  succeeds(async () => {
    const records = await getMany<unknown>(keysOf(fromKey), database);
    const copies = keysOf(toKey).map((key, index): [string, unknown] => [key, records[index]]);
    await setMany(
      copies.filter(([, record]) => record !== undefined),
      database,
    );
  });
