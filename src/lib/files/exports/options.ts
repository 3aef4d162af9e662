/** What a user can choose about an export. */
import { Refusal } from '../../model/finding.ts';

/** Arduino's Wire sends at most 32 bytes, and drops the rest without a word. */
export const DEFAULT_MAX_TRANSFER = 32;
export const DEFAULT_PREFIX = 'lcd';

export interface ExportOptions {
  /** What the names in C begin with. */
  readonly prefix?: string | undefined;
  /** The most bytes in a transfer, without the I²C address. */
  readonly maxTransfer?: number | undefined;
}

/** C and C++ reserve names that begin with an underscore, or have two in a row. */
const C_NAME = /^[a-z](?:_?[a-z\d])*_?$/i;

export const prefixProblem = (prefix: string): string | undefined =>
  C_NAME.test(prefix)
    ? undefined
    : 'A prefix begins with a letter, and has only letters, digits and single underscores, such as front_lcd.';

/** The prefix without the underscore that may have been typed after it. */
export function checkedPrefix(prefix = DEFAULT_PREFIX): string {
  const problem = prefixProblem(prefix);
  if (problem) throw new Refusal(problem);
  return prefix.replace(/_$/, '');
}
