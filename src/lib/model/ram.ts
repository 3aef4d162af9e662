/** Follows RAM bytes to their cells, for any RAM map. */
import type { CascadePosition } from './cascade.ts';
import type { Chip } from './chip.ts';
import { unwise } from './finding.ts';
import { NOWHERE, type RamSlot } from './ram-map.ts';
import { UNKNOWN, type ChipState } from './state.ts';

export const byteOf = (cells: readonly number[], isOn: (cell: number) => boolean): number =>
  cells.reduce((byte, cell) => (byte << 1) | Number(cell !== NOWHERE && isOn(cell)), 0);

const OVERRUN = unwise(
  'ram-overrun',
  'RAM is accessed past the end of its range. Load the pointer again first.',
);

/** Finds the cells of the next RAM byte and moves the pointer on. */
export function advance(chip: Chip, state: ChipState, position: CascadePosition): RamSlot {
  const { registers, overrun } = state;
  const slot = chip.ram.locate(registers, position, state.sent++);
  const isUnknown = (symbol: string): boolean => registers.known(symbol) === undefined;
  state.registers = registers.movedTo(slot.next);
  state.overrun ||= slot.last === true;
  if (overrun) return { ...slot, finding: OVERRUN };

  if (slot.finding || !chip.ram.pointer.some(isUnknown)) return slot;
  const unset = chip.ram.pointer.filter(isUnknown);
  const message = `RAM is accessed while ${unset.join(' and ')} has not been set, so the address of the data is unknown.`;
  return { ...slot, finding: unwise('ram-pointer-unset', message) };
}

/** A string for each RAM row with `0`, `1` or `?` for each column. */
export const ramRows = ({ ram: { rows, columns } }: Chip, { ram }: ChipState): string[] =>
  Array.from({ length: rows }, (_, row) =>
    Array.from(ram.subarray(row * columns, (row + 1) * columns), (cell) =>
      cell === UNKNOWN ? '?' : cell,
    ).join(''),
  );
