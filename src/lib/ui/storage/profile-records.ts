/** All that is stored beside a profile: the report's notes, checks, history and inspections. */
import { historyKey, historyKeys } from './history-key.ts';
import { drop, loadRecord, storeRecord } from './local-storage.ts';
import { editsKey } from './stored-edits.ts';
import { dropHistories } from './stored-history.ts';
import { copyInspection, dropInspections } from './stored-inspection.ts';
import { progressKey } from './stored-progress.ts';
import { reportNotesKey } from './stored-report-notes.ts';

function copyText(fromKey: string, toKey: string): void {
  const text = loadRecord(fromKey);
  if (text) storeRecord(toKey, text);
}

/**
 * For a copy that carries on as the same module. One for the virtual bench gets none of the real
 * module's results. A connection brings its history along itself.
 */
export function copyRecords(fromKey: string, toKey: string, isOnlyVirtual: boolean): void {
  copyText(reportNotesKey(fromKey), reportNotesKey(toKey));
  for (const virtual of isOnlyVirtual ? [true] : [true, false]) {
    const [from, to] = [historyKey(fromKey, virtual), historyKey(toKey, virtual)];
    copyText(progressKey(from), progressKey(to));
    void copyInspection(from, to);
  }
}

export async function deleteProfile(key: string): Promise<void> {
  [key, editsKey(key), reportNotesKey(key), ...historyKeys(key).map(progressKey)].forEach(drop);
  await Promise.all([dropHistories(key), dropInspections(key)]);
}
