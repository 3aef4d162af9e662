/** Sequences are data: what the wizard shows is what the runner does. */
import type { BusOp } from '../bus/ops.ts';
import type { Chip } from './chip.ts';
import type { Picture } from './ram.ts';
import type { Fields } from './registers.ts';
import type { Setup } from './setup.ts';
import type { ChipState } from './state.ts';

/** What only a person can do. */
export type ManualTask = 'apply-vlcd' | 'remove-vlcd' | 'start-clock' | 'stop-clock';

export type Action =
  /** One batch, then the wait. */
  | { readonly kind: 'send'; readonly ops: readonly BusOp[]; readonly waitMs?: number }
  | { readonly kind: 'ask'; readonly task: ManualTask }
  /** Starts the adapter's clock output, or with 0 stops it. */
  | { readonly kind: 'clock'; readonly hz: number }
  /** Reads the status until it shows `expect`, as far as it can; once if there is no deadline. */
  | {
      readonly kind: 'check';
      readonly ops: readonly BusOp[];
      readonly expect: Fields;
      readonly deadlineMs?: number;
      /** What to look at if it never does. */
      readonly advice?: string;
      /** A wrong EMC code does not fail the step. */
      readonly ignoresEmcCode?: boolean;
    };

export type Step = Action & { readonly title: string; readonly why: string };

export interface Plan {
  readonly chip: Chip;
  readonly setup: Setup;
  /** The chip before the first step. */
  readonly state: ChipState;
  /** The fields of the running chip. */
  readonly target: Fields;
  /** The outputs' static levels for power-down. */
  readonly resting: Fields;
  readonly vlcdVolts: number;
  readonly picture: Picture;
}

export interface Sequences {
  startUp(plan: Plan): Step[];
  powerDown(plan: Plan): Step[];
  /** After a failure: makes the glass safe. Each step is tried, whatever became of the last. */
  switchOff(plan: Plan): Step[];
}

export const opsOf = (step: Step): readonly BusOp[] => ('ops' in step ? step.ops : []);

/** The steps if the condition holds, else none. */
export const when = (condition: boolean, ...steps: Step[]): Step[] => (condition ? steps : []);
