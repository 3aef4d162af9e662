/** The options of `connect`, and the module that they describe. */
import type { Bus } from '../bus/ops.ts';
import { Refusal } from '../model/finding.ts';
import type { Fields } from '../model/registers.ts';
import type { Setup, Source } from '../model/setup.ts';
import type { ModuleRequest } from '../session/adapter-fit.ts';
import { chipFor, profileFromOptions } from '../session/profile-from-options.ts';
import {
  alsoCalled,
  checkOptions,
  FLAG,
  NUMBER,
  OBJECT,
  oneOf,
  POSITIVE,
  TEXT,
  WHOLE_NUMBER,
  type OptionKinds,
} from './option-checks.ts';
import { PROFILE, profileOf, type ProfileData } from './profiles.ts';

/** An option that is left out is the profile's, or else the chip's default, as on the command line. */
export interface ModuleOptions {
  readonly adapter: string;
  /** For `micropython`: a board, pins or both, as in `esp32,sda=18`. A Pico if left out. */
  readonly board?: string;
  /** From `readProfile`. Without one, `chip` and `maxVlcdVolts` have to be given. */
  readonly profile?: ProfileData;
  readonly chip?: string;
  /** The highest V_LCD that the glass is allowed. */
  readonly maxVlcdVolts?: number;
  readonly bus?: Bus;
  /** It is rounded down to a rate that the adapter has, or else up to its lowest. */
  readonly speedHz?: number;
  readonly address?: number;
  readonly subaddress?: number;
  readonly cascade?: number;
  /** For an I²C module that cannot pull SDA low. */
  readonly ignoreAck?: boolean;
  readonly reads?: Setup['reads'];
  /** Whether the adapter drives the chip's RST and PD pins. */
  readonly controlPins?: boolean;
  readonly supply?: Source;
  readonly clock?: Source;
  /** The frequency of the external clock. */
  readonly clockHz?: number;
  /** Whether the adapter makes that clock. */
  readonly clockFromAdapter?: boolean;
  readonly vddVolts?: number;
  /** The supply of the pump and the analog parts, if it is not VDD. */
  readonly vdd2Volts?: number;
  readonly vlcdVolts?: number;
  readonly fields?: Fields;
  /** Each output's level after `powerDown`, 0 or 1, by its name. Other outputs keep their static level. */
  readonly restingLevels?: Readonly<Record<string, number>>;
}

const SOURCE = oneOf(['internal', 'external']);

export const SETUP_OPTIONS = {
  bus: oneOf(['i2c', 'spi']),
  speedHz: alsoCalled(POSITIVE, 'busSpeed'),
  address: alsoCalled(WHOLE_NUMBER, 'addr'),
  subaddress: WHOLE_NUMBER,
  cascade: WHOLE_NUMBER,
  ignoreAck: FLAG,
  reads: oneOf(['direct', 'after-dummy', 'none']),
  controlPins: alsoCalled(FLAG, 'pins'),
  supply: SOURCE,
  clock: SOURCE,
  clockHz: NUMBER,
  clockFromAdapter: FLAG,
  vddVolts: alsoCalled(NUMBER, 'vdd1'),
  vdd2Volts: NUMBER,
  maxVlcdVolts: alsoCalled(NUMBER, 'vlcdMax', 'vlcdMaxVolts', 'maxVolts'),
  answers: OBJECT,
} satisfies OptionKinds<Setup>;

/** One object of options may serve `connectDevice` too, so `device` is known here. */
const OPTIONS: OptionKinds<ModuleOptions & { device: string }> = {
  ...SETUP_OPTIONS,
  adapter: TEXT,
  board: TEXT,
  device: { expected: 'a device', accepts: (it) => !Array.isArray(it) },
  profile: PROFILE,
  chip: TEXT,
  vlcdVolts: NUMBER,
  fields: alsoCalled(OBJECT, 'set'),
  restingLevels: alsoCalled(OBJECT, 'rest'),
};

export const checkModuleOptions = (options: unknown): string[] => checkOptions(options, OPTIONS);

/** Takes options that have been checked. */
export function requestOf(options: Omit<ModuleOptions, 'adapter'>): ModuleRequest {
  const saved = options.profile && profileOf(options.profile);
  const chip = chipFor(saved, options.chip, 'chip');
  if (!chip) throw new Refusal('Give the option chip or profile.');
  const given: ModuleRequest['given'] = Object.fromEntries(
    Object.entries(options).filter(([key]) => Object.hasOwn(SETUP_OPTIONS, key)),
  );
  const { vlcdVolts, fields, restingLevels } = options;
  const profile = profileFromOptions(
    chip,
    { setup: { ...given, speedHz: undefined }, vlcdVolts, fields, restingLevels },
    saved,
  );
  return { profile, saved: saved?.setup, given };
}
