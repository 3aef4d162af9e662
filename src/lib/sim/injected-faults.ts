/** What can go wrong on a bench, to make it go wrong on purpose. */
import type { Emulator } from './emulator.ts';
import type { VirtualModule } from './module.ts';

interface InjectedFault {
  readonly label: string;
  readonly isI2cOnly?: boolean;
  cause(hardware: { device: Emulator; module: VirtualModule }): void;
}

/** A delay that is longer than any driver waits. */
const LATE_MS = 1500;

export const INJECTED_FAULTS = {
  nack: {
    label: 'NACK once',
    isI2cOnly: true,
    cause: ({ module }) => (module.missesNextAddress = true),
  },
  stuck: {
    label: 'Hold SDA low',
    isI2cOnly: true,
    cause: ({ device }) => (device.faults.stuckLow = 'SDA'),
  },
  lost: { label: 'Lose a reply', cause: ({ device }) => device.delayReply(Infinity) },
  late: { label: 'Delay a reply', cause: ({ device }) => device.delayReply(LATE_MS) },
  reset: { label: 'Drop VDD briefly', cause: ({ module }) => module.cyclePower() },
  unplug: { label: 'Unplug the adapter', cause: ({ device }) => device.unplug() },
} satisfies Record<string, InjectedFault>;
