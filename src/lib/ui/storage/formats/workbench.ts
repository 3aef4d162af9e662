/** How the Connect page's choices and the settings are stored between visits. */
import * as z from 'zod/mini';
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

const source = z.enum(['internal', 'external']);
export const setupShape = {
  bus: z.enum(['i2c', 'spi']),
  speedHz: z.number(),
  ignoreAck: z.boolean(),
  address: z.number(),
  subaddress: z.number(),
  cascade: z.number(),
  reads: z.enum(['direct', 'after-dummy', 'none']),
  controlPins: z.boolean(),
  supply: source,
  clock: source,
  clockHz: z.number(),
  clockFromAdapter: z.boolean(),
  vddVolts: z.number(),
  vdd2Volts: z.optional(z.number()),
  maxVlcdVolts: z.number(),
};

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
