/** A charge pump, and its temperature compensation. */
import type { Evidence } from './command.ts';
import type { Registers } from './registers.ts';

export interface Pump {
  readonly enable: string;
  readonly factor: string;
  readonly voltage: string;
  /** By code. In direct mode V_LCD is VDD2. */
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
  /** Each side's regions, outward from the reading at which the offset is zero. */
  regions(registers: Registers): { cold: Region[]; hot: Region[] };
  readonly zeroAtCode: number;
  /** V_LCD codes per temperature code, by slope code. */
  readonly slopeFactors: readonly number[];
  /** `enable` and the slopes: all that the curve's bounds depend on. */
  readonly fields: readonly string[];
  readonly breakPointFields: readonly string[];
  readonly breakPoints: Evidence;
}

export interface Region {
  readonly slope: string;
  /** The temperature code at which the region ends. */
  readonly until: number;
}
