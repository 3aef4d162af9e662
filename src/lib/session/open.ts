/** From a profile and a device to a session. The app, the command line and the library all come here. */
import { Bench, type BenchOptions } from '../bench/bench.ts';
import { unavailable } from '../bus/error.ts';
import {
  glassSegmentsOf,
  layoutOf,
  pictureFrom,
  type GlassNotes,
  type Profile,
} from '../files/profiles/profile.ts';
import { firstLight } from '../glass/patterns.ts';
import { Refusal } from '../model/finding.ts';
import type { FoundDevice } from './found-device.ts';
import { NOBODY, type Operator } from './operator.ts';
import type { Policy } from './policy.ts';
import { preflight, type ConfirmationId } from './preflight.ts';
import { Session } from './session.ts';

export interface SessionOptions extends Pick<
  BenchOptions,
  'clock' | 'trace' | 'mayBeOn' | 'onChange'
> {
  readonly policy: Policy;
  readonly operator?: Operator;
  /** What the person has confirmed already, as in the app's form. */
  readonly confirmed?: readonly ConfirmationId[];
  /** Gives the present layout, for the app, where it can change during a session. */
  readonly glass?: () => GlassNotes;
  /** Called with each warning, before anything is asked or opened. */
  readonly onWarning?: (text: string) => void;
  /** Called when a procedure takes the glass, and when it gives it back. */
  readonly onLoan?: (borrower: string | undefined) => void;
}

/** Runs the preflight and opens the adapter. Nothing is sent to the chip. */
export async function openSession<D>(
  profile: Profile,
  { kind, device, virtualModule }: FoundDevice<D>,
  options: SessionOptions,
): Promise<Session> {
  const { policy, operator = NOBODY, clock, glass = () => profile.glass } = options;
  const { chip, setup, settings, content } = profile;
  const { refusals, warnings, confirmations } = preflight(profile, {
    adapter: kind,
    virtual: virtualModule !== undefined,
  });
  const ofAdapter = refusals.bus ?? refusals.pins;
  if (ofAdapter) throw unavailable(ofAdapter);
  const [refusal] = Object.values(refusals);
  if (refusal) throw new Refusal(refusal);

  const texts = [...warnings, ...Object.values(confirmations).filter((it) => it !== undefined)];
  for (const text of texts) options.onWarning?.(text);
  const { confirmed = [] } = options;
  const { signal } = new AbortController();
  for (const id of policy.confirms) {
    const text = confirmations[id];
    if (text && !confirmed.includes(id)) await operator.ask({ kind: 'confirmation', text }, signal);
  }

  const isFirstLight = policy.showsFirstLight && content.length === 0;
  const bench = new Bench({
    ...options,
    adapter: await kind.open(device, setup, clock),
    chip,
    setup,
    settings,
    picture: isFirstLight ? firstLight(layoutOf(profile)) : pictureFrom(content),
    glassSegments: (settings) => glassSegmentsOf({ chip, setup, settings }, glass()),
    ask: ({ title }, withdrawn) => operator.ask({ kind: 'task', text: title }, withdrawn),
    onTask: virtualModule && ((task, vlcdVolts) => virtualModule.perform(task, vlcdVolts)),
  });
  return new Session(bench, { policy, operator, clock, glass, onLoan: options.onLoan }, texts);
}
