/** What the worker tells the page about a whole capture. */
import type { Bus } from '../../bus/ops.ts';
import { describeSkipped, type Capture } from '../../decoding/read.ts';
import type { Replay } from '../../decoding/replay.ts';
import { notesBeside } from '../../decoding/verdict/words.ts';
import type { Chip } from '../../model/chip.ts';
import type { Fields } from '../../model/registers.ts';

export interface Summary extends Pick<
  Capture,
  'format' | 'guesses' | 'analyzers' | 'channels' | 'warnings'
> {
  readonly chipId: string;
  readonly conditions: Replay['conditions'];
  readonly guessed: Replay['guessed'];
  readonly verdict: Replay['verdict'] & { at: number };
  readonly place: Replay['place'];
  readonly count: number;
  /** Whether the capture has SPI transfers and no I²C ones, so that no address applies. */
  readonly isSpi: boolean;
  /** Which lines were skipped as notes, if any were. */
  readonly skipped: string | undefined;
  /** The findings beside the verdict. `at` is the position of the entry at fault, counted from 1. */
  readonly notes: readonly (Replay['findings'][number] & { at: number })[];
  readonly fields: Fields;
}

export function summaryOf(chip: Chip, capture: Capture, result: Replay): Summary {
  const { format, guesses, analyzers, channels, skipped, warnings } = capture;
  const { entries, conditions, guessed, verdict, findings, state } = result;
  const located = <T extends { line?: number | undefined }>(item: T): T & { at: number } => ({
    ...item,
    at: entries.findIndex(({ line }) => line === item.line) + 1,
  });
  const has = (bus: Bus): boolean => entries.some(({ record }) => record.kind === bus);
  return {
    format,
    guesses,
    analyzers,
    channels,
    warnings,
    conditions,
    guessed,
    place: result.place,
    verdict: located(verdict),
    chipId: chip.id,
    count: entries.length,
    isSpi: has('spi') && !has('i2c'),
    skipped: skipped.length > 0 ? describeSkipped(skipped) : undefined,
    notes: notesBeside(verdict, findings).map(located),
    fields: state.registers.knownFields(),
  };
}
