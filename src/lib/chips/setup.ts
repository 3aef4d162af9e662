import type { BusConfig } from '../bus/adapter.ts';
import { formatAddress } from '../bus/hex.ts';
import type { Bus } from '../bus/ops.ts';
import type { Answers } from './chip-check.ts';
import type { Chip, Range } from './description.ts';
import { Refusal } from './finding.ts';
import type { Fields } from './registers.ts';
import { mostChips } from './seats.ts';

export type Source = 'internal' | 'external';

/** How a module is wired and supplied: all that stays the same for one connection. */
export interface Setup extends BusConfig {
  readonly address: number;
  /** What the first chip's subaddress pins say. */
  readonly subaddress: number;
  /** How many chips make up the display. */
  readonly cascade: number;
  /** Whether the chip's output is wired, and whether a dummy byte leads each read. */
  readonly reads: 'direct' | 'after-dummy' | 'none';
  /** Whether the adapter drives the chip's RST and PD pins. */
  readonly controlPins: boolean;
  readonly supply: Source;
  readonly clock: Source;
  /** Of the external clock. */
  readonly clockHz: number;
  /** Whether the adapter makes that clock. */
  readonly clockFromAdapter: boolean;
  readonly vddVolts: number;
  /** The highest V_LCD that the glass is allowed. */
  readonly maxVlcdVolts: number;
  /** What a chip check has found out about this module. */
  readonly answers?: Answers | undefined;
}

/** As much of a setup as is known. A rule that lacks a fact stays silent. */
export type Conditions = { readonly [Key in keyof Setup]?: Setup[Key] | undefined } & {
  /** Whether the external clock has been started, and nothing may have stopped it since. */
  readonly clockStarted?: boolean;
  /** The fields that the settings choose. */
  readonly chosen?: Fields;
};

export const BUS_NAMES: Record<Bus, string> = { i2c: 'I²C', spi: 'SPI' };

const ORDINARY_SPEED_HZ: Record<Bus, number> = { i2c: 400_000, spi: 1_000_000 };

export const ordinarySetup = (chip: Chip, bus: Bus = 'i2c'): Setup => ({
  bus,
  speedHz: Math.min(ORDINARY_SPEED_HZ[bus], chip.maxSpeedHz[bus] ?? Infinity),
  ignoreAck: false,
  address: chip.addresses[0],
  subaddress: 0,
  cascade: 1,
  reads: 'direct',
  controlPins: false,
  supply: chip.pump ? 'internal' : 'external',
  clock: 'internal',
  clockHz: chip.clockHz.ordinary,
  clockFromAdapter: false,
  vddVolts: 3.3,
  maxVlcdVolts: chip.vlcdVolts.max,
});

/** For a glass that does not exist: room above the ordinary V_LCD, enough to see it ghost. */
export const madeUpLimit = ({ vlcdVolts: { ordinary, max } }: Chip): number =>
  Math.min(max, Math.ceil(ordinary * 1.375));

/** A chip that cannot pull SDA low for an ACK cannot do it for data either. */
export const canRead = (chip: Chip, setup: Setup): boolean =>
  chip.readout?.buses.includes(setup.bus) === true &&
  setup.reads !== 'none' &&
  !(setup.bus === 'i2c' && setup.ignoreAck);

export const externalClockHz = ({ clock, clockHz }: Conditions): number | undefined =>
  clock === 'external' ? clockHz : undefined;

export const lowestVlcd = ({ vlcdVolts }: Chip, vddVolts: number): number =>
  Math.max(vlcdVolts.min, vlcdVolts.mayBeBelowVdd ? 0 : vddVolts);

export type SetupProblems = Partial<Record<keyof Setup, string>>;

export function setupProblems(chip: Chip, setup: Setup): SetupProblems {
  const problems: SetupProblems = {};
  const outside = (value: number, { min, max }: Range): boolean => !(value >= min && value <= max);
  const maxSpeedHz = chip.maxSpeedHz[setup.bus];

  if (maxSpeedHz === undefined) {
    problems.bus = `The ${chip.id} has no ${BUS_NAMES[setup.bus]} interface.`;
  } else if (outside(setup.speedHz, { min: 1, max: maxSpeedHz })) {
    problems.speedHz = `The ${chip.id} takes ${BUS_NAMES[setup.bus]} at up to ${maxSpeedHz / 1000} kHz.`;
  }
  if (!chip.addresses.includes(setup.address)) {
    problems.address = `The ${chip.id}'s address is ${chip.addresses.map(formatAddress).join(' or ')}.`;
  }
  const subaddresses = { min: 0, max: (chip.cascade?.chipsPerAddress ?? 1) - 1 };
  const chips = { min: 1, max: mostChips(chip, setup) };
  if (!Number.isInteger(setup.subaddress) || outside(setup.subaddress, subaddresses)) {
    problems.subaddress = `The ${chip.id}'s subaddress goes from 0 to ${subaddresses.max}.`;
  } else if (!Number.isInteger(setup.cascade) || outside(setup.cascade, chips)) {
    problems.cascade = chip.cascade
      ? `From this address and subaddress on, a cascade has 1 to ${chips.max} chips.`
      : `The ${chip.id} cannot be cascaded.`;
  }
  if (setup.supply === 'internal' && !chip.pump) {
    problems.supply = `The ${chip.id} has no charge pump: V_LCD has to be external.`;
  }
  if (setup.clock === 'external' && outside(setup.clockHz, chip.clockHz)) {
    problems.clockHz = `The external clock has to be from ${chip.clockHz.min} to ${chip.clockHz.max} Hz.`;
  }
  if (outside(setup.vddVolts, chip.vddVolts)) {
    problems.vddVolts = `The ${chip.id} needs a VDD from ${chip.vddVolts.min} to ${chip.vddVolts.max} V.`;
  }
  const leastVolts = lowestVlcd(chip, problems.vddVolts ? 0 : setup.vddVolts);
  if (!Number.isFinite(setup.maxVlcdVolts)) {
    problems.maxVlcdVolts = "Enter the highest V_LCD that the glass's data sheet allows.";
  } else if (setup.maxVlcdVolts < leastVolts) {
    problems.maxVlcdVolts = `The glass's limit of ${setup.maxVlcdVolts} V cannot be kept: here V_LCD is at least ${leastVolts} V.`;
  }
  return problems;
}

export function checkSetup(chip: Chip, setup: Setup): void {
  const [problem] = Object.values(setupProblems(chip, setup));
  if (problem) throw new Refusal(problem);
}
