/** Whether a module is running, judged by its switches: the fields for display, pump and sleep. */
import type { Chip } from '../model/chip.ts';
import type { Fields } from '../model/registers.ts';
import type { Setup } from '../model/setup.ts';
import { chipsOf, commonRegisters, type ChipState } from '../model/state.ts';
import { runningSwitches } from '../planning/settings.ts';

/** What a link knows of its module. */
export interface Knowledge {
  readonly chip: Chip;
  readonly setup: Setup;
  readonly state: ChipState;
  /** The fields that the latest manual commands wrote. */
  readonly written: ReadonlySet<string>;
}

function areSwitchesOn({ chip, setup, state }: Knowledge): boolean {
  const registers = commonRegisters(state);
  return Object.entries(runningSwitches(chip, setup)).every(
    ([symbol, code]) => registers.known(symbol) === code,
  );
}

/** Whether every chip is known to be switched on, and all of them in the same multiplex mode. */
export function isRunning(known: Knowledge): boolean {
  const { chip, state } = known;
  const { multiplex } = chip.display;
  const agree =
    !multiplex || commonRegisters(state).known(multiplex) === state.registers.known(multiplex);
  return agree && areSwitchesOn(known);
}

/**
 * Whether a module is known not to be running, from the fields that were written or `read`. Call
 * this only when `isRunning` is false.
 */
export function isStopped(known: Knowledge, read: Fields): boolean {
  const switches = Object.entries(runningSwitches(known.chip, known.setup));
  const hasSwitchOff = chipsOf(known.state).some(({ registers }) =>
    switches.some(([symbol, code]) => (registers.known(symbol) ?? read[symbol] ?? code) !== code),
  );
  // If all switches are on and yet it is not running, the chips of a cascade differ in multiplex
  // mode.
  return hasSwitchOff || areSwitchesOn(known);
}

export const hasWrittenSwitch = ({ chip, setup, written }: Knowledge): boolean =>
  Object.keys(runningSwitches(chip, setup)).some((symbol) => written.has(symbol));

/** Whether the chip has been initialized, and its display or pump is not known to be off. */
export function mayDriveGlass({ chip, state }: Knowledge): boolean {
  const registers = commonRegisters(state);
  const mayBeSet = (symbol?: string): boolean => !!symbol && registers.known(symbol) !== 0;
  return state.initialized === true && [chip.display.enable, chip.pump?.enable].some(mayBeSet);
}
