/** Whether a chip can be wired and supplied as a setup says. */
import { formatAddress } from '../bus/hex.ts';
import { formatHz, tidy } from '../numbers/format.ts';
import type { Range } from '../numbers/range.ts';
import { mostChips } from './cascade.ts';
import { lowestVlcd } from './chip-limits.ts';
import type { Chip } from './chip.ts';
import { Refusal } from './finding.ts';
import { BUS_NAMES, type Setup } from './setup.ts';

export type SetupProblems = Partial<Record<keyof Setup, string>>;

const isOutside = (value: number, { min, max }: Range): boolean => !(value >= min && value <= max);

export const setupProblems = (chip: Chip, setup: Setup): SetupProblems => ({
  ...impossibleWiring(chip, setup),
  ...limitProblems(chip, setup),
});

export function checkSetup(chip: Chip, setup: Setup): void {
  const [problem] = Object.values(setupProblems(chip, setup));
  if (problem) throw new Refusal(problem);
}

/**
 * Finds a bus, an address or a part that the chip does not have. A stored setup with such a problem
 * is not opened.
 */
export function impossibleWiring(chip: Chip, setup: Setup): SetupProblems {
  const problems: SetupProblems = {};
  const maxSpeedHz = chip.maxSpeedHz[setup.bus];
  if (maxSpeedHz === undefined) {
    problems.bus = `The ${chip.id} has no ${BUS_NAMES[setup.bus]} interface.`;
  } else if (isOutside(setup.speedHz, { min: 1, max: maxSpeedHz })) {
    problems.speedHz = `The ${chip.id} supports ${BUS_NAMES[setup.bus]} at up to ${formatHz(maxSpeedHz)}.`;
  }
  if (!chip.addresses.includes(setup.address)) {
    problems.address = `The ${chip.id}'s address is ${chip.addresses.map(formatAddress).join(' or ')}.`;
  }
  const subaddresses = { min: 0, max: (chip.cascade?.chipsPerAddress ?? 1) - 1 };
  const chips = { min: 1, max: mostChips(chip, setup) };
  if (!Number.isInteger(setup.subaddress) || isOutside(setup.subaddress, subaddresses)) {
    problems.subaddress = `The ${chip.id}'s subaddress goes from 0 to ${subaddresses.max}.`;
  } else if (!Number.isInteger(setup.cascade) || isOutside(setup.cascade, chips)) {
    problems.cascade = chip.cascade
      ? `From this address and subaddress on, a cascade has 1 to ${chips.max} chips.`
      : `The ${chip.id} cannot be cascaded.`;
  }
  if (setup.supply === 'internal' && !chip.pump) {
    problems.supply = `The ${chip.id} has no charge pump: V_LCD has to be external.`;
  }
  if (setup.vdd2Volts !== undefined && !chip.vdd2Volts) {
    problems.vdd2Volts = `The ${chip.id} has no VDD2 pin.`;
  }
  return problems;
}

/**
 * Finds values beyond the data sheet's limits. A profile with them opens, but cannot run until they
 * are changed.
 */
function limitProblems(chip: Chip, setup: Setup): SetupProblems {
  const problems: SetupProblems = {};
  const master = chip.cascade?.masterSubaddress;
  if (master !== undefined && setup.cascade > 1 && setup.subaddress !== master) {
    problems.subaddress = `A cascade has to begin at subaddress ${master}: only that ${chip.id} is the master.`;
  }
  if (setup.clock === 'external' && isOutside(setup.clockHz, chip.clockHz)) {
    problems.clockHz = `The external clock has to be from ${chip.clockHz.min} to ${chip.clockHz.max} Hz.`;
  }
  if (isOutside(setup.vddVolts, chip.vddVolts)) {
    problems.vddVolts = `The ${chip.id} needs a VDD from ${chip.vddVolts.min} to ${chip.vddVolts.max} V.`;
  }
  if (
    chip.vdd2Volts &&
    setup.vdd2Volts !== undefined &&
    isOutside(setup.vdd2Volts, chip.vdd2Volts)
  ) {
    problems.vdd2Volts = `The ${chip.id} needs a VDD2 from ${chip.vdd2Volts.min} to ${chip.vdd2Volts.max} V.`;
  }
  const hasSupplies = !problems.vddVolts && !problems.vdd2Volts;
  const leastVolts = hasSupplies ? lowestVlcd(chip, setup) : chip.vlcdVolts.min;
  if (!Number.isFinite(setup.maxVlcdVolts)) {
    problems.maxVlcdVolts = "Enter the highest V_LCD that the glass's data sheet allows.";
  } else if (setup.maxVlcdVolts < leastVolts) {
    problems.maxVlcdVolts = `The glass limit of ${tidy(setup.maxVlcdVolts)} V is too low: with these settings V_LCD is at least ${tidy(leastVolts)} V.`;
  }
  return problems;
}

/**
 * A glass may tolerate more than its chip can make, but a limit that high is more often a typing
 * mistake.
 */
export function glassLimitWarning(chip: Chip, maxVlcdVolts: number): string | undefined {
  if (!(maxVlcdVolts > chip.vlcdVolts.max)) return undefined;
  return `The glass limit of ${tidy(maxVlcdVolts)} V is above the ${chip.id}'s own maximum of ${chip.vlcdVolts.max} V, so it does not protect the glass.`;
}
