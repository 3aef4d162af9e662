/** What the report says has been checked. A check that was not made says so. */
import type { Bench } from '../../bench/bench.ts';
import type { BenchView } from '../../bench/view.ts';
import { formatCelsius } from '../../codec/readings.ts';
import { hasPassed, type LogRow } from '../../files/inspection/log.ts';
import type { Facts } from '../../files/profiles/facts.ts';
import { canRead, canReadRam } from '../../model/chip-limits.ts';
import {
  CHECK_KINDS,
  MOST_OF_A_KIND,
  type CheckKind,
  type MadeCheck,
} from '../../monitor/checks.ts';
import { isCorrupted, isWritten, phaseOf, statusRows, whyUnread } from '../../monitor/readouts.ts';

const TITLES: Record<CheckKind, string> = {
  'start-up': 'Start-up',
  ram: 'RAM verification',
  checksums: 'Checksums',
  'chip-check': 'Chip check',
  'camera-map': 'Camera: map',
  'camera-contrast': 'Camera: contrast',
  'power-down': 'Power-down',
};

export interface CheckRow {
  readonly title: string;
  readonly made: readonly Omit<MadeCheck, 'kind'>[];
  readonly isPossible: boolean;
}

/** The units of the inspection log come last, each under its serial number. */
export function checkRows(
  { chip, setup }: Bench,
  checks: readonly MadeCheck[],
  units: readonly LogRow[],
): CheckRow[] {
  const readsRam = canReadRam(chip, setup);
  const possible: Partial<Record<CheckKind, boolean>> = {
    ram: readsRam,
    checksums: readsRam && chip.readout?.checksum !== undefined,
    'chip-check': readsRam && chip.check !== undefined,
  };
  const own = CHECK_KINDS.map((kind) => ({
    title: TITLES[kind],
    made: checks.filter((it) => it.kind === kind),
    isPossible: possible[kind] ?? true,
  }));
  const inspected = units.slice(-MOST_OF_A_KIND).map((unit) => ({
    atMs: unit.atMs,
    result: hasPassed(unit) ? ('passed' as const) : ('failed' as const),
    text: `Unit ${unit.serial}. ${unit.faults[0] ?? 'It matches the good unit.'}`,
  }));
  return [...own, { title: 'Camera: inspection', made: inspected, isPossible: true }];
}

export function presentFacts({ chip, setup }: Bench, view: BenchView): Facts {
  const { readings } = view;
  const compared = statusRows(chip, view).filter(
    ({ written, code }) => written !== undefined && code !== undefined,
  );
  const differing = compared
    .filter(({ written, code }) => written !== code)
    .map(({ symbol }) => symbol);
  const unread = canRead(chip, setup) ? 'not checked' : `not checked: ${whyUnread(chip, setup)}`;
  function readBack(): string {
    if (!readings.status) return unread;
    if (readings.status.doubt) return 'failed: see the findings';
    if (differing.length > 0) return `differs in ${differing.join(', ')}`;
    return compared.length > 0
      ? `${compared.length} fields match`
      : 'valid, but it contains no settings';
  }
  return {
    Module: phaseOf(chip, setup, view).label,
    'Settings written': isCorrupted(view)
      ? 'may be corrupted'
      : isWritten(chip, setup, view)
        ? 'yes'
        : 'not confirmed',
    'Status read-back': readBack(),
    ...(chip.sensor && {
      Temperature: readings.temperature ? formatCelsius(readings.temperature.celsius) : unread,
    }),
  };
}

/** The answers in use may be another module's, so these come from this one's own check. */
export function chipCheckFacts({ chip }: Bench, checks: readonly MadeCheck[]): Facts {
  const { answers } = checks.findLast(({ kind }) => kind === 'chip-check') ?? {};
  if (!chip.check || !answers || Object.keys(answers).length === 0) return {};
  return Object.fromEntries(
    chip.check.questions.map(({ id, title, outcomes }) => [
      title,
      outcomes[answers[id] ?? ''] ?? 'Not answered',
    ]),
  );
}
