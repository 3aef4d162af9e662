/** Runs recorded traffic through the interpreter. */
import type { BusEvent } from '../../bus/ops.ts';
import type { TraceRecord } from '../../bus/trace.ts';
import { afterFailure, interpret, type Interpretation } from '../../interpreter/interpreter.ts';
import { mostChips } from '../../model/cascade.ts';
import { answered } from '../../model/chip-limits.ts';
import type { Chip } from '../../model/chip.ts';
import { unwise, type Finding } from '../../model/finding.ts';
import { recordingStart, unknownState } from '../../model/resets.ts';
import type { Conditions } from '../../model/setup.ts';
import type { ChipState } from '../../model/state.ts';
import type { ParsedTrace, TraceLine } from '../traces/reader.ts';
import { verdicts, writesTo } from './verdicts.ts';

/** What the chip was doing when a capture began. */
export const STARTS = ['power-on', 'running'] as const;
export type Start = (typeof STARTS)[number];

export interface Replay {
  readonly conditions: Conditions & { readonly address: number; readonly cascade: number };
  readonly entries: readonly (TraceLine & { readonly decoded: readonly string[] })[];
  readonly state: ChipState;
  /** Each distinct finding once, with the line that first caused it. */
  readonly findings: readonly (Finding & { line?: number })[];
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
  trace: ParsedTrace,
  { start, ...given }: Conditions & { readonly start?: Start | undefined } = {},
  onProgress?: (share: number) => void,
): Replay {
  const { records } = trace;
  const stated = Object.entries(given).filter(([, value]) => value !== undefined);
  const known: Conditions = { ...trace.conditions, ...Object.fromEntries(stated) };
  const chip = answered(described, known.answers);
  const events = records.flatMap(({ record }) =>
    record.kind === 'i2c' || record.kind === 'spi' ? record : [],
  );
  const address = known.address ?? likeliestAddress(chip, events);
  const cascade = known.cascade ?? likeliestCascade(chip, { ...known, address }, events);
  const conditions = { ...known, address, cascade };

  const findings = new Map<string, Replay['findings'][number]>();
  const checkpoints: ChipState[] = [];
  const written = new Set<string>();
  const isWhole = start ? start === 'power-on' : trace.dropped === 0;
  let state = (isWhole ? recordingStart : unknownState)(chip, cascade);
  let wasLit = false;
  let hasSeenAll = isWhole;
  const entries = records.map((entry, index) => {
    if (index % CHECKPOINT_ENTRIES === 0) {
      checkpoints.push(state);
      onProgress?.(index / records.length);
    }
    const result = follow(chip, conditions, state, entry.record);
    state = result.state;
    if (entry.record.kind === 'note' && entry.record.isGap) hasSeenAll = false;
    for (const finding of result.findings) {
      if (!hasSeenAll && NEED_THE_START.includes(finding.rule)) continue;
      if (!findings.has(finding.message) && findings.size < MOST_FINDINGS)
        findings.set(finding.message, { ...finding, line: entry.line });
    }
    for (const symbol of result.written) written.add(symbol);
    wasLit ||= state.registers.known(chip.display.enable) === 1;
    return { line: entry.line, record: entry.record, decoded: result.decoded };
  });

  function stateAfter(count: number): ChipState {
    const index = Math.floor(count / CHECKPOINT_ENTRIES);
    return records
      .slice(index * CHECKPOINT_ENTRIES, count)
      .reduce(
        (before, { record }) => follow(chip, conditions, before, record).state,
        checkpoints[index] ?? state,
      );
  }
  const overall = isWhole
    ? verdicts({ chip, conditions, records, events, state, written, wasLit })
    : [];
  return { conditions, entries, state, findings: [...findings.values(), ...overall], stateAfter };
}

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
      unwise('bus-error', `A batch failed, so what it wrote is in doubt: ${record.message}`),
    ],
  };
}

/** The lowest of the chip's addresses that the trace writes to. */
const likeliestAddress = ({ addresses }: Chip, events: BusEvent[]): number =>
  addresses.find((address) => writesTo(events, address)) ?? addresses[0];

/** The length of a cascade, guessed from how many consecutive subaddresses the traffic selects. */
function likeliestCascade(chip: Chip, conditions: Conditions, events: BusEvent[]): number {
  const { cascade } = chip;
  if (!cascade) return 1;
  const selected = new Set<number | undefined>();
  // RAM data can advance the subaddress. Ignoring it leaves the value that the command selected.
  const commandsOnly = {
    ...chip,
    rules: [],
    ram: { ...chip.ram, locate: () => ({ cells: [], next: {} }) },
  };
  const start = recordingStart(chip);
  for (const event of events) {
    const { state, written } = interpret(commandsOnly, { ...conditions, cascade: 1 }, start, event);
    if (written.has(cascade.select)) selected.add(state.registers.known(cascade.select));
  }
  const first = conditions.subaddress ?? 0;
  let count = 1;
  while (selected.has(first) && selected.has(first + count) && count < mostChips(chip, conditions))
    count++;
  return count;
}
