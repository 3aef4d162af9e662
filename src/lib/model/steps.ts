/** Sequences are data: what the wizard shows is what the runner does. */
import type { BusOp } from '../bus/ops.ts';
import type { Fields } from './registers.ts';

/** What only a person can do. */
export type ManualTask = 'apply-vlcd' | 'remove-vlcd' | 'start-clock' | 'stop-clock';

export type Action =
  /** Sends one batch, and then waits for `waitMs`. */
  | { readonly kind: 'send'; readonly ops: readonly BusOp[]; readonly waitMs?: number }
  /** Reads RAM back, and fails unless it holds what was written. */
  | { readonly kind: 'verify'; readonly ops: readonly BusOp[] }
  | { readonly kind: 'ask'; readonly task: ManualTask }
  /** Starts the adapter's clock output, or with 0 stops it. */
  | { readonly kind: 'clock'; readonly hz: number }
  /**
   * Reads the status until it agrees with `expect`, or only once without a deadline. Fields that it
   * lacks are skipped.
   */
  | {
      readonly kind: 'check';
      readonly ops: readonly BusOp[];
      readonly expect: Fields;
      readonly deadlineMs?: number;
      /** What the user should look at if the check fails. */
      readonly advice?: string;
      /** A wrong EMC code does not fail the step. */
      readonly ignoresEmcCode?: boolean;
      /**
       * Steps that show the data line to work. They run only if the status is as expected but may be
       * an idle line. Without them, such a status fails the step.
       */
      readonly lineTest?: readonly Step[];
    };

export type Step = Action & { readonly title: string; readonly why: string };

export type ManualStep = Step & { readonly kind: 'ask' };

export const opsOf = (step: Step): readonly BusOp[] => ('ops' in step ? step.ops : []);

/** The steps if the condition holds, else none. */
export const when = (condition: boolean, ...steps: Step[]): Step[] => (condition ? steps : []);
