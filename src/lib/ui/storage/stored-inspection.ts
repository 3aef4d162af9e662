/** A profile's good unit and its log of inspected units, in IndexedDB. Keys are those of its histories. */
import { createStore, delMany, getMany, set, update } from 'idb-keyval';
import { readLogRecord, writeLogRecord, type LogRow } from '../../files/inspection/log.ts';
import {
  readReferenceRecord,
  writeReferenceRecord,
  type Reference,
} from '../../files/inspection/reference.ts';
import { historyKey } from './stored-history.ts';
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

export async function dropInspections(profileKey: string): Promise<void> {
  const keys = [true, false].map((virtual) => historyKey(profileKey, virtual));
  await tolerantly(() => delMany([...keys, ...keys.map(logKey)], database));
}
