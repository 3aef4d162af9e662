import type { BusConfig } from '../bus/adapter.ts';
import type { Bus } from '../bus/ops.ts';
import type { Answers } from './chip-check.ts';
import type { Chip } from './chip.ts';
import type { Fields } from './registers.ts';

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
  /** The supply of the pump and the analog parts, if it is not VDD. */
  readonly vdd2Volts?: number | undefined;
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
  /** The segment pins that the layout wires to the glass. */
  readonly glassSegments?: ReadonlySet<number> | undefined;
};

export const BUS_NAMES: Record<Bus, string> = { i2c: 'I²C', spi: 'SPI' };

const DEFAULT_SPEED_HZ: Record<Bus, number> = { i2c: 400_000, spi: 1_000_000 };

export const defaultSetup = (chip: Chip, bus: Bus = 'i2c'): Setup => ({
  bus,
  speedHz: Math.min(DEFAULT_SPEED_HZ[bus], chip.maxSpeedHz[bus] ?? Infinity),
  ignoreAck: false,
  address: chip.addresses[0],
  subaddress: 0,
  cascade: 1,
  reads: 'direct',
  controlPins: false,
  supply: chip.pump ? 'internal' : 'external',
  clock: 'internal',
  clockHz: chip.clockHz.typical,
  clockFromAdapter: false,
  vddVolts: 3.3,
  maxVlcdVolts: chip.vlcdVolts.max,
});

/** For a glass that does not exist: room above the default V_LCD, enough to see it ghost. */
export const placeholderLimit = ({ vlcdVolts: { typical, max } }: Chip): number =>
  Math.min(max, Math.ceil(typical * 1.375));

/** A chip that cannot pull SDA low for an ACK cannot do it for data either. */
export const canRead = (chip: Chip, setup: Setup): boolean =>
  chip.readout?.buses.includes(setup.bus) === true &&
  setup.reads !== 'none' &&
  !(setup.bus === 'i2c' && setup.ignoreAck);

export const externalClockHz = ({ clock, clockHz }: Conditions): number | undefined =>
  clock === 'external' ? clockHz : undefined;

/** What the pump runs from. */
export function vdd2Of(setup: Setup): number;
export function vdd2Of(conditions: Conditions): number | undefined;
export function vdd2Of({ vddVolts, vdd2Volts }: Conditions): number | undefined {
  return vdd2Volts ?? vddVolts;
}

/** The supply that V_LCD must not be below, as the data sheet calls it. */
export const vdd2Name = ({ vdd2Volts }: Chip): string => (vdd2Volts ? 'VDD2' : 'VDD');

export const lowestVlcd = ({ vlcdVolts }: Chip, setup: Setup): number =>
  Math.max(vlcdVolts.min, vlcdVolts.mayBeBelowVdd ? 0 : vdd2Of(setup));

/** The chip's own maximum, whatever the glass allows. */
export const highestVlcd = ({ vlcdVolts: { max, derated } }: Chip, { vddVolts }: Setup): number =>
  derated && vddVolts < derated.belowVddVolts ? derated.max : max;
