import type { RuleId } from './rule-ids.ts';

/**
 * A broken rule. `harmful` bytes are refused before they leave; `unwise` ones go out and are
 * reported; a `fault` is something wrong that a read revealed.
 */
export interface Finding {
  readonly rule: RuleId;
  readonly severity: 'harmful' | 'unwise' | 'fault';
  readonly message: string;
}

const finding =
  (severity: Finding['severity']) =>
  (rule: RuleId, message: string): Finding => ({ rule, severity, message });

export const harmful = finding('harmful');
export const unwise = finding('unwise');
export const fault = finding('fault');

/** A request that was turned down before any byte left. The message is the reason. */
export class Refusal extends Error {
  override readonly name = 'Refusal';
}
