/** The one way in which a person is asked. Each front end has an operator of its own. */

export interface OperatorRequest {
  /**
   * A `confirmation` is a warning to accept before the adapter is opened. A `task` is something to
   * do, such as setting a supply. A `question` asks whether a procedure is to go on.
   */
  readonly kind: 'confirmation' | 'task' | 'question';
  readonly text: string;
}

export interface Operator {
  /**
   * Resolves once the person has agreed to this very request, and rejects if they will not or
   * cannot. The signal withdraws the request.
   */
  ask(request: OperatorRequest, signal: AbortSignal): Promise<void>;
  /** Shows a task for which nothing waits, in place of any earlier one. `undefined` withdraws it. */
  remind?(text: string | undefined): void;
}

/** Takes every task as done and every question as agreed. */
export const NOBODY: Operator = { ask: async () => undefined };
