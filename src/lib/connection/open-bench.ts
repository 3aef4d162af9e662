/** From a profile and a device to a bench. The app, the command line and the library all come here. */
import type { AdapterKind } from '../adapters/registry.ts';
import { Bench, type BenchOptions } from '../bench/bench.ts';
import { offeredSpeed } from '../bus/adapter.ts';
import type { Device } from '../bus/devices.ts';
import {
  checkProfile,
  glassSegmentsOf,
  pictureFrom,
  type GlassNotes,
  type Profile,
} from '../files/profiles/profile.ts';
import type { VirtualModule } from '../sim/module.ts';

/** An adapter that has been found, and not yet opened. */
export interface BenchDevice {
  readonly kind: AdapterKind;
  readonly device: Device;
  /** Set for an emulated adapter. What a person would do to a real module is done to this one. */
  readonly virtualModule?: VirtualModule | undefined;
}

export interface OpenOptions
  extends
    Pick<BenchOptions, 'clock' | 'trace' | 'mayBeOn' | 'onChange'>,
    Partial<Pick<BenchOptions, 'picture'>> {
  /** For a front end in which the layout can change while the bench is open. */
  readonly glass?: () => GlassNotes;
}

/** Checks the profile, and opens the adapter at the nearest speed that it has. Nothing is sent to the chip. */
export async function openBench(
  profile: Profile,
  { kind, device, virtualModule }: BenchDevice,
  { glass = () => profile.glass, ...options }: OpenOptions,
): Promise<Bench> {
  checkProfile(profile);
  const { chip, settings, content } = profile;
  const { bus, speedHz } = profile.setup;
  const setup = { ...profile.setup, speedHz: offeredSpeed(kind.capabilities, bus, speedHz) };
  return new Bench({
    adapter: await kind.open(device, setup, options.clock),
    chip,
    setup,
    settings,
    picture: pictureFrom(content),
    glassSegments: (settings) => glassSegmentsOf({ chip, setup, settings }, glass()),
    onTask: virtualModule && ((task, vlcdVolts) => virtualModule.perform(task, vlcdVolts)),
    ...options,
  });
}
