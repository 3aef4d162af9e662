import type { Chip } from '../../model/chip.ts';

/** What tells one low-multiplex driver from another. */
export interface FamilyMember extends Pick<
  Chip,
  'id' | 'dataSheet' | 'caveat' | 'vddVolts' | 'clockHz'
> {
  readonly segments: number;
  readonly framing: 'control byte' | 'continuation bit';
  readonly firstAddress: number;
  readonly maxSpeedHz: number;
  readonly vlcdVolts: Pick<Chip['vlcdVolts'], 'min' | 'max' | 'derated'>;
  readonly clocksPerFrame: number;
  /**
   * The oldest members have a power-saving bit, and drive the glass between VDD and their VLCD pin.
   */
  readonly isFirstGeneration: boolean;
  readonly subaddressBits: 2 | 3;
  /** Without one, the registers and the bus interface are undefined until they have been set up. */
  readonly hasPowerOnReset: boolean;
}
