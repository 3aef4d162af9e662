/** How a verdict is presented, on the page and on the command line. */
import type { LineFinding } from './capture-summary.ts';
import type { Verdict } from './verdict.ts';

export const VERDICT_TITLES: Record<Verdict['kind'], string> = {
  lit: 'These bytes light the glass',
  blank: 'These bytes leave the glass blank',
  wrong: 'These bytes drive the glass wrongly',
  unsure: 'This capture gives no clear answer',
};

/** The findings other than the one that the verdict names. */
export const notesBeside = <T extends LineFinding>(verdict: Verdict, findings: readonly T[]): T[] =>
  findings.filter(({ message }) => !verdict.message.startsWith(message));
