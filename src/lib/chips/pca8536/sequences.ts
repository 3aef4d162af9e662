/**
 * The outline is that of §8.2.3. The order within it is our own: NXP's flow charts were not at
 * hand.
 */
import type { Plan, Sequences } from '../../model/chip.ts';
import { pick } from '../../model/registers.ts';
import { when, type Step } from '../../model/steps.ts';
import { checkStatus } from '../../planning/check-steps.ts';
import {
  commandOps,
  displayOff,
  displayOn,
  fillRam,
  resetOrSettle,
  writeOps,
} from '../../planning/common-steps.ts';
import { askToRemoveSupplies, askToStart, askToStopClock } from '../../planning/supply-steps.ts';
import { outputFields } from './commands.ts';

/** The data sheet's 1 ms and 30 ms, each with a little to spare. */
const RESET_MS = 2;
const OTP_REFRESH_MS = 35;

export const sequences: Sequences = {
  startUp(plan) {
    const { chip, target } = plan;
    const hasTwoBytes = chip.commands.some(({ effect }) => effect === 'finishInitialize');
    return [
      ...askToStart(plan),
      ...resetOrSettle(plan),
      {
        kind: 'send',
        title: 'Initialize',
        why: 'This must be the first command.',
        ops: commandOps(plan, 'initialize'),
        waitMs: RESET_MS,
      },
      ...when(hasTwoBytes, {
        kind: 'send',
        title: 'Finish initializing',
        why: 'The second byte is sent separately, in case the first has reset the bus interface.',
        ops: commandOps(plan, 'finishInitialize'),
      }),
      {
        kind: 'send',
        title: 'Refresh the calibration',
        why: 'Loads the factory trim of the oscillator from OTP, which takes up to 30 ms.',
        ops: commandOps(plan, 'refreshOtp'),
        waitMs: OTP_REFRESH_MS,
      },
      {
        kind: 'send',
        title: 'Set up the display',
        why: 'Backplane pins, clock, multiplex, bias and frame rate, with the display still off.',
        ops: writeOps(plan, { ...pick(target, (symbol) => !(symbol in outputFields)), E: 0 }),
      },
      ...when(chip.outputs !== undefined, {
        kind: 'send',
        title: 'Set up the outputs',
        why: 'Levels and PWM values are written before the modes, so that no pin outputs an old value.',
        ops: writeOps(
          plan,
          pick(target, (symbol) => symbol in outputFields),
        ),
      }),
      fillRam(plan),
      displayOn(plan),
      ...checkStatus(
        plan,
        'Check the status',
        'The status shows that the chip answers. It contains no settings.',
        {},
      ),
    ];
  },

  powerDown: (plan) => [
    displayOff(plan),
    ...goToRest(plan),
    ...askToStopClock(plan),
    ...askToRemoveSupplies(plan),
  ],

  // E has no effect on the outputs (§8.1.4.4), and PWM stops only in power-down (Table 9).
  switchOff: (plan) => [
    displayOff(plan),
    ...when(plan.chip.outputs !== undefined, ...goToRest(plan)),
  ],
};

const goToRest = (plan: Plan): Step[] => [
  ...when(plan.chip.outputs !== undefined, {
    kind: 'send',
    title: 'Set the outputs to their power-down levels',
    why: 'In power-down, every output that is not a segment stays at its static level.',
    ops: writeOps(plan, plan.resting),
  }),
  {
    kind: 'send',
    title: 'Enter power-down',
    why: 'The oscillator stops.',
    ops: writeOps(plan, { E: 0, PD: 1 }),
  },
];
