/** Fills in what a script or a command line leaves out: from a profile, or else with the chip's defaults. */
import { findChip } from '../chips/registry.ts';
import type { Profile } from '../files/profiles/profile.ts';
import type { Chip } from '../model/chip.ts';
import { Refusal } from '../model/finding.ts';
import type { Fields } from '../model/registers.ts';
import { checkSetup } from '../model/setup-checks.ts';
import type { Setup } from '../model/setup.ts';
import { defaultSettings, defaultSetup } from '../planning/defaults.ts';
import { checkDirectMode, impossibleSetting } from '../planning/settings-checks.ts';
import { usesPump, withFields, withVlcd, type Settings } from '../planning/settings.ts';

/** An option that is `undefined` counts as left out. */
export interface ProfileOptions {
  readonly setup: { readonly [Key in keyof Setup]?: Setup[Key] | undefined };
  readonly vlcdVolts?: number | undefined;
  /** Raw codes. One for the V_LCD field outranks `vlcdVolts`. */
  readonly fields?: Fields | undefined;
  readonly restingLevels?: Settings['restingLevels'];
}

/** The chip of a saved profile, or else the one that `option` names. If both name one, they have to agree. */
export function chipFor(
  saved: Profile | undefined,
  name: string | undefined,
  option: string,
): Chip | undefined {
  const named = name === undefined ? undefined : findChip(name);
  if (!saved || !named || named === saved.chip) return saved?.chip ?? named;
  throw new Refusal(`The profile is for the ${saved.chip.id}, but ${option} is ${name}.`);
}

/** Does not check the settings against the limits, because a fit may still replace them. */
export function profileFromOptions(chip: Chip, options: ProfileOptions, base?: Profile): Profile {
  const setup = setupOf(chip, options, base?.setup);
  return {
    name: base?.name ?? chip.id,
    chip,
    setup,
    settings: settingsOf(chip, setup, options, base?.settings),
    limitIsPlaceholder:
      options.setup.maxVlcdVolts === undefined && (base?.limitIsPlaceholder ?? true),
    glass: base?.glass ?? {},
    content: base?.content ?? [],
  };
}

function setupOf(chip: Chip, options: ProfileOptions, base: Setup | undefined): Setup {
  const defaults = defaultSetup(chip, options.setup.bus ?? base?.bus);
  const speedHz = base?.bus === defaults.bus ? base.speedHz : defaults.speedHz;
  const given = Object.entries(options.setup).filter(([, value]) => value !== undefined);
  const setup = { ...defaults, ...base, speedHz, ...Object.fromEntries(given) };
  checkSetup(chip, setup);
  return setup;
}

function settingsOf(
  chip: Chip,
  setup: Setup,
  { vlcdVolts, fields = {}, restingLevels }: ProfileOptions,
  base = defaultSettings(chip, setup),
): Settings {
  const hasRawCode = usesPump(chip, setup) && chip.pump.voltage in fields;
  const takesVolts = vlcdVolts !== undefined && !hasRawCode;
  const settings = {
    ...withFields(takesVolts ? withVlcd(chip, setup, base, vlcdVolts) : base, fields),
    ...(restingLevels && { restingLevels: { ...base.restingLevels, ...restingLevels } }),
  };
  const impossible = impossibleSetting(chip, setup, settings);
  if (impossible) throw new Refusal(impossible.message);
  if (takesVolts) checkDirectMode(chip, setup, settings);
  return settings;
}
