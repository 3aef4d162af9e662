/** How commands and RAM data share a transfer. */

/** Bytes that travel under one register selection: commands of one group, or RAM data. */
export interface Payload {
  readonly rs: number;
  readonly bytes: readonly number[];
}

/** A received byte's part in the transfer. `byte` is missing for one that only selects. */
export interface Unframed {
  readonly rs: number;
  readonly byte?: number;
}

/** How commands and RAM data share a transfer, after the address or SPI subaddress. */
export interface Framing {
  frame(payloads: readonly Payload[]): number[];
  /** A fresh reader for one transfer. */
  reader(): (byte: number) => Unframed;
}

/** Every family selects RAM data with this value. */
export const RAM_RS = 1;
