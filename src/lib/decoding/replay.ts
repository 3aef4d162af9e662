/** Replays a whole capture, with the assumptions that its traffic suggests. */
import type { ParsedTrace, TraceLine } from '../files/traces/reader.ts';
import { answered } from '../model/chip-limits.ts';
import type { Chip } from '../model/chip.ts';
import type { Conditions } from '../model/setup.ts';
import type { ChipState } from '../model/state.ts';
import type { Capture } from './capture.ts';
import type { StatedConditions } from './conditions.ts';
import { interpretRecord, Replayer } from './replayer.ts';
import { assume, type Assumptions } from './verdict/assumptions.ts';
import { isTransfer, type LineFinding } from './verdict/capture-summary.ts';
import type { ReplayedCapture } from './verdict/replayed-capture.ts';
import type { Verdict } from './verdict/verdict.ts';

export interface Replay {
  readonly conditions: Conditions & Assumptions;
  /** The assumptions that neither the user nor the file has stated. */
  readonly guessed: Partial<Assumptions>;
  readonly entries: readonly (TraceLine & { readonly decoded: readonly string[] })[];
  readonly state: ChipState;
  /** Each distinct finding once, with the line that first caused it. */
  readonly findings: readonly LineFinding[];
  readonly verdict: Verdict;
  readonly place: ReplayedCapture['place'];
  /** The module after this many entries. */
  stateAfter(count: number): ChipState;
}

/** The state is saved once per this many entries. States in between are recalculated on demand. */
const CHECKPOINT_ENTRIES = 512;

/** The conditions in `given` override those in the trace's header. */
export function replay(
  described: Chip,
  trace: ParsedTrace & Partial<Pick<Capture, 'warnings' | 'harmlessWarnings' | 'channels'>>,
  given: StatedConditions = {},
  onProgress?: (share: number) => void,
): Replay {
  const { records, dropped } = trace;
  const stated = Object.entries(given).filter(([, value]) => value !== undefined);
  const { start: statedStart, ...known }: typeof given = {
    ...trace.conditions,
    ...Object.fromEntries(stated),
  };
  const chip = answered(described, known.answers);
  const transfers = records.filter(isTransfer);
  const start = statedStart ?? (dropped > 0 ? 'running' : undefined);
  const { assumed, guessed } = assume(chip, transfers, { ...known, start });
  const conditions = { ...known, ...assumed };

  const replayer = new Replayer(chip, conditions);
  const checkpoints: ChipState[] = [];
  const entries = records.map((entry, index) => {
    if (index % CHECKPOINT_ENTRIES === 0) {
      checkpoints.push(replayer.state);
      onProgress?.(index / records.length);
    }
    return { line: entry.line, record: entry.record, decoded: replayer.take(entry) };
  });
  const { state } = replayer;

  function stateAfter(count: number): ChipState {
    const index = Math.floor(count / CHECKPOINT_ENTRIES);
    return records
      .slice(index * CHECKPOINT_ENTRIES, count)
      .reduce(
        (before, { record }) => interpretRecord(chip, conditions, before, record).state,
        checkpoints[index] ?? state,
      );
  }

  const { warnings = [], harmlessWarnings = [] } = trace;
  const place = trace.channels?.length ? 'transfer' : 'line';
  const { findings, verdict } = replayer.end({
    place,
    isKnownWhole: statedStart === 'power-on',
    signalFindings: trace.findings ?? [],
    isIncomplete: dropped === 0 && warnings.length > harmlessWarnings.length,
  });
  return { place, conditions, guessed, entries, state, findings, verdict, stateAfter };
}
