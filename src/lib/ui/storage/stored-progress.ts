/** How far a module has come. It is stored beside its profile, under the keys of its histories. */
import * as z from 'zod/mini';
import { CHECK_KINDS, CHECK_RESULTS } from '../../monitor/checks.ts';
import { loadRecord, storeRecord } from './local-storage.ts';

const VERSION = 1;

const schema = z.object({
  version: z.literal(VERSION),
  checks: z.array(
    z.object({
      kind: z.enum(CHECK_KINDS),
      atMs: z.number(),
      result: z.enum(CHECK_RESULTS),
      text: z.string(),
      answers: z.optional(z.record(z.string(), z.string())),
    }),
  ),
  /** What neither checks nor profile show. After `begun`, every check of the module is on record. */
  milestones: z.array(z.enum(['begun', 'tuned', 'exported'])),
});

export type ProgressRecord = Omit<z.output<typeof schema>, 'version'>;

/** Empty if the text is damaged or of an unknown version. */
export function readProgress(text: string): ProgressRecord {
  try {
    return schema.parse(JSON.parse(text));
  } catch {
    return { checks: [], milestones: [] };
  }
}

export const progressKey = (historyKey: string): string => `progress.${historyKey}`;

export const storedProgress = (historyKey: string): ProgressRecord =>
  readProgress(loadRecord(progressKey(historyKey)));

export const storeProgress = (historyKey: string, record: ProgressRecord): void =>
  storeRecord(progressKey(historyKey), JSON.stringify({ ...record, version: VERSION }));
