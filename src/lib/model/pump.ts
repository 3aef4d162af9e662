/** A charge pump, and its temperature compensation. */
import type { Evidence } from './command.ts';
import type { Registers } from './registers.ts';

export interface Pump {
  readonly enable: string;
  readonly factor: string;
  readonly voltage: string;
  /** The multiplication factor for each code. In direct mode V_LCD is VDD2. */
  readonly factors: readonly (number | 'direct')[];
  readonly stepVolts: number;
  /** The code at which the chip's highest V_LCD is reached. */
  readonly topCode: number;
  /** Whether the data sheet defines all higher codes as that voltage too. */
  readonly definesHigherCodes: boolean;
  /** Whether the factor may change while the pump runs. */
  readonly liveFactorChange: boolean;
  readonly compensation: Compensation;
}

export interface Compensation {
  readonly enable: string;
  /**
   * The regions below and above `zeroAtCode`, the temperature code without an offset, each listed
   * outward from it.
   */
  regions(registers: Registers): { cold: Region[]; hot: Region[] };
  readonly zeroAtCode: number;
  /** V_LCD codes per temperature code, by slope code. */
  readonly slopeFactors: readonly number[];
  /**
   * `enable` and the slopes. The highest and lowest V_LCD of the curve are bounded by these alone.
   */
  readonly fields: readonly string[];
  readonly breakPointFields: readonly string[];
  readonly breakPoints: Evidence;
}

export interface Region {
  readonly slope: string;
  /** The temperature code at which the region ends. */
  readonly until: number;
}
