/** Segment pins that can be outputs instead. */
import type { Registers } from './registers.ts';

/** Pins that are each a segment, a static level or PWM. Channel n shares its pin with segment n. */
export interface Outputs {
  readonly channels: readonly { name: string; mode: string; level: string; value: string }[];
  readonly modes: { readonly segment: number; readonly static: number; readonly pwm: number };
  /** A PWM value of this would be always high. */
  readonly steps: number;
  readonly invert: string;
  readonly rate: string;
  rateHz(registers: Registers, externalClockHz?: number): number;
}

export type OutputChannel = Outputs['channels'][number];

/** Whether this mode makes a pin an output instead of a segment. */
export const isOutput = ({ modes }: Outputs, mode = 0): boolean => mode >= modes.static;
