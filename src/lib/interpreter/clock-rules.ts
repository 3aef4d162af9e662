/**
 * A display that is on without a clock leaves DC on the glass. These rules see to it that one runs.
 */
import type { Rule } from '../model/chip.ts';
import { harmful } from '../model/finding.ts';

const clockBeforeDisplay: Rule = ({ event, chip, conditions, state, written }) => {
  const { enable } = chip.display;
  if (event === 'end' || conditions.clock !== 'external' || conditions.clockStarted !== false)
    return;
  if (!written.has(enable) || state.registers.known(enable) === 0) return;
  return harmful(
    'no-clock',
    'The display would be on while the external clock may not be running. That would put DC on the glass. Run the start-up first.',
  );
};

const followersHaveClock: Rule = ({ event, chip, conditions, state: { registers }, written }) => {
  const clockOutput = chip.cascade?.clockOutput;
  const { enable } = chip.display;
  if (
    event === 'end' ||
    !clockOutput ||
    (conditions.cascade ?? 1) === 1 ||
    conditions.clock !== 'internal'
  )
    return;
  if (!written.has(clockOutput) && !written.has(enable)) return;
  if (registers.known(enable) === 0 || registers.known(clockOutput) === 1) return;
  return harmful(
    'no-clock',
    `The display would be on while the clock output of the master is off (${clockOutput}). That would put DC on the glass of the other chips.`,
  );
};

const selectedClockExists: Rule = ({ event, chip, conditions, state: { registers }, written }) => {
  const { enable, externalClock } = chip.display;
  if (event === 'end' || !externalClock || conditions.clock !== 'internal') return;
  if (!written.has(enable) && !written.has(externalClock)) return;
  if (registers.known(enable) === 0 || registers.known(externalClock) === 0) return;
  return harmful(
    'no-clock',
    `The display could be on with an external clock selected, and this module has none. That would put DC on the glass. Write ${enable} = 0 or ${externalClock} = 0 first.`,
  );
};

/**
 * This holds even with the external clock selected: in power-down the PCA8536 then drives the pin
 * high (Table 14).
 */
const noContention: Rule = ({ chip, conditions, state: { registers }, written }) => {
  const { clockOutput } = chip.display;
  if (!clockOutput || conditions.clock !== 'external' || !written.has(clockOutput.field)) return;
  if (registers.known(clockOutput.field) !== 1) return;
  return harmful(
    'clock-contention',
    `${clockOutput.pin} could be an output while the external clock drives it.`,
  );
};

export const CLOCK_RULES = [
  clockBeforeDisplay,
  followersHaveClock,
  selectedClockExists,
  noContention,
];
