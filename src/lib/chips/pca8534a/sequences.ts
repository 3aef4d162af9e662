/**
 * These chips have no Initialize and no reset pin, so start-up writes every setting (§7.1, §7.5).
 */
import type { Sequences } from '../../model/chip.ts';
import { when } from '../../model/steps.ts';
import { displayOn, fillRam, resetOrSettle, writeOps } from '../../planning/common-steps.ts';
import { askToStart } from '../../planning/supply-steps.ts';
import { bareAddressOp } from '../shared/bare-address.ts';
import { plainPowerDown } from '../shared/plain-power-down.ts';
import type { FamilyMember } from './member.ts';

export const sequencesFor = ({ hasPowerOnReset }: FamilyMember): Sequences => ({
  startUp: (plan) => [
    ...askToStart(plan),
    ...resetOrSettle(plan),
    ...when(!hasPowerOnReset, {
      kind: 'send',
      title: 'Clear the bus interface',
      why: 'This chip has no power-on reset. It needs a START, a byte 00 and a STOP first.',
      ops: [bareAddressOp(0)],
    }),
    {
      kind: 'send',
      title: 'Set up the display',
      why: 'Multiplex, bias, banks and blinking, with the display still off.',
      // Without a reset, all five commands have to come before any RAM data.
      ops: writeOps(plan, {
        ...plan.target,
        ...(!hasPowerOnReset && { A: plan.setup.subaddress, P: 0 }),
        E: 0,
      }),
    },
    fillRam(plan),
    displayOn(plan),
  ],
  ...plainPowerDown,
});
