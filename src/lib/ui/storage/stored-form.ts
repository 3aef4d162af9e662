/** The last connection's choices and settings, stored across a reload. */
import * as z from 'zod/mini';
import { DEFAULT_PIN_CHOICE } from '../../adapters/micropython/pins.ts';
import { findAdapter, withPinChoice } from '../../adapters/registry.ts';
import { CHIPS } from '../../chips/registry.ts';
import { setupShape } from '../../files/profiles/setup-shape.ts';
import { impossibleWiring } from '../../model/setup-checks.ts';
import type { Setup } from '../../model/setup.ts';
import { impossibleSetting } from '../../planning/settings-checks.ts';
import type { Settings } from '../../planning/settings.ts';
import type { Form } from '../connect/form.ts';
import { load, store } from './local-storage.ts';

interface Workbench {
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

const KEY = 'workbench';

export function storedForm():
  { form: Form; mayBeOn: boolean; profile: string | undefined } | undefined {
  const stored = readWorkbench(load(KEY));
  const kind = findAdapter(stored?.adapter ?? '');
  const chip = CHIPS.find(({ id }) => id === stored?.chip);
  if (!stored || !kind || !chip) return undefined;
  const { virtual, setup, settings, mayBeOn, profile, confirmedLimitVolts } = stored;
  const { pinChoice = DEFAULT_PIN_CHOICE } = stored;
  const adapter = withPinChoice(kind, pinChoice);
  // A form is stored only once it has connected, so the adapter's warning was confirmed then.
  const form = {
    adapter,
    pinChoice,
    virtual,
    chip,
    setup,
    settings,
    isWarned: true,
    confirmedLimitVolts,
  };
  // An impossible form is dropped. One that only exceeds a limit is restored, and shows what to
  // change.
  const isImpossible =
    Object.keys(impossibleWiring(chip, setup)).length > 0 ||
    impossibleSetting(chip, setup, settings);
  return isImpossible ? undefined : { form, mayBeOn, profile };
}

export function storeForm(
  { adapter, pinChoice, virtual, chip, setup, settings, confirmedLimitVolts }: Form,
  mayBeOn: boolean,
  profile: string | undefined,
): void {
  store(
    KEY,
    writeWorkbench({
      adapter: adapter.id,
      pinChoice,
      virtual,
      chip: chip.id,
      setup,
      settings,
      mayBeOn,
      profile,
      confirmedLimitVolts,
    }),
  );
}
