/** How the Connect page's choices and the settings are stored between visits. */
import * as z from 'zod/mini';
import { setupShape } from '../../../files/profiles/setup-shape.ts';
import type { Setup } from '../../../model/setup.ts';
import type { Settings } from '../../../planning/settings.ts';

export interface Workbench {
  readonly adapter: string;
  /** A MicroPython board's preset, and its pins by signal as they were typed. */
  readonly pinChoice?: z.output<typeof pinChoice> | undefined;
  readonly virtual: boolean;
  readonly chip: string;
  readonly setup: Omit<Setup, 'answers'>;
  readonly settings: Settings;
  /** Whether a real module's display may have been left on. */
  readonly mayBeOn: boolean;
  /** The key of the profile that was open. */
  readonly profile?: string | undefined;
  /** A glass limit above the chip's own maximum, which the user has confirmed. */
  readonly confirmedLimitVolts?: number | undefined;
}

const VERSION = 1;

const pinChoice = z.object({
  board: z.string(),
  pins: z.record(z.string(), z.optional(z.string())),
});
const codes = z.record(z.string(), z.number());
const schema = z.object({
  version: z.literal(VERSION),
  adapter: z.string(),
  pinChoice: z.optional(pinChoice),
  virtual: z.boolean(),
  chip: z.string(),
  mayBeOn: z.boolean(),
  profile: z.optional(z.string()),
  confirmedLimitVolts: z.optional(z.number()),
  setup: z.object(setupShape),
  settings: z.object({ vlcdVolts: z.number(), fields: codes, restingLevels: z.optional(codes) }),
});

export const writeWorkbench = (workbench: Workbench): string =>
  JSON.stringify({ version: VERSION, ...workbench });

/** `undefined` for anything that is not a workbench of a known version. */
export function readWorkbench(text: string): Workbench | undefined {
  try {
    return schema.parse(JSON.parse(text));
  } catch {
    return undefined;
  }
}
