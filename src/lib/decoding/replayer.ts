/** Follows traffic one record at a time, and gives the verdict when it ends. */
import type { TraceRecord } from '../bus/trace.ts';
import type { TraceLine } from '../files/traces/reader.ts';
import { afterFailure, interpret, type Interpretation } from '../interpreter/interpreter.ts';
import type { Chip } from '../model/chip.ts';
import { unwise, type Finding } from '../model/finding.ts';
import { recordingStart, unknownState } from '../model/resets.ts';
import type { RuleId } from '../model/rule-ids.ts';
import type { Conditions } from '../model/setup.ts';
import { isHeld, type ChipState } from '../model/state.ts';
import { dataRefused } from './verdict/acknowledges.ts';
import type { Assumptions } from './verdict/assumptions.ts';
import {
  CaptureSummary,
  isTransfer,
  type LineFinding,
  type TransferLine,
} from './verdict/capture-summary.ts';
import type { ReplayedCapture } from './verdict/replayed-capture.ts';
import { wholeCaptureFindings } from './verdict/findings.ts';
import { heldByPin, LostTransfers } from './verdict/lost-transfers.ts';
import { verdictOf, type Verdict } from './verdict/verdict.ts';

/** What the verdict needs to know of a capture, beside its records. */
interface CaptureFacts extends Pick<ReplayedCapture, 'place' | 'isKnownWhole'> {
  readonly signalFindings: readonly Finding[];
  /** Whether the reader had to leave out lines that may have been traffic. */
  readonly isIncomplete: boolean;
}

/** Beyond this many, only a rule's first finding is kept, as it may be the cause. */
const MOST_FINDINGS = 200;
/**
 * These rules report that something was never written. That cannot be known if the trace lacks its
 * start or has a gap.
 */
const NEED_THE_START: readonly RuleId[] = [
  'display-before-ram',
  'ram-pointer-unset',
  'ram-before-multiplex',
  'vlcd-unknown',
];

/** It never looks ahead, so the address and the other assumptions have to be settled first. */
export class Replayer {
  private readonly summary: CaptureSummary;
  private readonly lost: LostTransfers;
  private readonly transfers: TransferLine[] = [];
  /** By message. */
  private readonly findings = new Map<string, LineFinding>();
  private readonly brokenRules = new Set<RuleId>();
  private refusal: LineFinding | undefined;
  private hasSeenAll: boolean;

  constructor(
    private readonly chip: Chip,
    private readonly conditions: Conditions & Assumptions,
  ) {
    this.hasSeenAll = conditions.start === 'power-on';
    const startState = this.hasSeenAll ? recordingStart : unknownState;
    this.summary = new CaptureSummary(chip, startState(chip, conditions.cascade));
    this.lost = new LostTransfers(chip, conditions);
  }

  /** The module after the records so far. */
  get state(): ChipState {
    return this.summary.state;
  }

  /** Takes the next record, and returns what it meant: a phrase for each command. */
  take(entry: TraceLine): readonly string[] {
    const { chip, conditions, state } = this;
    const { record, line } = entry;
    if (isTransfer(entry)) this.transfers.push(entry);
    if (record.kind === 'note' && record.isGap) this.hasSeenAll = false;
    this.refusal ??= dataRefused(chip, conditions, state, entry);
    const result = interpretRecord(chip, conditions, state, record);
    this.summary.follow(result, line);
    this.lost.follow(state, record, result, line);
    for (const finding of result.findings) this.keep(finding, line);
    return result.decoded;
  }

  /** `findings` has each distinct finding once, with the line that first caused it. */
  end(facts: CaptureFacts): { findings: LineFinding[]; verdict: Verdict } {
    const { chip, conditions, transfers, summary, lost, refusal } = this;
    const { place, isKnownWhole, signalFindings, isIncomplete } = facts;
    const capture = { chip, conditions, transfers, summary, lost, place, isKnownWhole };
    const findings = [
      ...signalFindings,
      ...this.findings.values(),
      ...(refusal ? [refusal] : []),
      ...wholeCaptureFindings(capture, conditions.start === 'power-on'),
    ];
    return { findings, verdict: verdictOf(capture, findings, isIncomplete) };
  }

  private keep(finding: Finding, line: number): void {
    if (!this.hasSeenAll && NEED_THE_START.includes(finding.rule)) return;
    if (this.findings.has(finding.message)) return;
    if (this.findings.size >= MOST_FINDINGS && this.brokenRules.has(finding.rule)) return;
    this.brokenRules.add(finding.rule);
    this.findings.set(finding.message, { ...finding, line });
  }
}

/** As `interpret`, for failures and notes too. */
export function interpretRecord(
  chip: Chip,
  conditions: Conditions,
  state: ChipState,
  record: TraceRecord,
): Interpretation {
  if (record.kind !== 'note' && record.kind !== 'error') {
    const result = interpret(chip, conditions, state, record);
    const isIgnored = isHeld(state) && result.findings.some(({ rule }) => rule === 'chip-held');
    return isIgnored ? { ...result, findings: [heldByPin(state)] } : result;
  }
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
