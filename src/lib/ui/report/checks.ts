/** What a connection has shown about its module, for the report. A check that was not made says so. */
import type { Bench } from '../../bench/bench.ts';
import type { BenchView } from '../../bench/view.ts';
import { formatCelsius } from '../../codec/readings.ts';
import type { Facts } from '../../files/profiles/facts.ts';
import { canRead } from '../../model/chip-limits.ts';
import type { ChipCheck } from '../../model/chip.ts';
import type { Answers } from '../../model/setup.ts';
import {
  isCorrupted,
  isHeard,
  isSilent,
  isWritten,
  phaseOf,
  statusRows,
  whyUnread,
} from '../../monitor/readouts.ts';

export function checksOf({ chip, setup }: Bench, view: BenchView): Facts {
  const { run, readings } = view;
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
    'Last sequence': run ? `${run.name}: ${run.outcome?.kind ?? 'in progress'}` : 'none',
    'Chip answers': !isHeard(chip, setup)
      ? 'cannot be checked'
      : run?.outcome?.kind === 'done' && !view.problem && !isSilent(chip, setup, view)
        ? 'yes'
        : 'not confirmed',
    'Settings written': isCorrupted(view)
      ? 'may be corrupted'
      : isWritten(chip, setup, view)
        ? 'yes'
        : 'not confirmed',
    'Status read-back': readBack(),
    ...(chip.sensor && {
      Temperature: readings.temperature ? formatCelsius(readings.temperature.celsius) : unread,
    }),
    ...(chip.check && chipCheckFacts(chip.check, setup.answers)),
  };
}

function chipCheckFacts({ questions }: ChipCheck, answers: Answers | undefined): Facts {
  if (!answers) return { 'Chip check': 'not run' };
  return Object.fromEntries(
    questions.map(({ id, title, outcomes }) => [
      title,
      outcomes[answers[id] ?? ''] ?? 'Not answered',
    ]),
  );
}
