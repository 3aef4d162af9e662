/** The checks that can be made on a module, and a record of one that was. */
import type { Answers } from '../model/setup.ts';

export const CHECK_KINDS = [
  'start-up',
  'ram',
  'checksums',
  'chip-check',
  'camera-map',
  'camera-contrast',
  'power-down',
] as const;
export type CheckKind = (typeof CHECK_KINDS)[number];

/** `unconfirmed`: it ran to its end, but proves nothing either way. */
export const CHECK_RESULTS = ['passed', 'failed', 'unconfirmed'] as const;

export interface CheckOutcome {
  readonly result: (typeof CHECK_RESULTS)[number];
  readonly text: string;
  /** What a chip check has found. */
  readonly answers?: Answers | undefined;
}

export interface MadeCheck extends CheckOutcome {
  readonly kind: CheckKind;
  readonly atMs: number;
}

export const MOST_OF_A_KIND = 10;

/** Adds a check, and drops the oldest of its kind if there are too many. */
export function withCheck(checks: readonly MadeCheck[], check: MadeCheck): MadeCheck[] {
  const alike = checks.filter(({ kind }) => kind === check.kind);
  const dropped = alike.length >= MOST_OF_A_KIND ? alike[0] : undefined;
  return [...checks.filter((it) => it !== dropped), check];
}
