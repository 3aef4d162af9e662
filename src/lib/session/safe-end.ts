/** How an unattended session ends. Each function gives the sentence that says how the module is left. */
import type { Safety } from '../bench/phase.ts';
import { describeSafety } from '../bench/safety-report.ts';
import { safetyAfter } from '../bench/switch-off.ts';
import { isFault } from '../bus/error.ts';
import type { Session } from './session.ts';

/** Tells the user what is going on. */
type Say = (text: string) => void;

/** After the last step. Throws if the module cannot be left as that step left it. */
export async function leave(session: Session, say: Say): Promise<string> {
  const { chip, setup, policy } = session;
  const { phase } = session.view;
  if (phase === 'off') return 'The module is powered down.';
  if (phase === 'idle') return 'No step has started or stopped the module, so it stays as it was.';
  if (phase !== 'running') throw new Error('The module has stopped running.');
  if (setup.clockFromAdapter) {
    say("The adapter's clock stops when it is next opened, so the module cannot stay on.");
    return describeSafety(chip, setup, await powerDown(session, say));
  }
  await session.use(async (link) => {
    // An adapter that has gone may have taken the module's supply with it.
    await link.ping();
    // A dead-man switch would take the end of this process for a crash, and power down.
    if (policy.disarmsAtEnd) await link.arm([]);
  });
  return 'The module stays on, as the last step left it. It is not monitored. Run the power-down step to switch it off.';
}

/** After a script's last step. */
export async function powerDownAtEnd(session: Session, say: Say): Promise<string> {
  if (session.view.isPoweredDown) return leave(session, say);
  const safety = await powerDown(session, say);
  if (safety === 'failed') throw new Error('The power-down has failed.');
  return describeSafety(session.chip, session.setup, safety);
}

/** After a failure or an interruption. Powers down, and looks at the bus if the chip is silent. */
export async function endAfter(error: unknown, session: Session, say: Say): Promise<string> {
  const safety = await powerDown(session, say);
  const isSilent = safety === 'unreached' || safety === 'failed';
  if (isSilent && isFault(error, 'nack', 'stuck')) {
    // Not every adapter can sense its lines. The error has been reported, so that loses nothing.
    const diagnosis = await session.use((link) => link.diagnose()).catch(() => undefined);
    if (diagnosis && diagnosis.cause !== 'none') say(diagnosis.text);
  }
  return describeSafety(session.chip, session.setup, safety);
}

/** Nobody is waited for: the tasks of a person come last, and the closing sentence repeats them. */
async function powerDown(session: Session, say: Say): Promise<Safety> {
  const { isPoweredDown, run } = session.view;
  if (run && isPoweredDown) return safetyAfter(run.steps);
  const stopped = run?.outcome?.kind === 'done' ? undefined : run?.outcome;
  if (stopped?.safety === 'unreached') return 'unreached';

  say('Powering down');
  const steps = session.bench.steps('power-down');
  const outcome = await session.start('power-down', 'unattended');
  return outcome.kind === 'done' ? safetyAfter(steps) : outcome.safety;
}
