/** From a chip's state to what is on its glass. */
import type { Chip } from './chip.ts';
import type { Registers } from './registers.ts';
import { chipsOf, type ChipState } from './state.ts';

/** Whether the display is on and awake. Unknown fields count with their guessed values. */
export const isDriving = ({ display: { enable, sleep } }: Chip, registers: Registers): boolean =>
  registers.get(enable) === 1 && !(sleep && registers.get(sleep));

/** What every element shows, if the chip is set to pass over its RAM. */
export function forcedLevel({ display: { force } }: Chip, registers: Registers): 0 | 1 | undefined {
  if (force && registers.get(force.off)) return 0;
  return force && registers.get(force.on) ? 1 : undefined;
}

/**
 * One chip's cells that are on the glass, by backplane and segment. A blinking display shows
 * something else in its `secondHalf`: the other bank, or nothing.
 */
export function shownCells(chip: Chip, state: ChipState, secondHalf = false): Uint8Array[] {
  const { ram, display, outputs } = chip;
  let { registers } = state;
  let blank = false;
  if (secondHalf && display.blink && registers.get(display.blink.rate) !== 0) {
    const { banks } = ram;
    const { alternate } = display.blink;
    if (banks && alternate && banks.codes(registers).length > 1 && registers.get(alternate)) {
      registers = registers.with({ [banks.output]: registers.get(banks.output) ^ 1 });
    } else {
      blank = true;
    }
  }

  const firstRow = ram.firstRow(registers, 'output');
  const { rows, columns } = ram.frame(registers);
  return Array.from({ length: display.drive(registers)?.backplanes ?? rows }, (_, backplane) => {
    const start = (firstRow + backplane) * ram.columns;
    const row = state.ram.slice(start, start + columns);
    outputs?.channels.forEach(({ mode }, segment) => {
      if (registers.get(mode) >= outputs.modes.static) row[segment] = 0;
    });
    const forced = blank ? 0 : forcedLevel(chip, registers);
    if (forced !== undefined) row.fill(forced);
    return display.mirror && registers.get(display.mirror) ? row.reverse() : row;
  });
}

/**
 * The cells on the glass of a whole cascade, as one wide display. A chip that is off adds blank
 * columns.
 */
export function moduleCells(chip: Chip, state: ChipState, secondHalf = false): Uint8Array[] {
  const parts = chipsOf(state).map((each) => {
    const cells = shownCells(chip, each, secondHalf);
    return isDriving(chip, each.registers) ? cells : cells.map((row) => row.fill(0));
  });
  return (parts[0] ?? []).map((first, backplane) =>
    Uint8Array.from(parts.flatMap((cells) => [...(cells[backplane] ?? first.map(() => 0))])),
  );
}
