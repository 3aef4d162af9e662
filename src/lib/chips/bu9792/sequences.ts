/** The BU9795A's order: a STOP, the software reset, the settings, RAM, and display on. */
import type { Sequences } from '../../model/chip.ts';
import { when } from '../../model/steps.ts';
import {
  commandOps,
  displayOn,
  fillRam,
  resetOrSettle,
  writeOps,
} from '../../planning/common-steps.ts';
import { askToStart } from '../../planning/supply-steps.ts';
import { bareAddressOp } from '../shared/bare-address.ts';
import { plainPowerDown } from '../shared/plain-power-down.ts';

export const sequences: Sequences = {
  startUp: (plan) => [
    ...askToStart(plan),
    ...resetOrSettle(plan),
    ...when(plan.setup.bus === 'i2c', {
      kind: 'send',
      title: 'Clear the bus interface',
      why: 'After power-on it needs a STOP, and may not acknowledge until then.',
      ops: [bareAddressOp(plan.setup.address)],
    }),
    {
      kind: 'send',
      title: 'Reset by software',
      why: 'The power-on reset can fail, or be switched off by a pin.',
      ops: commandOps(plan, 'reset'),
    },
    {
      kind: 'send',
      title: 'Set up the display',
      why: 'Clock, frame rate, drive strength, blinking and bias, with the display still off.',
      ops: writeOps(plan, { ...plan.target, E: 0 }),
    },
    fillRam(plan),
    displayOn(plan),
  ],
  ...plainPowerDown,
};
