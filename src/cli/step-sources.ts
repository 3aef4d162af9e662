/** Where the steps of a run come from: its arguments, or standard input. */
import { unlessAborted } from '../lib/bus/clock.ts';
import { messageOf } from '../lib/bus/error.ts';
import type { Profile } from '../lib/files/profiles/profile.ts';
import { Refusal } from '../lib/model/finding.ts';
import type { InputLines } from './input-lines.ts';
import { naming } from './module-options.ts';
import { parseStep, type StepAction, type StepContext } from './steps.ts';

export interface CommandStep {
  /** As the user gave it. */
  readonly text: string;
  readonly action: StepAction;
}

export interface StepSource {
  /**
   * A script hears how each step went, and goes on after a refusal. The end of its input may be its
   * death, so that powers the module down.
   */
  readonly isScript: boolean;
  /** `undefined` after the last step. */
  next(context: StepContext): Promise<CommandStep | undefined>;
}

/** All are read first, so that a slip in the last is found before the first runs. */
export async function stepsFromArguments(
  texts: readonly string[],
  profile: Profile,
): Promise<StepSource> {
  const steps: CommandStep[] = [];
  for (const text of texts)
    steps.push({ text, action: await naming(text, () => parseStep(text, profile)) });
  return { isScript: false, next: async () => steps.shift() };
}

/** Empty lines, and those that begin with `#`, are skipped. */
export function stepsFromLines(lines: InputLines, profile: Profile): StepSource {
  async function nextText(signal: AbortSignal): Promise<string | undefined> {
    for (;;) {
      const line = await lines.next(signal);
      if (line === undefined || !/^\s*(#|$)/.test(line)) return line?.replace(/^\uFEFF/, '');
    }
  }
  return {
    isScript: true,
    async next({ session, signal }) {
      const text = await session.betweenSteps(nextText(signal));
      if (text === undefined) return undefined;
      const action: StepAction = async (context) => {
        const now = { ...profile, settings: session.view.settings };
        const parsing = parseStep(text, now).catch((cause: unknown) => {
          throw new Refusal(messageOf(cause), { cause });
        });
        // A step may read a file, and that can take for ever.
        return (await session.betweenSteps(unlessAborted(parsing, signal)))(context);
      };
      return { text, action };
    },
  };
}
