/** All that is stored beside a profile: the report's notes, checks, history and inspections. */
import { historyKeys } from './history-key.ts';
import { drop, loadRecord, storeRecord } from './local-storage.ts';
import { dropHistories } from './stored-history.ts';
import { copyInspections, dropInspections } from './stored-inspection.ts';
import { progressKey } from './stored-progress.ts';
import { reportNotesKey } from './stored-report-notes.ts';

const textKeys = (profileKey: string): string[] => [
  reportNotesKey(profileKey),
  ...historyKeys(profileKey).map(progressKey),
];

/** For a copy that carries on as the same module. A connection brings its history along itself. */
export async function copyRecords(fromKey: string, toKey: string): Promise<void> {
  const targets = textKeys(toKey);
  textKeys(fromKey).forEach((key, index) => {
    const [text, target] = [loadRecord(key), targets[index]];
    if (text && target) storeRecord(target, text);
  });
  await copyInspections(fromKey, toKey);
}

export async function deleteProfile(key: string): Promise<void> {
  [key, ...textKeys(key)].forEach(drop);
  await Promise.all([dropHistories(key), dropInspections(key)]);
}
