/** Runs recorded traffic through the interpreter. */
import type { TraceRecord } from '../bus/trace.ts';
import { afterFailure, interpret, type Interpretation } from '../interpreter/interpreter.ts';
import { answered } from '../model/chip-limits.ts';
import type { Chip } from '../model/chip.ts';
import { unwise } from '../model/finding.ts';
import { recordingStart, unknownState } from '../model/resets.ts';
import type { Conditions } from '../model/setup.ts';
import type { ChipState } from '../model/state.ts';
import type { ParsedTrace, TraceLine } from '../files/traces/reader.ts';
import type { Capture } from './capture.ts';
import { dataRefused } from './verdict/acknowledges.ts';
import { assume, type Assumptions, type CaptureStart } from './verdict/assumptions.ts';
import { wholeCaptureFindings } from './verdict/findings.ts';
import {
  CaptureSummary,
  type ReplayedCapture,
  type LineFinding,
  type TransferLine,
} from './verdict/capture-summary.ts';
import { verdictOf, type Verdict } from './verdict/verdict.ts';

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
const MOST_FINDINGS = 200;
/**
 * These rules report that something was never written. That cannot be known if the trace lacks its
 * start or has a gap.
 */
const NEED_THE_START = [
  'display-before-ram',
  'ram-pointer-unset',
  'ram-before-multiplex',
  'vlcd-unknown',
];

/** The conditions in `given` override those in the trace's header. */
export function replay(
  described: Chip,
  trace: ParsedTrace & Partial<Pick<Capture, 'warnings' | 'harmlessWarnings' | 'channels'>>,
  given: Conditions & { readonly start?: CaptureStart | undefined } = {},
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

  const findings = new Map<string, LineFinding>();
  const checkpoints: ChipState[] = [];
  const hasStart = assumed.start === 'power-on';
  const summary = new CaptureSummary(
    chip,
    (hasStart ? recordingStart : unknownState)(chip, assumed.cascade),
  );
  let hasSeenAll = hasStart;
  let refusal: LineFinding | undefined;
  const entries = records.map((entry, index) => {
    const { record, line } = entry;
    if (index % CHECKPOINT_ENTRIES === 0) {
      checkpoints.push(summary.state);
      onProgress?.(index / records.length);
    }
    refusal ??= dataRefused(chip, conditions, summary.state, entry);
    const result = follow(chip, conditions, summary.state, record);
    summary.follow(result, line);
    if (record.kind === 'note' && record.isGap) hasSeenAll = false;
    for (const finding of result.findings) {
      if (!hasSeenAll && NEED_THE_START.includes(finding.rule)) continue;
      if (!findings.has(finding.message) && findings.size < MOST_FINDINGS)
        findings.set(finding.message, { ...finding, line });
    }
    return { line, record, decoded: result.decoded };
  });
  const { state } = summary;

  function stateAfter(count: number): ChipState {
    const index = Math.floor(count / CHECKPOINT_ENTRIES);
    return records
      .slice(index * CHECKPOINT_ENTRIES, count)
      .reduce(
        (before, { record }) => follow(chip, conditions, before, record).state,
        checkpoints[index] ?? state,
      );
  }

  const place: ReplayedCapture['place'] = trace.channels?.length ? 'transfer' : 'line';
  const capture = {
    place,
    chip,
    conditions,
    transfers,
    summary,
    isKnownWhole: statedStart === 'power-on',
  };
  const all = [
    ...(trace.findings ?? []),
    ...findings.values(),
    ...(refusal ? [refusal] : []),
    ...wholeCaptureFindings(capture, hasStart),
  ];
  const { warnings = [], harmlessWarnings = [] } = trace;
  const verdict = verdictOf(
    capture,
    all,
    dropped === 0 && warnings.length > harmlessWarnings.length,
  );
  return { place, conditions, guessed, entries, state, findings: all, verdict, stateAfter };
}

const isTransfer = (entry: TraceLine): entry is TransferLine =>
  entry.record.kind === 'i2c' || entry.record.kind === 'spi';

function follow(
  chip: Chip,
  conditions: Conditions,
  state: ChipState,
  record: TraceRecord,
): Interpretation {
  if (record.kind !== 'note' && record.kind !== 'error')
    return interpret(chip, conditions, state, record);
  const silent = { state, decoded: [], findings: [], written: new Set<string>() };
  if (record.kind === 'note')
    return record.isGap ? { ...silent, state: unknownState(chip, conditions.cascade) } : silent;
  return {
    ...silent,
    state: afterFailure(chip, conditions, state, record.attempted),
    findings: [
      unwise(
        'bus-error',
        `A transfer failed, so its data may not have reached the chip: ${record.message}`,
      ),
    ],
  };
}
