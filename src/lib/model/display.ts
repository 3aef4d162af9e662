/** The fields that decide how the glass is driven. */
import type { Registers } from './registers.ts';

export interface Drive {
  readonly backplanes: number;
  /** The bias is 1 / this; 1 in static drive. */
  readonly biasLevels: number;
}

export interface Display {
  /** Symbols of the fields that have these roles. */
  readonly enable: string;
  readonly multiplex?: string;
  readonly bias?: string;
  readonly inversion?: string;
  readonly frameRate?: string;
  readonly mirror?: string;
  /** Moves the backplanes to other pins, which is only done with the display off. */
  readonly swap?: string;
  /** At 1 it stops the drive, whatever `enable` says. */
  readonly sleep?: string;
  /** At 1 it takes the clock from outside, on chips that have no pin for that choice. */
  readonly externalClock?: string;
  /** At 1 the field puts the internal clock out on the pin, which also takes an external one. */
  readonly clockOutput?: { readonly field: string; readonly pin: string };
  /** At 1 they force every element on or off, and leave RAM as it is. `off` outranks `on`. */
  readonly force?: { readonly on: string; readonly off: string };
  readonly blink?: {
    readonly rate: string;
    /** At 1 the banks take turns, where the mode has two. Otherwise the whole display blinks. */
    readonly alternate?: string;
    /** 0 while it does not blink. */
    hz(registers: Registers, externalClockHz?: number): number;
  };
  /** `undefined` while a field holds an undefined code. */
  drive(registers: Registers): Drive | undefined;
  frameHz(registers: Registers, externalClockHz?: number): number;
}

/**
 * The drive, or `undefined` if the multiplex or bias code is undefined. Static drive ignores the
 * bias.
 */
export function driveOf(
  backplanes: number | undefined,
  bias: number | undefined,
): Drive | undefined {
  const biasLevels = backplanes === 1 ? 1 : bias;
  return backplanes && biasLevels ? { backplanes, biasLevels } : undefined;
}
