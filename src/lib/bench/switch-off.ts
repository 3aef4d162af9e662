/** Making a module safe when something has failed. */
import { sleep } from '../bus/clock.ts';
import { BusError, isFault } from '../bus/error.ts';
import type { Step } from '../model/steps.ts';
import type { Link } from './link.ts';
import { perform } from './perform.ts';
import type { Safety } from './phase.ts';

/** A loose wire or a burst of noise often passes, and the glass is driven until it does. */
const KEEPS_TRYING_MS = 5000;
const PAUSE_MS = 500;

export const STILL_TRYING = `Switching off has failed. Trying again for up to ${KEEPS_TRYING_MS / 1000} s`;

export interface SwitchOff {
  /** Plans the steps for the state that the module is in at the time of the call. */
  steps(): readonly Step[];
  /**
   * The transfer count at which a start-up found the module off, if it has switched nothing on
   * since.
   */
  readonly offSince?: number | undefined;
  onRetry(): void;
}

/** How sure it is that the module is off, once all these switch-off steps have succeeded. */
export const safetyAfter = (steps: readonly Step[]): Safety =>
  steps.some(({ kind }) => kind === 'check') ? 'confirmed' : 'sent';

/** Keeps trying to switch the module off for some seconds, and reports how sure it is that it is. */
export async function makeSafe(link: Link, work: SwitchOff): Promise<Safety> {
  link.note('Switching off');
  const deadlineUs = link.clock.nowUs() + KEEPS_TRYING_MS * 1000;
  for (let tries = 1; ; tries++) {
    const steps = work.steps();
    const errors = await tryEach(link, steps);
    if (errors.length === 0) {
      await link.releaseClock();
      return safetyAfter(steps);
    }
    if (link.state.now.transfer === work.offSince) return 'unreached';

    // The effect of a reset cannot be confirmed, so it does not count as a success.
    if (link.setup.controlPins && link.chip.pins.includes('reset')) await link.holdInReset();
    // A status that makes no sense is no reason to hold a user up, if nothing was ever on.
    const isUrgent = work.offSince === undefined || errors.some((it) => it instanceof BusError);
    if (!isUrgent || link.loss || link.clock.nowUs() >= deadlineUs) return 'failed';
    if (tries === 1) {
      link.note(STILL_TRYING);
      work.onRetry();
    }
    await sleep(link.clock, PAUSE_MS);
  }
}

/** Tries every step, even after one has failed, and gives the errors. */
async function tryEach(link: Link, steps: readonly Step[]): Promise<unknown[]> {
  const errors: unknown[] = [];
  for (const step of steps) await insist(link, step).catch((error) => errors.push(error));
  return errors;
}

/**
 * Performs a step, and retries once if the adapter reports a trip or a restart: it sends that
 * report instead of running the batch.
 */
const insist = (link: Link, step: Step): Promise<void> =>
  perform(link, step).catch((error) =>
    isFault(error, 'tripped', 'restarted') ? perform(link, step) : Promise.reject(error),
  );
