/** A chip's sequences, adapted to a reset and to the present levels of its RST and PD pins. */
import type { Plan } from '../model/chip.ts';
import { hasReset } from '../model/state.ts';
import { opsOf, when, type Step } from '../model/steps.ts';
import { AFTER_RESET_MS, commandOps, releaseReset } from './common-steps.ts';

/** The sequences that a user can ask for. */
export const SEQUENCE_NAMES = ['start-up', 'power-down'] as const;
export type SequenceName = (typeof SEQUENCE_NAMES)[number];

export const SEQUENCE_TITLES: Record<SequenceName, string> = {
  'start-up': 'Start-up',
  'power-down': 'Power-down',
};

export function sequenceSteps(name: SequenceName | 'switch-off', plan: Plan): Step[] {
  const { sequences } = plan.chip;
  if (name === 'start-up') return sequences.startUp(plan);
  const steps = name === 'power-down' ? sequences.powerDown(plan) : sequences.switchOff(plan);
  // PD only rises once the chip is off, and from then on it hears no command.
  if (plan.state.asleep) return steps.filter((it) => opsOf(it).every(({ kind }) => kind === 'pin'));
  // RST is released and the chip switched off by command, because the RST wire may be loose and the
  // display still on.
  if (plan.state.heldInReset) return [releaseReset, ...initialize(plan), ...steps];
  return hasReset(plan) ? [...initialize(plan), ...steps] : steps;
}

const initialize = (plan: Plan): Step[] =>
  (['initialize', 'finishInitialize'] as const).flatMap((effect) =>
    when(
      plan.chip.commands.some((it) => it.effect === effect),
      {
        kind: 'send',
        title: effect === 'initialize' ? 'Initialize' : 'Finish initializing',
        why: 'This must be the first command after a reset.',
        ops: commandOps(plan, effect),
        waitMs: AFTER_RESET_MS,
      },
    ),
  );
