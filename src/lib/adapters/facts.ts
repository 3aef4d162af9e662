import { EMULATION, type AdapterId } from '../bus/adapter-ids.ts';
import type { Capabilities } from '../bus/adapter.ts';

export interface UsbId {
  readonly vendorId: number;
  readonly productId: number;
  /** The adapter is strapped for another use. It is listed only so that the user can be told. */
  readonly isWrongMode?: boolean;
}

/** An image that the app can flash. */
export interface Firmware {
  readonly file: string;
  /** The clock that the image is built for. */
  readonly megahertz: number;
  /** The rates at which the board's bootloader may listen, the likeliest first. */
  readonly baudRates: readonly number[];
}

/** What is known of an adapter without loading its driver. */
export interface AdapterFacts {
  readonly id: AdapterId;
  readonly name: string;
  readonly capabilities: Capabilities;
  /** The devices that the browser's chooser lists. If there are none, it lists every device. */
  readonly ids: readonly UsbId[];
  /**
   * The Linux modules that take the device away from a browser, spelt as they name their drivers.
   */
  readonly kernelModules?: readonly string[];
  /** Something that a user has to confirm before the first transfer. */
  readonly warning?: string;
  readonly firmware?: Firmware;
}

/** The adapters that the virtual bench offers. */
export const VIRTUAL_ADAPTER_IDS: readonly string[] = Object.entries(EMULATION).flatMap(
  ([id, emulation]) => (emulation === 'offered' ? id : []),
);
