/** Every register reads back, so both sequences end by looking at what the chip holds. */
import type { Plan, Sequences } from '../../model/chip.ts';
import type { Step } from '../../model/steps.ts';
import { checkStatus, verifyRam } from '../../planning/check-steps.ts';
import {
  commandOps,
  displayOff,
  displayOn,
  fillRam,
  resetOrSettle,
  writeOps,
} from '../../planning/common-steps.ts';
import { askToRemoveSupplies, askToStart, askToStopClock } from '../../planning/supply-steps.ts';

/** Registers of all zeros read like a dead data line, so a harmless bit is set for one read. */
const lineTest = (plan: Plan): Step[] => [
  {
    kind: 'send',
    title: 'Set a bit to read back',
    why: 'The kind of inversion has no effect while the display is off.',
    ops: writeOps(plan, { BL: 0, INV: 1 }),
  },
  ...checkStatus(plan, 'Read the bit back', 'Only a working data line can show it.', {
    DE: 0,
    INV: 1,
  }),
  {
    kind: 'send',
    title: 'Clear the bit',
    why: 'The register held 00 before.',
    ops: writeOps(plan, { BL: 0, INV: 0 }),
  },
];

const switchOff = (plan: Plan): Step[] => [
  displayOff(plan),
  ...checkStatus(
    plan,
    'Check that the display is off',
    'DE must be 0 before the supplies are removed.',
    { DE: 0 },
  ).map((check) => ({ ...check, lineTest: lineTest(plan) })),
];

export const sequences: Sequences = {
  startUp: (plan) => [
    ...askToStart(plan),
    ...resetOrSettle(plan),
    {
      kind: 'send',
      title: 'Reset by software',
      why: 'The power-on reset may be switched off by a pin. This also clears the RAM.',
      ops: commandOps(plan, 'reset'),
    },
    {
      kind: 'send',
      title: 'Set up the display',
      why: 'Clock, frame rate, multiplex, bias and blinking, with the display still off.',
      ops: writeOps(plan, { ...plan.target, DE: 0 }),
    },
    { ...fillRam(plan), why: 'The picture is in place before the display goes on.' },
    displayOn(plan),
    // A reset that came earlier and left the default settings would only show in the RAM.
    ...verifyRam(plan),
    ...checkStatus(
      plan,
      'Read the settings back',
      'Each setting must match what was written.',
      plan.target,
    ),
  ],
  powerDown: (plan) => [...switchOff(plan), ...askToStopClock(plan), ...askToRemoveSupplies(plan)],
  switchOff,
};
