/** A sequence as lines for a Bus Pirate's terminal. They have no comments, because "#" resets one. */
import { hasWritePhase, type I2cOp, type SpiOp } from '../../bus/ops.ts';
import { opsOf } from '../../model/steps.ts';
import type { SequenceName } from '../../planning/sequences.ts';
import type { Profile } from '../profiles/profile.ts';
import type { ExportOptions } from './options.ts';
import { literal, ExportProgram, waitsAround } from './program.ts';

interface Dialect {
  /** The command that waits for a millisecond. */
  readonly delay: string;
  /** What opens a line that does not begin with a bracket. */
  readonly lead: string;
}

/** It takes a line as bus syntax only if the first character is one of `[ ] { } >`. */
export const VERSION_5: Dialect = { delay: 'D', lead: '> ' };
/** Here `D` would start the voltmeter, and `>` is a syntax error. */
export const VERSION_3: Dialect = { delay: '%', lead: '' };

/** With its lead, a line has at most 120 characters. Version 3 holds 128. */
const LINE = /\S.{0,117}(?= |$)/g;

/** This many bytes fit a line, so that RAM transfers do not have to stay open between lines. */
const BYTES_PER_LINE = 22;

export function busPirateLines(
  { delay, lead }: Dialect,
  profile: Profile,
  sequence: SequenceName,
  { maxTransfer }: ExportOptions = {},
): string {
  const wait = (ms: number): string[] => (ms > 0 ? [`${delay}:${ms}`] : []);
  const lines = new ExportProgram(profile, maxTransfer, BYTES_PER_LINE).steps[sequence].flatMap(
    (step) => [
      ...wait(waitsAround(step).beforeMs),
      ...opsOf(step).flatMap((op) =>
        op.kind === 'pin' ? [] : (transferText(op).match(LINE) ?? []),
      ),
      ...wait(waitsAround(step).afterMs),
    ],
  );
  return lines.map((line) => `${line.startsWith('[') ? '' : lead}${line}\n`).join('');
}

/** The closing bracket stays on the line of a read: only then does version 5 end it with a NACK. */
function transferText(op: I2cOp | SpiOp): string {
  const bytes = Array.from(op.write, literal)
    .join(' ')
    .replace(/(0x\w\w)(?: \1){2,}/g, (run, byte) => `${byte}:${(run.length + 1) / 5}`);
  const read = op.readLength > 0 ? `r:${op.readLength}` : '';
  const phases =
    op.kind === 'spi'
      ? [`[${bytes}`, read]
      : [
          hasWritePhase(op) && `[${literal(op.address * 2)} ${bytes}`,
          read && `[${literal(op.address * 2 + 1)} ${read}`,
        ];
  return `${phases.filter(Boolean).join(' ').trim()}]`;
}

/** What the lines cannot do, and cannot say either. */
export function busPirateNotes(profile: Profile, sequence: SequenceName): string[] {
  const program = new ExportProgram(profile);
  const when = sequence === 'start-up' ? 'Before' : 'After';
  const levels = profile.chip.pins.includes('powerDown') ? 'RST high and PD low' : 'RST high';
  return [
    ...program.manualTasks(sequence).map((task) => `${when} these lines: ${task}.`),
    ...(program.drivesPins ? [`These lines drive no control pins. Hold ${levels}.`] : []),
  ];
}
