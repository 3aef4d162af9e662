/** Power-down and switch-off for a chip with nothing to stop but its display. */
import type { Sequences } from '../../model/chip.ts';
import { displayOff } from '../../planning/common-steps.ts';
import { askToRemoveSupplies, askToStopClock } from '../../planning/supply-steps.ts';

export const plainPowerDown: Omit<Sequences, 'startUp'> = {
  powerDown: (plan) => [displayOff(plan), ...askToStopClock(plan), ...askToRemoveSupplies(plan)],
  switchOff: (plan) => [displayOff(plan)],
};
