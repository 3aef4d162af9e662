/** The two ways to get the continuation bit wrong: a picture taken for commands, and the reverse. */
import { hex, hexByte } from '../../bus/hex.ts';
import { CONTINUE, continuationBitFraming } from '../../codec/framings.ts';
import { commandFor } from '../../interpreter/command-lookup.ts';
import { concerns } from '../../interpreter/interpreter.ts';
import type { Chip } from '../../model/chip.ts';
import type { Command } from '../../model/command.ts';
import { carries, resetRegisters } from '../../model/fields.ts';
import { unwise } from '../../model/finding.ts';
import { OPENING_TRANSFERS, type ReplayedCapture, type CaptureRule } from './replayed-capture.ts';

const QUOTED_BYTES = 4;

const commandOf = (chip: Chip, byte: number): Command | undefined =>
  commandFor(chip, resetRegisters(chip), 0, byte & ~CONTINUE);

const loadsPointer = ({ ram }: Chip, command: Command | undefined): boolean =>
  command !== undefined && ram.pointer.some((symbol) => carries(command, symbol));

export const continuationBit: CaptureRule = (capture) => {
  const { chip, conditions, transfers } = capture;
  if (chip.framing !== continuationBitFraming) return undefined;
  const own = transfers.filter(({ record }) => concerns(chip, conditions, record));
  for (const { record, line } of own.slice(0, OPENING_TRANSFERS)) {
    const { write } = record;
    const count = write.findIndex((byte) => !(byte & CONTINUE)) + 1 || write.length;
    const message =
      pictureAsCommands(chip, write, count) ?? commandsAsPicture(capture, write, count);
    if (message) return { ...unwise('continuation-bit', message), line };
  }
  return undefined;
};

/** Commands may follow the pointer, but not undefined or repeated ones, nor at once another pointer. */
function pictureAsCommands(
  chip: Chip,
  bytes: Uint8Array,
  commandCount: number,
): string | undefined {
  const commands = Array.from(bytes.subarray(0, commandCount), (byte) => commandOf(chip, byte));
  const pointerAt = commands.findIndex((command) => loadsPointer(chip, command));
  const isImplausible = (command: Command | undefined, index: number): boolean =>
    index > pointerAt &&
    (loadsPointer(chip, command)
      ? commands[index - 1] === command
      : !command || commands.indexOf(command) < index);
  if (pointerAt < 0 || !commands.some(isImplausible)) return undefined;

  const pointer = bytes[pointerAt] ?? 0;
  const following = hex(bytes.subarray(pointerAt + 1, commandCount).subarray(0, QUOTED_BYTES));
  return `The continuation bit (bit 7) is set in ${hexByte(pointer)}, which loads the data pointer, so the picture after it (${following}) is interpreted as commands. Send ${hexByte(pointer & ~CONTINUE)} there.`;
}

/**
 * RAM data is suspect if it opens with commands that the capture never sends as such: the one that
 * switches the display on, or a device-select and a pointer. Any others could be a picture by chance.
 */
function commandsAsPicture(
  { chip, summary }: ReplayedCapture,
  bytes: Uint8Array,
  commandCount: number,
): string | undefined {
  const last = bytes[commandCount - 1] ?? 0;
  if (loadsPointer(chip, commandOf(chip, last))) return undefined;

  const missed: Command[] = [];
  for (const byte of bytes.subarray(commandCount)) {
    const command = commandOf(chip, byte);
    if (!command || missed.includes(command)) break;
    if (command.pattern.slices.some(({ symbol }) => summary.written.has(symbol))) break;
    missed.push(command);
    if (loadsPointer(chip, command)) break;
  }
  const missesDisplayOn = missed.some((command) => carries(command, chip.display.enable));
  const missesPointer =
    missed.some((it) => chip.cascade && carries(it, chip.cascade.select)) &&
    loadsPointer(chip, missed.at(-1));
  if (!missesDisplayOn && !missesPointer) return undefined;

  const following = hex(bytes.subarray(commandCount, commandCount + missed.length));
  return `The continuation bit (bit 7) is clear in ${hexByte(last)}, so the commands after it (${following}) are interpreted as RAM data. Send ${hexByte(last | CONTINUE)}, and set that bit in every command but the last.`;
}
