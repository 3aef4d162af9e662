/** What the system says of a device, before anything has been sent to it. */
export interface Listed {
  readonly path: string;
  /** The system's name for it, if it has one. */
  readonly description?: string | undefined;
  readonly vendorId?: number | undefined;
  readonly productId?: number | undefined;
  readonly serialNumber?: string | undefined;
  /** Why it cannot be used as things are. */
  readonly problem?: string | undefined;
}

/** Whether a device with these USB ids is one of our adapters. */
export type IdFilter = (vendorId: number, productId: number) => boolean;

/** A device as scripts see it, in the library and in `cogbench devices --json`. */
export interface DeviceInfo {
  /** The adapter's id; `null` for a serial port whose USB ids do not tell what is behind it. */
  readonly adapter: string | null;
  readonly name: string;
  readonly path: string;
  readonly serialNumber: string | null;
  readonly vendorId: number | null;
  readonly productId: number | null;
  /** Why it cannot be used as things are, such as a missing permission. */
  readonly problem: string | null;
}
