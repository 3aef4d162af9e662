/**
 * The options that describe a module, which `run`, `simulate` and `export` share. Each outranks the
 * profile.
 */
import { InvalidArgumentError, Option } from 'commander';
import { VIRTUAL_ADAPTER_IDS } from '../lib/adapters/facts.ts';
import { messageOf } from '../lib/bus/error.ts';
import type { Bus } from '../lib/bus/ops.ts';
import { looksLikeLayout, readLayout } from '../lib/files/layouts/read.ts';
import { parseProfile } from '../lib/files/profiles/file.ts';
import { checkProfile, type ModuleConfig, type Profile } from '../lib/files/profiles/profile.ts';
import { layoutFromPins } from '../lib/files/tables/pins/pin-layout.ts';
import { parsePinTable } from '../lib/files/tables/pins/pin-table.ts';
import { parseVoltageTable } from '../lib/files/tables/voltages/voltage-table.ts';
import { decodeText } from '../lib/files/text/text.ts';
import { misfit, type Layout } from '../lib/glass/layout.ts';
import { pick, type Fields } from '../lib/model/registers.ts';
import { vdd2Of, type Source } from '../lib/model/setup.ts';
import { formatVolts } from '../lib/numbers/format.ts';
import { fitSettings, type FittedSettings } from '../lib/planning/fitted-settings.ts';
import { checkDirectMode } from '../lib/planning/settings-checks.ts';
import { usesDirectMode, withFields } from '../lib/planning/settings.ts';
import { drivenFrameOf, targetFields } from '../lib/planning/target.ts';
import type { ModuleRequest } from '../lib/session/adapter-fit.ts';
import { moduleWarnings } from '../lib/session/preflight.ts';
import {
  chipFor,
  profileFromOptions,
  type ProfileOptions,
} from '../lib/session/profile-from-options.ts';
import {
  chipOption,
  choice,
  moduleOptions,
  parseField,
  parseHertz,
  parseVolts,
  readInput,
  repeatedFlags,
  type ModuleFlags,
} from './arguments.ts';

export interface ProfileFlags extends ModuleFlags {
  chip?: string;
  profile?: string;
  bus?: Bus;
  adapter?: string;
  clock?: Source;
  clockHz?: number;
  speed?: number;
  vlcd?: number;
  set?: Fields;
  rest?: Record<string, number>;
  fit?: string;
  glass?: string;
  pins?: boolean;
  stats?: boolean;
}

export const profileOption = (): Option =>
  new Option('--profile <file>', 'a profile, in place of --chip');

export const profileOptions = (): Option[] => [
  chipOption(),
  profileOption(),
  choice('--bus <bus>', 'the bus', ['i2c', 'spi']),
  choice('--adapter <id>', 'the emulated adapter, for simulate', VIRTUAL_ADAPTER_IDS),
  ...moduleOptions(),
  choice('--clock <source>', 'where the clock comes from', ['internal', 'external']),
  new Option('--clock-hz <hertz>', 'the external clock').argParser(parseHertz),
  new Option('--vlcd <volts>', 'V_LCD at start-up').argParser(parseVolts),
  new Option(
    '--set <field=number>',
    "a field's raw code, by its data sheet symbol (can be repeated)",
  ).argParser(addField),
  new Option(
    '--rest <output=low|high>',
    "an output's level in power-down (can be repeated)",
  ).argParser(addRestingLevel),
  new Option('--fit <file>', 'fit the temperature compensation to a V_LCD table, and switch it on'),
  new Option('--glass <file>', "a layout, or the vendor's pin table"),
  new Option('--pins', "the adapter drives the chip's RST and PD pins"),
  new Option(
    '--stats',
    'for simulate: write USB round trips and bus bytes for each step to stderr',
  ),
];

/** Puts a step's or a file's name before whatever goes wrong with it. */
export async function naming<T>(name: string, work: () => T | Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (cause) {
    throw new Error(`${name}: ${messageOf(cause)}`, { cause });
  }
}

export async function readProfile({
  profile: file,
  chip,
}: Pick<ProfileFlags, 'profile' | 'chip'>): Promise<Profile | undefined> {
  if (file === undefined) return undefined;
  const text = decodeText(await readInput(file));
  const profile = await naming(file, () => parseProfile(text));
  chipFor(profile, chip, '--chip');
  return profile;
}

/** The module that the flags describe, and lines for stderr about it, with its warnings. */
export async function profileFrom(
  flags: ProfileFlags,
): Promise<{ profile: Profile; notices: string[] }> {
  const { request, notices } = await requestFrom(flags);
  const warnings = moduleWarnings(request.profile).map((text) => `warning: ${text}`);
  return { profile: request.profile, notices: [...notices, ...warnings] };
}

/** As `profileFrom`, for a session, which gives the module's warnings itself. */
export async function requestFrom(
  flags: ProfileFlags,
): Promise<{ request: ModuleRequest; notices: string[] }> {
  const base = await readProfile(flags);
  const chip = chipFor(base, flags.chip, '--chip');
  if (!chip) throw new Error('Give --chip or --profile.');
  const options = {
    // Whether the adapter makes the clock is settled once there is an adapter.
    setup: { ...setupOptions(flags), clockFromAdapter: false },
    vlcdVolts: flags.vlcd,
    fields: flags.set,
    restingLevels: flags.rest,
  };
  const asked = profileFromOptions(chip, options, base);
  const fit = flags.fit === undefined ? undefined : await readFit(flags.fit, asked, flags);
  const fitted = { ...asked, settings: fit?.settings ?? asked.settings };
  const glass = flags.glass === undefined ? undefined : await readGlass(flags.glass, fitted);
  const profile = glass ? { ...fitted, glass: { layout: glass.layout } } : fitted;
  checkProfile(profile);

  const { setup, settings } = profile;
  const warnings = [
    ...(fit?.warnings.map((it) => `${flags.fit}: ${it}`) ?? []),
    ...(glass?.warnings.map((it) => `${flags.glass}: ${it}`) ?? []),
    flags.clockHz !== undefined &&
      setup.clock === 'internal' &&
      '--clock-hz has no effect without --clock external.',
    ...[...repeatedFlags].map((flag) => `${flag} is given more than once. The last one counts.`),
  ];
  const notices = [
    ...(fit ? [`fit: ${fit.report}`] : []),
    ...(usesDirectMode(chip, setup, settings)
      ? [
          `note: In direct mode the pump is bypassed, and V_LCD is VDD2 (${formatVolts(vdd2Of(setup))}).`,
        ]
      : []),
    ...warnings.flatMap((warning) => (warning ? `warning: ${warning}` : [])),
  ];
  const given = { ...setupOptions(flags), speedHz: flags.speed };
  return { request: { profile, saved: base?.setup, given }, notices };
}

const setupOptions = (flags: ProfileFlags): ProfileOptions['setup'] => ({
  bus: flags.bus,
  address: flags.address,
  subaddress: flags.subaddress,
  cascade: flags.cascade,
  clock: flags.clock,
  clockHz: flags.clockHz,
  controlPins: flags.pins,
  supply: flags.supply,
  vddVolts: flags.vdd,
  vdd2Volts: flags.vdd2,
  maxVlcdVolts: flags.maxVlcd,
});

/** The fit outranks `--vlcd`. A code that it would replace cannot be given beside it. */
async function readFit(
  file: string,
  { chip, setup, settings }: ModuleConfig,
  { set = {} }: ProfileFlags,
): Promise<FittedSettings & { warnings: readonly string[] }> {
  const text = decodeText(await readInput(file));
  const { points, warnings } = await naming(file, () => parseVoltageTable(text));
  const fit = fitSettings(chip, setup, settings, points);
  const { pump, sensor } = chip;
  const fitted = pump && sensor ? [pump.voltage, ...pump.compensation.fields, sensor.enable] : [];
  const target = targetFields(chip, setup, fit.settings);
  const clash = fitted.find((symbol) => symbol in set && set[symbol] !== target[symbol]);
  if (clash) throw new Error(`--fit sets ${clash}, so remove --set ${clash}.`);
  const withFactor = withFields(
    fit.settings,
    pick(set, (symbol) => symbol === pump?.factor),
  );
  checkDirectMode(chip, setup, withFactor);
  return { ...fit, settings: withFactor, warnings };
}

/** A layout or a pin table, which the module has to be able to drive. */
async function readGlass(
  file: string,
  { chip, setup, settings }: ModuleConfig,
): Promise<{ layout: Layout; warnings: readonly string[] }> {
  const text = decodeText(await readInput(file));
  return naming(file, () => {
    const glass = looksLikeLayout(text) ? readLayout(text) : readPinLayout(text);
    const reason = misfit(glass.layout, drivenFrameOf(chip, setup, settings));
    if (reason) throw new Error(reason);
    return glass;
  });
}

function readPinLayout(text: string): { layout: Layout; warnings: readonly string[] } {
  const { table, warnings } = parsePinTable(text);
  return { layout: layoutFromPins('Imported glass', table), warnings };
}

function addField(text: string, fields: Fields = {}): Fields {
  return { ...fields, ...parseField(text, '=') };
}

function addRestingLevel(
  text: string,
  levels: Record<string, number> = {},
): Record<string, number> {
  const [, name, level] = /^\s*(\w+)\s*=\s*(low|high|0|1)\s*$/i.exec(text) ?? [];
  if (!name || !level) throw new InvalidArgumentError('Expected OUTPUT=LEVEL, such as GP0=high.');
  return { ...levels, [name.toUpperCase()]: Number(/high|1/i.test(level)) };
}
