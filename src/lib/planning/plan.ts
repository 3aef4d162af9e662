/** Builds the plan that a sequence is made from, and rehearses a start-up to find its warnings. */
import { eventOf } from '../bus/ops.ts';
import { interpret } from '../interpreter/interpreter.ts';
import type { Chip, Plan } from '../model/chip.ts';
import type { Finding } from '../model/finding.ts';
import type { Picture } from '../glass/picture.ts';
import { unknownState } from '../model/resets.ts';
import type { Setup } from '../model/setup.ts';
import type { ChipState } from '../model/state.ts';
import { opsOf } from '../model/steps.ts';
import { restingFields } from './resting-levels.ts';
import type { Settings } from './settings.ts';
import { targetFields } from './target.ts';

export const planFor = (
  chip: Chip,
  setup: Setup,
  settings: Settings,
  picture: Picture,
  state = unknownState(chip, setup.cascade),
): Plan => ({
  chip,
  setup,
  state,
  picture,
  target: targetFields(chip, setup, settings),
  resting: restingFields(chip, settings),
  vlcdVolts: settings.vlcdVolts,
});

/** Runs the start-up through the interpreter, and sends nothing. */
export function rehearseStartUp(plan: Plan): { state: ChipState; findings: Finding[] } {
  const { chip, setup } = plan;
  let { state } = plan;
  const findings = new Map<string, Finding>();
  for (const op of chip.sequences.startUp(plan).flatMap(opsOf)) {
    const result = interpret(chip, setup, state, eventOf(op));
    state = result.state;
    for (const finding of result.findings) findings.set(finding.rule, finding);
  }
  return { state, findings: [...findings.values()] };
}

/** What a user should know before a module runs with these settings, though it is allowed to. */
export const startUpWarnings = (chip: Chip, setup: Setup, settings: Settings): string[] =>
  rehearseStartUp(planFor(chip, setup, settings, () => false)).findings.map(
    ({ message }) => message,
  );
