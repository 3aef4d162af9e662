import { BusError, messageOf, protocolError } from '../../bus/error.ts';

/** A file in Linux's /dev that is driven by `ioctl` calls. */
export interface LinuxDevice {
  readonly path: string;
  /** The size of a pointer, which moves the members of some of the kernel's structures. */
  readonly pointerBytes: 4 | 8;
  /** Does nothing if the file is open already. */
  open(): Promise<void>;
  close(): Promise<void>;
  /** Whether the open file has been deleted, as the kernel does when its bus goes away. */
  isRemoved(): Promise<boolean>;
  /** Where the bytes are in memory. They stay there until the next `ioctl` has ended. */
  addressOf(bytes: Uint8Array): bigint;
  /** Rejects with an error whose `code` is Node's name for the errno, such as `ENXIO`. */
  ioctl(request: number, argument: Uint8Array | number): Promise<number>;
}

export const errnoOf = (error: unknown): unknown =>
  error instanceof Error && 'code' in error ? error.code : undefined;

/** For the errors that mean the same on either bus. */
export function kernelError({ path }: LinuxDevice, cause: unknown): BusError {
  if (cause instanceof BusError) return cause;
  return errnoOf(cause) === 'ENODEV' || errnoOf(cause) === 'ESHUTDOWN'
    ? new BusError({ kind: 'disconnected' }, { cause })
    : protocolError(`A transfer on ${path} failed: ${messageOf(cause)}.`);
}
