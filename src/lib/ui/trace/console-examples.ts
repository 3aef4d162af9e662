/** Console lines for the connected module. They only load the RAM pointer or read the status. */
import { prefixed } from '../../console/spelling.ts';
import { eventOf, type I2cOp, type SpiOp } from '../../bus/ops.ts';
import { recordText } from '../../console/trace-text.ts';
import { encodeFields, writeOp } from '../../codec/encode.ts';
import { readoutOps } from '../../codec/readings.ts';
import { canRead } from '../../model/chip-limits.ts';
import type { Chip } from '../../model/chip.ts';
import { resetRegisters } from '../../model/fields.ts';
import type { Setup } from '../../model/setup.ts';

export interface ConsoleExamples {
  readonly write: string;
  readonly traceLine: string;
  readonly read: string | undefined;
}

export function consoleExamples(chip: Chip, setup: Setup): ConsoleExamples {
  const registers = resetRegisters(chip);
  const start = chip.ram.bursts(registers)[0]?.start ?? {};
  const write = writeOp(chip, setup, encodeFields(chip, start, registers));
  const reads = readoutOps(chip, setup, registers, 'status').filter((op) => op.kind !== 'pin');
  return {
    write: inBrackets(write),
    traceLine: recordText(eventOf(write)),
    read: canRead(chip, setup) ? reads.map(inBrackets).join(' ') : undefined,
  };
}

function inBrackets(op: I2cOp | SpiOp): string {
  const write = Array.from(op.write, prefixed);
  const read = op.readLength > 0 ? [`r:${op.readLength}`] : [];
  const bracket = (words: string[]): string => `[${words.join(' ')}`;
  if (op.kind === 'spi') return `${bracket([...write, ...read])}]`;
  const halves = [
    write.length > 0 && bracket([prefixed(op.address * 2), ...write]),
    read.length > 0 && bracket([prefixed(op.address * 2 + 1), ...read]),
  ];
  return `${halves.filter(Boolean).join(' ')}]`;
}
