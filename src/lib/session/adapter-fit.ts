/** Suits what a script or a command line asks for to the adapter that is there. */
import { defaultSpeed, offeredSpeed } from '../bus/adapter.ts';
import type { Profile } from '../files/profiles/profile.ts';
import { Refusal } from '../model/finding.ts';
import type { Setup } from '../model/setup.ts';
import type { Policy } from './policy.ts';
import type { BenchAdapter } from './preflight.ts';

export interface ModuleRequest {
  /** The saved profile or the chip's defaults, with the options. */
  readonly profile: Profile;
  /** The setup of the saved profile, if there is one. It may come from another adapter's bench. */
  readonly saved: Setup | undefined;
  /** The options. These are refused if the adapter cannot follow them, where a profile gives way. */
  readonly given: { readonly [Key in keyof Setup]?: Setup[Key] | undefined };
}

/** A limit that nobody has given for this glass may stand only for a virtual one. */
export function checkGlassLimit(
  { profile, saved }: ModuleRequest,
  virtual: boolean,
  { defaultsGlassLimit, names }: Policy,
): void {
  if (!profile.limitIsPlaceholder || (virtual && (saved || defaultsGlassLimit))) return;
  const why = saved ? "The profile's glass limit is only a placeholder. " : '';
  throw new Refusal(
    `${why}Give ${names.glassLimit}: the highest V_LCD that the glass's data sheet allows.`,
  );
}

export function fitToAdapter(
  request: ModuleRequest,
  bench: BenchAdapter,
  policy: Policy,
): { profile: Profile; warnings: string[] } {
  checkGlassLimit(request, bench.virtual, policy);
  const { profile, given } = request;
  const { name, capabilities } = bench.adapter;

  const lacksPins =
    profile.setup.controlPins && !profile.chip.pins.every((pin) => capabilities.pins[pin]);
  const pinAdvice = `The ${name} cannot drive RST and PD, so tie RST high and PD low`;
  if (lacksPins && given.controlPins)
    throw new Refusal(`${pinAdvice}, and leave out ${policy.names.controlPins}.`);

  const setup = {
    ...profile.setup,
    speedHz: speedOf(request, bench),
    controlPins: profile.setup.controlPins && !lacksPins,
    clockFromAdapter: makesClock(request, bench, policy),
  };
  return { profile: { ...profile, setup }, warnings: lacksPins ? [`${pinAdvice}.`] : [] };
}

function speedOf({ profile, saved, given }: ModuleRequest, { adapter }: BenchAdapter): number {
  const { bus, speedHz } = profile.setup;
  const chosenHz = given.speedHz ?? (saved?.bus === bus ? saved.speedHz : undefined);
  return chosenHz === undefined
    ? defaultSpeed(adapter.capabilities, bus, speedHz)
    : offeredSpeed(adapter.capabilities, bus, chosenHz);
}

/** A display that is switched on without its clock has DC on its glass, so this is never assumed. */
function makesClock(
  { profile, saved, given }: ModuleRequest,
  { adapter, virtual }: BenchAdapter,
  { names }: Policy,
): boolean {
  const isWanted = given.clockFromAdapter ?? saved?.clockFromAdapter;
  if (profile.setup.clock !== 'external' || !isWanted) return false;
  if (adapter.capabilities.pins.clock) return true;
  if (given.clockFromAdapter) throw new Refusal(`The ${adapter.name} has no clock output.`);
  if (given.clock || virtual) return false;
  throw new Refusal(
    `The profile takes its clock from the adapter, and the ${adapter.name} has no clock output. If the clock has another source, give ${names.externalClock}.`,
  );
}
