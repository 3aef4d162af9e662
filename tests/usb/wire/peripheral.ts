/** A USB device as it is seen from the cable. Whatever it throws becomes a stall. */

/** The eight bytes that open a control transfer (USB 2.0, §9.3). */
export interface Request {
  readonly type: number;
  readonly request: number;
  readonly value: number;
  readonly index: number;
  readonly length: number;
}

export type Bytes = ArrayLike<number> & Iterable<number>;

export interface Peripheral {
  /** A class or vendor request. Gives the reply, if it is one that reads. */
  control(request: Request, data: Uint8Array): Promise<Bytes | undefined>;
  /** Endpoints are named by their addresses, in which bit 7 means IN. */
  write(endpoint: number, data: Uint8Array, signal: AbortSignal): Promise<unknown>;
  read(endpoint: number, length: number, signal: AbortSignal): Promise<Bytes>;
}

export const IN = 0x80;

/** A read from an endpoint that has nothing to say. */
export const silence = (signal: AbortSignal): Promise<never> =>
  new Promise((_, reject) => signal.addEventListener('abort', () => reject(signal.reason)));

export const bytesOf = (view: DataView = new DataView(new ArrayBuffer(0))): Uint8Array =>
  new Uint8Array(view.buffer, view.byteOffset, view.byteLength);
