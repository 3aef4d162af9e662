/** The search for the best V_LCD by eye: a person judges a checker at one voltage after another. */
import { unlessAborted } from '../bus/clock.ts';
import { search, type Look, type Search } from '../glass/eye-search.ts';
import { PATTERNS } from '../glass/patterns.ts';
import type { Drive } from '../model/display.ts';
import { withVlcd } from '../planning/settings.ts';
import { vlcdScaleOf } from '../planning/vlcd-scale.ts';
import type { Session } from '../session/session.ts';

/** The voltages and the drive of a search. Its answers are valid only while these stay the same. */
interface Scale extends Partial<Drive> {
  readonly lowestVolts: number;
  readonly stepVolts: number;
  readonly steps: number;
}

/** Plain data, so that a search can go on later, and in another session. */
export interface EyeSearch {
  readonly scale: Scale;
  readonly looks: readonly Look[];
}

/** What the person sees, or that they take their last answer back. */
export type EyeAnswer = Omit<Look, 'step'> | 'back';

export interface EyeJob {
  /** Stops the search. */
  readonly signal: AbortSignal;
  /** The search to go on with. Its answers are dropped if the scale has changed since. */
  readonly earlier?: EyeSearch | undefined;
  /** Called at the start, and whenever the answers change. */
  onChange(search: EyeSearch): void;
  /** Called once the glass is ready. With an external supply, the person sets the voltage first. */
  judge(volts: number): Promise<EyeAnswer>;
}

export const resultOf = ({ scale, looks }: EyeSearch): Search => search(scale.steps, looks);

export const voltsAt = ({ scale }: EyeSearch, step: number): number =>
  Number((scale.lowestVolts + step * scale.stepVolts).toFixed(3));

/** Ends at the V_LCD that it has found. If it finds none, or is stopped, V_LCD goes back. */
export async function searchByEye(session: Session, job: EyeJob): Promise<EyeSearch> {
  const { chip, setup } = session;
  const scale = scaleOf(session);
  const { earlier } = job;
  const isStillValid = earlier && JSON.stringify(earlier.scale) === JSON.stringify(scale);
  let current: EyeSearch = isStillValid ? earlier : { scale, looks: [] };

  const change = (looks: readonly Look[]): void => job.onChange((current = { ...current, looks }));
  const searching = session.borrow(
    'the search by eye',
    async (loan) => {
      const tune = (step: number): Promise<void> =>
        loan.tune(withVlcd(chip, setup, loan.before.settings, voltsAt(current, step)));
      job.onChange(current);
      let result = resultOf(current);
      while (result.kind === 'look') {
        const { step } = result;
        await Promise.all([loan.draw(PATTERNS.checker), tune(step)]);
        const answer = await unlessAborted(job.judge(voltsAt(current, step)), loan.signal);
        loan.checkUsable();
        const { looks } = current;
        change(answer === 'back' ? looks.slice(0, -1) : [...looks, { ...answer, step }]);
        result = resultOf(current);
      }
      if ('step' in result) {
        await tune(result.step);
        loan.keepSettings();
      }
      return current;
    },
    job.signal,
  );
  return searching.catch((error: unknown) => {
    // A result that has not reached the chip must not look applied, so its question is asked again.
    if (resultOf(current).kind !== 'look') change(current.looks.slice(0, -1));
    throw error;
  });
}

function scaleOf({ chip, setup, kept }: Session): Scale {
  const { range, stepVolts, drive } = vlcdScaleOf(chip, setup, kept.settings);
  const steps = Math.floor((range.max - range.min) / stepVolts + 1e-6) + 1;
  return { lowestVolts: range.min, stepVolts, steps, ...drive };
}
