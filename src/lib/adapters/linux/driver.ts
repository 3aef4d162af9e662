import type { BusConfig } from '../../bus/adapter.ts';
import { BusError } from '../../bus/error.ts';
import { Driver } from '../driver.ts';
import type { AdapterFacts } from '../facts.ts';
import type { LinuxDevice } from './device.ts';

/** What i2c-dev and spidev share: the kernel does whole transfers, and keeps the lines to itself. */
export abstract class LinuxDriver extends Driver {
  constructor(
    { name, capabilities }: AdapterFacts,
    protected readonly device: LinuxDevice,
    config: BusConfig,
  ) {
    super(name, capabilities, config);
  }

  /** Linux has no request for this. Its drivers recover a bus by themselves where they can. */
  protected async freeBus(): Promise<void> {}

  /**
   * Only a transfer reaches the controller, so this goes by the file. It cannot notice a controller
   * that hangs, or a removal where the file is a copy, as in a container.
   */
  protected async checkPresence(): Promise<void> {
    if (await this.device.isRemoved()) throw new BusError({ kind: 'disconnected' });
  }

  protected release(): Promise<void> {
    return this.device.close();
  }
}
