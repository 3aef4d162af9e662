/** The transfers that put a picture into the input bank, for any RAM map. */
import type { BusOp, I2cOp, SpiOp } from '../bus/ops.ts';
import { positionsOf, type CascadePosition } from '../model/cascade.ts';
import type { Chip } from '../model/chip.ts';
import { RAM_RS, type Payload } from '../model/framing.ts';
import { NOWHERE } from '../model/ram-map.ts';
import type { Picture } from '../glass/picture.ts';
import { byteOf } from '../model/ram.ts';
import { pick, type Fields, type Registers } from '../model/registers.ts';
import type { Setup } from '../model/setup.ts';
import { encodeFields, writeOp } from './encode.ts';

/** One byte of a burst. */
interface Word {
  readonly cells: readonly number[];
  /** The pointer fields that address this word, if a burst can begin here. */
  readonly start: Fields | undefined;
  readonly isLast: boolean;
}

interface Place {
  readonly segment: number;
  readonly backplane: number;
}

/** A burst to one chip. */
export interface ChipBurst {
  readonly chipIndex: number;
  readonly position: CascadePosition;
  readonly spills: boolean;
  readonly words: readonly Word[];
  placeOf(cell: number): Place;
  isOn(cell: number): boolean;
}

/** The transfers that write the whole picture. */
export const pictureOps = (
  chip: Chip,
  setup: Setup,
  registers: Registers,
  picture: Picture,
): BusOp[] =>
  runsOf(chip, setup, registers, picture).map((run) => opOf(chip, setup, registers, run));

/** The transfers of a blank picture, and where each bit of their RAM data belongs. */
export const pictureBursts = (
  chip: Chip,
  setup: Setup,
  registers: Registers,
): { op: I2cOp | SpiOp; places: (Place | undefined)[] }[] =>
  runsOf(chip, setup, registers, () => false).map((run) => ({
    op: opOf(chip, setup, registers, run),
    places: run.words.flatMap(({ cells }) =>
      cells.map((cell) => (cell === NOWHERE ? undefined : run.placeOf(cell))),
    ),
  }));

/**
 * The bursts of a whole picture. One that spills into the next chip comes first, so that that
 * chip's own bursts overwrite it.
 */
export function runsOf(
  chip: Chip,
  setup: Setup,
  registers: Registers,
  picture: Picture,
): ChipBurst[] {
  const { ram, cascade } = chip;
  const firstRow = ram.firstRow(registers, 'input');
  const runs = positionsOf(chip, setup).flatMap((position, chipIndex) =>
    ram.bursts(registers).map(({ start, length, spills = false }): ChipBurst => {
      const fields = { ...(cascade && { [cascade.select]: position.subaddress }), ...start };
      let at = registers.with(fields);
      const words = Array.from({ length }, (_, sent): Word => {
        const { cells, next, last: isLast = false } = ram.locate(at, position, sent);
        const pointer = Object.keys(fields).map((symbol) => [symbol, at.get(symbol)] as const);
        const canBegin =
          (ram.canLoad?.(at) ?? true) &&
          ram.locate(at, position, 0).cells.every((cell, bit) => cell === cells[bit]);
        at = at.with(next);
        return { cells, isLast, start: canBegin ? Object.fromEntries(pointer) : undefined };
      });
      const placeOf = (cell: number): Place => ({
        segment: chipIndex * ram.columns + (cell % ram.columns),
        backplane: Math.floor(cell / ram.columns) - firstRow,
      });
      const isOn = (cell: number): boolean =>
        picture(placeOf(cell).segment, placeOf(cell).backplane);
      return { chipIndex, position, spills, words, placeOf, isOn };
    }),
  );
  return runs.sort((a, b) => Number(b.spills) - Number(a.spills));
}

/**
 * The commands that select the chip and load the pointer, and then the data. The field `leftAlone`
 * is not loaded.
 */
export const payloadsOf = (
  chip: Chip,
  registers: Registers,
  { words, isOn }: ChipBurst,
  leftAlone?: string,
): Payload[] => [
  ...encodeFields(
    chip,
    pick(words[0]?.start ?? {}, (symbol) => symbol !== leftAlone),
    registers,
  ),
  { rs: RAM_RS, bytes: words.map(({ cells }) => byteOf(cells, isOn)) },
];

export function opOf(
  chip: Chip,
  { bus }: Setup,
  registers: Registers,
  run: ChipBurst,
): I2cOp | SpiOp {
  const op = writeOp(
    chip,
    { bus, address: run.position.address },
    payloadsOf(chip, registers, run),
  );
  return run.spills && op.kind === 'i2c' ? { ...op, mayNack: true } : op;
}
