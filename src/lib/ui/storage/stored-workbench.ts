/**
 * What is on the bench, stored across a reload: the adapter, and which profile is open. Each tab has
 * its own record, and a new tab begins with the one that was written last.
 */
import * as z from 'zod/mini';
import { setupShape } from '../../files/profiles/setup-shape.ts';
import { load, loadForTab, store, storeForTab } from './local-storage.ts';

const KEY = 'workbench';
const VERSION = 2;

const codes = z.record(z.string(), z.number());
const common = {
  adapter: z.string(),
  /** A MicroPython board's preset, and its pins by signal as they were typed. */
  pinChoice: z.optional(
    z.object({ board: z.string(), pins: z.record(z.string(), z.optional(z.string())) }),
  ),
  virtual: z.boolean(),
  chip: z.string(),
  /** The key of the open profile, once it has been saved. */
  profile: z.optional(z.string()),
  /** A glass limit above the chip's own maximum, which the user has confirmed. */
  confirmedLimitVolts: z.optional(z.number()),
  /** Whether a real module's display may have been left on. */
  mayBeOn: z.boolean(),
};

const version2 = z.object({
  ...common,
  version: z.literal(VERSION),
  /** Whether the user has confirmed the adapter's warning. */
  isWarned: z.boolean(),
  /** Whether to offer Reconnect. */
  wantsConnection: z.boolean(),
  /** The test pattern that was on the glass. */
  pattern: z.optional(z.string()),
});

const version1 = z.object({
  ...common,
  version: z.literal(1),
  setup: z.object(setupShape),
  settings: z.object({ vlcdVolts: z.number(), fields: codes, restingLevels: z.optional(codes) }),
});

export type WorkbenchRecord = Omit<z.output<typeof version2>, 'version'> & {
  /** Version 1 has a copy of the module. It counts only if the profile is not there. */
  readonly copy?: Pick<z.output<typeof version1>, 'setup' | 'settings'>;
};

/** `undefined` for anything that is not a workbench of a known version. */
export function readWorkbench(text: string): WorkbenchRecord | undefined {
  try {
    const record = z.union([version2, version1]).parse(JSON.parse(text));
    if (record.version === VERSION) return record;
    // Version 1 was stored only while connected, and so after the adapter's warning.
    const { setup, settings, ...rest } = record;
    return { ...rest, isWarned: true, wantsConnection: true, copy: { setup, settings } };
  } catch {
    return undefined;
  }
}

/** Whether any tab has left a real module on. */
export const storedLeftOn = (): boolean | undefined => readWorkbench(load(KEY))?.mayBeOn;

export const storedWorkbench = (): WorkbenchRecord | undefined =>
  readWorkbench(loadForTab(KEY)) ?? readWorkbench(load(KEY));

export function storeWorkbench(record: WorkbenchRecord): void {
  const text = JSON.stringify({ ...record, version: VERSION });
  if (text === loadForTab(KEY) && record.mayBeOn === storedLeftOn()) return;
  storeForTab(KEY, text);
  store(KEY, text);
}
