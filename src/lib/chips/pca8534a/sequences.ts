/** These chips have no Initialize and no reset pin, so start-up writes every setting (§7.1, §7.5). */
import type { Sequences } from '../../model/chip.ts';
import {
  displayOff,
  displayOn,
  fillRam,
  resetOrSettle,
  writeOps,
} from '../../planning/common-steps.ts';
import { askToRemoveSupplies, askToStart, askToStopClock } from '../../planning/supply-steps.ts';

export const sequences: Sequences = {
  startUp: (plan) => [
    ...askToStart(plan),
    ...resetOrSettle(plan),
    {
      kind: 'send',
      title: 'Set up the display',
      why: 'Multiplex, bias, banks and blinking, with the display still off.',
      ops: writeOps(plan, { ...plan.target, E: 0 }),
    },
    fillRam(plan),
    displayOn(plan),
  ],
  powerDown: (plan) => [displayOff(plan), ...askToStopClock(plan), ...askToRemoveSupplies(plan)],
  switchOff: (plan) => [displayOff(plan)],
};
