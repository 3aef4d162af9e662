/** Takes a running chip to new settings. */
import type { Plan } from '../model/chip.ts';
import { Refusal } from '../model/finding.ts';
import { opsOf, type Step } from '../model/steps.ts';
import { verifyRam } from '../planning/check-steps.ts';
import { restart } from '../planning/retune.ts';
import type { Guard } from './guard.ts';
import type { Link } from './link.ts';
import { expectUnchanged, perform } from './perform.ts';
import { isInSequence } from './phase.ts';
import { canSeeReset, writesSwitchOn } from './switch-on.ts';
import { isRunning } from './switches.ts';

/**
 * Does the steps of a retune. If they would switch something on, and the chip is not seen to be as
 * we left it, it is started afresh instead. Gives whether it was.
 */
export async function performRetune(
  link: Link,
  guard: Guard,
  plan: Plan,
  steps: readonly Step[],
  signal: AbortSignal,
): Promise<boolean> {
  const switchesOn = writesSwitchOn(link, steps.flatMap(opsOf));
  const startsAfresh =
    switchesOn && (!canSeeReset(link) || (await link.unexpectedChange()) !== undefined);
  try {
    if (startsAfresh) {
      link.beginStartUp();
      link.note('Starting afresh, because the chip may not hold what was written');
      for (const step of restart({ ...plan, state: link.state })) await perform(link, step, signal);
    } else {
      for (const step of steps) await perform(link, step, signal);
      // A reset may have come between the last read and the switch.
      if (switchesOn) await expectNoReset(link, { ...plan, state: link.state });
    }
  } catch (error) {
    if (switchesOn || !isRunning(link)) await guard.switchOff();
    if (error !== signal.reason) throw error;
    // A sequence that takes over has the new settings, so nothing is lost.
    if (!isInSequence(guard.phase)) throw new Refusal('The change was stopped half-way.');
  }
  return startsAfresh;
}

/** Without a reset flag, settings that were written just after a reset hide it, but for the RAM. */
async function expectNoReset(link: Link, plan: Plan): Promise<void> {
  await expectUnchanged(link);
  if (plan.chip.ram.isClearedByReset) for (const step of verifyRam(plan)) await perform(link, step);
}
