/** What a sequence that has just ended has shown about its module. */
import { safetyAfter } from '../bench/switch-off.ts';
import type { BenchView } from '../bench/view.ts';
import { messageOf } from '../bus/error.ts';
import type { Chip } from '../model/chip.ts';
import type { Setup } from '../model/setup.ts';
import { formatVolts } from '../numbers/format.ts';
import { vlcdScaleOf } from '../planning/vlcd-scale.ts';
import type { CheckOutcome } from './checks.ts';
import { isHeard, statusRows } from './readouts.ts';

const ACKNOWLEDGED = 'The chip acknowledged the commands. Nothing was read back.';

/** `undefined` after an abort, which says nothing about the module. */
export function sequenceCheck(chip: Chip, setup: Setup, view: BenchView): CheckOutcome | undefined {
  const outcome = view.run?.outcome;
  if (!view.run || !outcome || outcome.kind === 'aborted') return undefined;
  if (outcome.kind === 'failed') return { result: 'failed', text: messageOf(outcome.error) };
  if (!isHeard(chip, setup))
    return { result: 'unconfirmed', text: 'The commands were sent. The chip sends no reply.' };

  if (view.run.name === 'power-down') {
    const isRead = safetyAfter(view.run.steps) === 'confirmed';
    return {
      result: 'passed',
      text: isRead ? 'The status confirms that the display is off.' : ACKNOWLEDGED,
    };
  }
  const compared = statusRows(chip, view).filter(
    ({ written, code }) => written !== undefined && written === code,
  );
  const evidence = !view.readings.status
    ? ACKNOWLEDGED
    : compared.length > 0
      ? `${compared.length} fields read back as written.`
      : 'The status is valid, but holds no settings.';
  const source = setup.supply === 'internal' ? 'set to' : 'entered as';
  return {
    result: 'passed',
    text: `V_LCD was ${source} ${formatVolts(vlcdScaleOf(chip, setup, view.baseline).volts)}. ${evidence}`,
  };
}
