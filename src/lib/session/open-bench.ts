/** From a profile and a device to a bench. The app, the command line and the library all come here. */
import type { AdapterFacts } from '../adapters/facts.ts';
import type { AdapterKind } from '../adapters/registry.ts';
import { Bench, type BenchOptions } from '../bench/bench.ts';
import { offeredSpeed, type Adapter, type BusConfig } from '../bus/adapter.ts';
import type { Clock } from '../bus/clock.ts';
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
export interface FoundDevice<D> {
  readonly kind: AdapterFacts & {
    open(device: D, config: BusConfig, clock: Clock): Promise<Adapter>;
  };
  readonly device: D;
  /** The module behind an emulated adapter. A person's tasks, such as applying V_LCD, are done to it. */
  readonly virtualModule?: VirtualModule | undefined;
}

/** An adapter that is reached over USB, HID or a serial port, as all are in a browser. */
export interface BenchDevice extends FoundDevice<Device> {
  readonly kind: AdapterKind;
}

export interface OpenOptions
  extends
    Pick<BenchOptions, 'clock' | 'trace' | 'mayBeOn' | 'onChange'>,
    Partial<Pick<BenchOptions, 'picture'>> {
  /** Gives the present layout, for the app, where it can change while the bench is open. */
  readonly glass?: () => GlassNotes;
}

/** Checks the profile, and opens the adapter at the nearest speed that it has. Nothing is sent to the chip. */
export async function openBench<D>(
  profile: Profile,
  { kind, device, virtualModule }: FoundDevice<D>,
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
