/** What a user says about the module in a capture, as the conditions of its replay. */
import { glassSegmentsOf, type Profile } from '../files/profiles/profile.ts';
import type { Chip } from '../model/chip.ts';
import { Refusal } from '../model/finding.ts';
import { glassLimitWarning, impossibleWiring } from '../model/setup-checks.ts';
import type { Conditions } from '../model/setup.ts';
import { defaultSetup } from '../planning/defaults.ts';
import type { CaptureStart } from './verdict/assumptions.ts';

/** Each overrides the profile, a trace's header, and what would be guessed from the traffic. */
export interface DecodeOptions {
  /** The 7-bit I²C address. */
  readonly address?: number | undefined;
  /** What the first chip's subaddress pins say. */
  readonly subaddress?: number | undefined;
  /** How many chips make up the display. */
  readonly cascade?: number | undefined;
  /** Where V_LCD comes from. */
  readonly supply?: 'internal' | 'external' | undefined;
  readonly vddVolts?: number | undefined;
  /** The supply of the pump and the analog parts, if it is not VDD. */
  readonly vdd2Volts?: number | undefined;
  /** The highest V_LCD that the glass is allowed. */
  readonly maxVlcdVolts?: number | undefined;
  /** What the chip was doing when the capture began. */
  readonly start?: CaptureStart | undefined;
}

export type StatedConditions = Conditions & Pick<DecodeOptions, 'start'>;

/**
 * Throws a `Refusal` for an address, a cascade or a VDD2 that the chip cannot have. Voltages beyond
 * a limit pass, since a capture is explained even if the module ran that way.
 */
export function statedConditions(
  chip: Chip,
  options: DecodeOptions,
  profile?: Profile,
): { conditions: StatedConditions; warnings: string[] } {
  const setup: Conditions = profile?.setup ?? {};
  const conditions = {
    address: options.address ?? setup.address,
    subaddress: options.subaddress ?? setup.subaddress,
    cascade: options.cascade ?? setup.cascade,
    supply: options.supply ?? setup.supply,
    vddVolts: options.vddVolts ?? setup.vddVolts,
    vdd2Volts: options.vdd2Volts ?? setup.vdd2Volts,
    maxVlcdVolts: options.maxVlcdVolts ?? setup.maxVlcdVolts,
    start: options.start,
    reads: setup.reads,
    clock: setup.clock,
    clockHz: setup.clockHz,
    answers: setup.answers,
    glassSegments: profile && glassSegmentsOf(profile, profile.glass),
  };
  checkWiring(chip, conditions);
  const { maxVlcdVolts } = conditions;
  const warning = maxVlcdVolts !== undefined && glassLimitWarning(chip, maxVlcdVolts);
  return { conditions, warnings: warning ? [warning] : [] };
}

function checkWiring(chip: Chip, { address, subaddress, cascade, vdd2Volts }: Conditions): void {
  const defaults = defaultSetup(chip);
  const problems = impossibleWiring(chip, {
    ...defaults,
    address: address ?? defaults.address,
    subaddress: subaddress ?? defaults.subaddress,
    cascade: cascade ?? defaults.cascade,
    vdd2Volts,
  });
  const [problem] = Object.values(problems);
  if (problem) throw new Refusal(problem);
}
