/** A chip's sequences, fitted to what its RST and PD pins are doing. */
import { AFTER_RESET_MS, commandOps, releaseReset } from './common-steps.ts';
import { opsOf, when, type Plan, type Sequences, type Step } from './steps.ts';

export function sequenceSteps(name: keyof Sequences, plan: Plan): Step[] {
  const steps = plan.chip.sequences[name](plan);
  if (name === 'startUp') return steps;
  // PD only rises once the chip is off, and from then on it hears no command.
  if (plan.state.asleep) return steps.filter((it) => opsOf(it).every(({ kind }) => kind === 'pin'));
  // A low RST proves nothing: its wire may be off, and the display still on.
  return plan.state.heldInReset ? [...outOfReset(plan), ...steps] : steps;
}

const outOfReset = (plan: Plan): Step[] => [
  releaseReset,
  ...(['initialize', 'finishInitialize'] as const).flatMap((effect) =>
    when(
      plan.chip.commands.some((it) => it.effect === effect),
      {
        kind: 'send',
        title: effect === 'initialize' ? 'Initialize' : 'Finish initializing',
        why: 'It has to come first after a reset.',
        ops: commandOps(plan, effect),
        waitMs: AFTER_RESET_MS,
      },
    ),
  ),
];
