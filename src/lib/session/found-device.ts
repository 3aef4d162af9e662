import type { AdapterFacts } from '../adapters/facts.ts';
import type { AdapterKind } from '../adapters/registry.ts';
import type { Adapter, BusConfig } from '../bus/adapter.ts';
import type { Clock } from '../bus/clock.ts';
import type { Device } from '../bus/devices.ts';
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
