/** A chip's state after a reset, and before anything is known of it. */
import type { Chip } from './chip.ts';
import { resetRegisters, unknownRegisters } from './fields.ts';
import { chipsOf, UNKNOWN, type ChipState } from './state.ts';

const AFTER_RESET = {
  wasResetUnexpected: false,
  resetFlagCleared: false,
  rs: 0,
  overrun: false,
  sent: 0,
  otpRefreshed: false,
  sinceData: [],
  checksum: 0,
  busy: undefined,
  pumpStart: undefined,
} as const;

export function unknownState(chip: Chip, chips = 1): ChipState {
  const { rows, columns, areas } = chip.ram;
  const cells = areas.reduce((sum, { words, width }) => sum + words * width, rows * columns);
  return {
    ...AFTER_RESET,
    registers: unknownRegisters(chip),
    ram: new Uint8Array(cells).fill(UNKNOWN),
    initialized: undefined,
    heldInReset: false,
    asleep: false,
    now: { transfer: 0, atUs: undefined },
    followers: Array.from({ length: chips - 1 }, () => unknownState(chip)),
  };
}

export function unknownContents(chip: Chip): Pick<ChipState, 'registers' | 'ram'> {
  const { registers, ram } = unknownState(chip);
  return { registers, ram };
}

export const needsInitialize = ({ commands }: Chip): boolean =>
  commands.some(({ effect }) => effect === 'initialize');

/**
 * The state in which recorded traffic starts. A chip that has no Initialize is taken to be just
 * powered on.
 */
export function recordingStart(chip: Chip, chips = 1): ChipState {
  const state = unknownState(chip, chips);
  for (const each of chipsOf(state)) {
    each.initialized = false;
    if (!needsInitialize(chip)) reset(chip, each);
  }
  return state;
}

export function reset(chip: Chip, state: ChipState): void {
  Object.assign(state, AFTER_RESET, { registers: resetRegisters(chip), initialized: false });
  if (chip.ram.isClearedByReset) state.ram.fill(0);
}

/**
 * Follows a reset that was noticed only afterwards. Writes may have arrived since, so not even the
 * reset values are known.
 */
export function forgetAll(chip: Chip, state: ChipState): void {
  reset(chip, state);
  state.wasResetUnexpected = true;
  state.registers = unknownRegisters(chip);
  state.ram.fill(UNKNOWN);
}
