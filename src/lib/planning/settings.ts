/** What a user asks of a module, and can change during a connection. */
import type { Chip } from '../model/chip.ts';
import { pick, type Fields } from '../model/registers.ts';
import { vdd2Of, type Setup } from '../model/setup.ts';
import { hasPump, isDirect, isSameVolts, type PumpChip } from '../model/vlcd.ts';

export interface Settings {
  /** What the pump is to make, or what the external supply is set to. Direct mode ignores it. */
  readonly vlcdVolts: number;
  /** Codes that differ from the default. V_LCD's code and the pump factor are chosen if absent. */
  readonly fields: Fields;
  /** By an output's name, 0 or 1 for its pin in power-down. Its static level holds if absent. */
  readonly restingLevels?: Readonly<Record<string, number>> | undefined;
}

export const usesPump = (chip: Chip, setup: Setup): chip is PumpChip =>
  hasPump(chip) && setup.supply === 'internal';

export const usesDirectMode = (chip: Chip, setup: Setup, { fields }: Settings): boolean =>
  usesPump(chip, setup) && isDirect(chip.pump, fields[chip.pump.factor]);

/** Whether direct mode or a raw code decides V_LCD, in place of `vlcdVolts`. */
export const overridesVolts = (chip: Chip, setup: Setup, settings: Settings): boolean =>
  usesDirectMode(chip, setup, settings) ||
  (usesPump(chip, setup) && chip.pump.voltage in settings.fields);

/** Another V_LCD replaces a raw code for it, and ends direct mode unless it is VDD2. */
export function withVlcd(
  chip: Chip,
  setup: Setup,
  settings: Settings,
  vlcdVolts: number,
): Settings {
  const endsDirectMode =
    usesDirectMode(chip, setup, settings) && !isSameVolts(vlcdVolts, vdd2Of(setup));
  const replaced = [chip.pump?.voltage, endsDirectMode ? chip.pump?.factor : undefined];
  const fields = pick(settings.fields, (symbol) => !replaced.includes(symbol));
  return { ...settings, vlcdVolts, fields };
}

export const withFields = (settings: Settings, changes: Fields): Settings => ({
  ...settings,
  fields: { ...settings.fields, ...changes },
});

/** Leaves a field to its default value, or to cogbench's choice. */
export const withoutField = (settings: Settings, symbol: string): Settings => ({
  ...settings,
  fields: pick(settings.fields, (other) => other !== symbol),
});

export const settableFields = ({ defaults, pump }: Chip): string[] => [
  ...Object.keys(defaults),
  ...(pump ? [pump.voltage, pump.factor] : []),
];

/** The display, sleep and pump switches, with the codes that they have on a running chip. */
export const runningSwitches = ({ display, pump }: Chip, { supply }: Setup): Fields => ({
  [display.enable]: 1,
  ...(display.sleep && { [display.sleep]: 0 }),
  ...(pump && { [pump.enable]: Number(supply === 'internal') }),
});

/** The fields that the sequences and the setup decide, whatever the settings say. */
export const drivenFields = (chip: Chip, setup: Setup): Fields => ({
  ...runningSwitches(chip, setup),
  ...chip.fixedBy?.(setup),
});
