import type { BusConfig } from '../bus/adapter.ts';
import type { Bus } from '../bus/ops.ts';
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
  /** The frequency of the external clock. */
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

export const externalClockHz = ({ clock, clockHz }: Conditions): number | undefined =>
  clock === 'external' ? clockHz : undefined;

/** The supply of the pump and the analog parts, which is VDD unless VDD2 is given. */
export function vdd2Of(setup: Setup): number;
export function vdd2Of(conditions: Conditions): number | undefined;
export function vdd2Of({ vddVolts, vdd2Volts }: Conditions): number | undefined {
  return vdd2Volts ?? vddVolts;
}

/** The results of a chip check: the id of an outcome for the id of each question. */
export type Answers = Readonly<Record<string, string>>;
