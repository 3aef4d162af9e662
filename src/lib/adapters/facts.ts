import type { Capabilities } from '../bus/adapter.ts';

export interface UsbId {
  readonly vendorId: number;
  readonly productId: number;
  /** The adapter is strapped for another use. It is listed only so that the user can be told. */
  readonly isWrongMode?: boolean;
}

/** What is known of an adapter without loading its driver. */
export interface AdapterFacts {
  readonly id: string;
  readonly name: string;
  readonly capabilities: Capabilities;
  /** The devices that the browser's chooser lists. If there are none, it lists every device. */
  readonly ids: readonly UsbId[];
  /** The Linux modules that take the device away from a browser, spelt as they name their drivers. */
  readonly kernelModules?: readonly string[];
  /** Something that a user has to confirm before the first transfer. */
  readonly warning?: string;
  /** The image that the app can flash, and the rates at which the board's bootloader may listen. */
  readonly firmware?: { readonly file: string; readonly baudRates: readonly number[] };
}

/** The adapters that the virtual bench offers. */
export const VIRTUAL_ADAPTER_IDS = ['ft232h', 'ch341', 'mcp2221'];
