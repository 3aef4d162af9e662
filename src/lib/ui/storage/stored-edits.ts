/**
 * What has been entered for a module since it was last connected or opened. If another chip is
 * chosen next, that was meant for the new chip. It is stored beside the profile, for every tab.
 */
import * as z from 'zod/mini';
import { layoutSchema } from '../../files/layouts/file.ts';
import type { GlassNotes } from '../../files/profiles/profile.ts';
import { drop, loadRecord, storeRecord } from './local-storage.ts';

const VERSION = 1;

const limitSchema = z.object({
  maxVlcdVolts: z.number(),
  isPlaceholder: z.boolean(),
  vlcdVolts: z.number(),
});

const schema = z.object({
  version: z.literal(VERSION),
  isNew: z.optional(z.boolean()),
  earlierLimit: z.optional(limitSchema),
  earlierLayout: z.optional(
    z.object({ layout: z.optional(layoutSchema), example: z.optional(z.string()) }),
  ),
});

export interface UntriedEdits {
  /** It was begun in this browser and never connected, so all of it has only been entered. */
  readonly isNew?: boolean | undefined;
  /** This and the layout are there once they have been replaced. */
  readonly earlierLimit?: z.output<typeof limitSchema> | undefined;
  readonly earlierLayout?: Pick<GlassNotes, 'layout' | 'example'> | undefined;
}

export const editsKey = (profileKey: string): string => `edits.${profileKey}`;

export function storedEdits(profileKey: string): UntriedEdits {
  try {
    return schema.parse(JSON.parse(loadRecord(editsKey(profileKey))));
  } catch {
    return {};
  }
}

/** What is stored already stays, as it is the earliest. */
export function addEdits(profileKey: string, edits: UntriedEdits): void {
  const all = { ...edits, ...storedEdits(profileKey), version: VERSION };
  storeRecord(editsKey(profileKey), JSON.stringify(all));
}

export const forgetEdits = (profileKey: string): void => drop(editsKey(profileKey));
