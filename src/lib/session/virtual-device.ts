/** The virtual bench's stand-in for a real device. The app loads this file only when it is wanted. */
import type { AdapterKind } from '../adapters/registry.ts';
import type { Clock } from '../bus/clock.ts';
import type { Device } from '../bus/devices.ts';
import type { ModuleConfig } from '../files/profiles/profile.ts';
import type { Emulator } from '../sim/emulator.ts';
import type { VirtualModule } from '../sim/module.ts';
import { virtualHardware } from '../sim/virtual-bench.ts';
import type { BenchDevice } from './found-device.ts';

export interface VirtualDevice extends BenchDevice {
  readonly device: Emulator & Device;
  readonly virtualModule: VirtualModule;
}

/** An emulated adapter, wired to a new virtual module, or after a reconnection to the earlier one. */
export function emulate(
  kind: AdapterKind,
  { chip, setup }: Pick<ModuleConfig, 'chip' | 'setup'>,
  clock: Clock,
  earlierModule?: VirtualModule,
): VirtualDevice {
  const { device, module } = virtualHardware(
    chip,
    setup,
    clock,
    { adapter: kind.id },
    earlierModule,
  );
  return { kind, device, virtualModule: module };
}
