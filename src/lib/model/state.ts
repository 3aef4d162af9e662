import type { Command } from './command.ts';
import type { Registers } from './registers.ts';

/** A RAM cell holds 0, 1 or this. */
export const UNKNOWN = 2;

/** When something happened: in which transfer and, where the traffic has times, at what time. */
export interface Stamp {
  readonly transfer: number;
  readonly atUs: number | undefined;
}

/** All that traffic tells about a chip. Only the interpreter changes it, and only its own copy. */
export interface ChipState {
  registers: Registers;
  ram: Uint8Array;
  /**
   * Whether Initialize came after the last reset; `undefined` if that was before the traffic began.
   * On a chip that needs no Initialize, writing the display's enable bit counts as one.
   */
  initialized: boolean | undefined;
  /** Whether the last reset was noticed only afterwards, by a read. */
  wasResetUnexpected: boolean;
  resetFlagCleared: boolean;
  heldInReset: boolean;
  asleep: boolean;
  /** The register selection of the last control byte. */
  rs: number;
  /** Whether the RAM pointer has run off an end since it was loaded. */
  overrun: boolean;
  /** RAM bytes since the pointer was loaded. */
  sent: number;
  otpRefreshed: boolean;
  /** The commands since the last RAM byte, each once. */
  sinceData: readonly Command[];
  /** The checksum of the last burst of RAM data. */
  checksum: number;
  now: Stamp;
  busy: { readonly command: Command; readonly since: Stamp } | undefined;
  /** When the pump was switched on. `ready` is the pump-ready flag as last read. */
  pumpStart: { readonly since: Stamp; readonly ready?: boolean } | undefined;
  /** The first chip's state carries those of the others in a cascade. */
  followers: readonly ChipState[];
}

export const chipsOf = (state: ChipState): ChipState[] => [state, ...state.followers];

/** Whether a chip of the module is known to have reset, and has not been initialized since. */
export const hasReset = ({ state }: { readonly state: ChipState }): boolean =>
  chipsOf(state).some(({ initialized }) => initialized === false);

/** Whether RST or PD keeps the chip inactive. */
export const isHeld = ({ heldInReset, asleep }: ChipState): boolean => heldInReset || asleep;

/** What is known to hold for every chip of the module. */
export const commonRegisters = (state: ChipState): Registers =>
  state.followers.reduce((common, { registers }) => common.either(registers), state.registers);

export const copyState = (state: ChipState): ChipState => ({ ...state, ram: state.ram.slice() });

/** The time since `stamp`: 0 within one transfer, `undefined` where the traffic has no times. */
export function elapsedMs({ now }: ChipState, stamp: Stamp): number | undefined {
  if (now.transfer === stamp.transfer) return 0;
  if (now.atUs === undefined || stamp.atUs === undefined) return undefined;
  return now.atUs < stamp.atUs ? undefined : (now.atUs - stamp.atUs) / 1000;
}
