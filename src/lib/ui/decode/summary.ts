/** What the worker tells the page about a whole capture. */
import { describeSkipped, type Capture } from '../../files/captures/read.ts';
import type { Replay } from '../../files/captures/replay.ts';
import type { Chip } from '../../model/chip.ts';
import type { Fields } from '../../model/registers.ts';

export interface Summary extends Pick<
  Capture,
  'format' | 'guesses' | 'analyzers' | 'channels' | 'warnings'
> {
  readonly chipId: string;
  readonly conditions: Replay['conditions'];
  readonly count: number;
  /** Which lines were skipped as notes, if any were. */
  readonly skipped: string | undefined;
  /** `at` is the position of the entry at fault, counted from 1. */
  readonly findings: readonly (Replay['findings'][number] & { at: number })[];
  readonly fields: Fields;
}

export function summaryOf(chip: Chip, capture: Capture, result: Replay): Summary {
  const { format, guesses, analyzers, channels, skipped, warnings } = capture;
  const { entries, conditions, findings, state } = result;
  return {
    format,
    guesses,
    analyzers,
    channels,
    warnings,
    conditions,
    chipId: chip.id,
    count: entries.length,
    skipped: skipped.length > 0 ? describeSkipped(skipped) : undefined,
    findings: findings.map((it) => ({
      ...it,
      at: entries.findIndex(({ line }) => line === it.line) + 1,
    })),
    fields: state.registers.knownFields(),
  };
}
