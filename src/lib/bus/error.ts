import { formatAddress } from './hex.ts';

/** Why an adapter could not be opened, as far as the browser says. */
export type Obstacle = 'denied' | 'claimed' | 'port-busy' | 'other-tab' | 'no-firmware';

export type BusFault =
  /** `byte` counts the bytes after the address from 0. Not every adapter can say which it was. */
  | { kind: 'nack'; address: number; byte: number | 'address' | 'data' }
  | { kind: 'stuck'; line: 'SDA' | 'SCL' }
  | { kind: 'timeout'; afterMs: number }
  | { kind: 'disconnected' }
  /** The adapter's dead-man switch has run the power-down sequence. The batch did not run. */
  | { kind: 'tripped'; succeeded: boolean }
  /** The adapter has reset by itself, which stops its clock output and disarms it. */
  | { kind: 'restarted' }
  /** The adapter could not be opened, or cannot do what was asked. */
  | { kind: 'unavailable'; reason: string; obstacle?: Obstacle | undefined }
  /** The adapter answered with something that its protocol does not allow. */
  | { kind: 'protocol'; reason: string };

export class BusError extends Error {
  override readonly name = 'BusError';

  constructor(
    readonly fault: BusFault,
    options?: ErrorOptions,
  ) {
    super(describe(fault), options);
  }
}

function describe(fault: BusFault): string {
  switch (fault.kind) {
    case 'nack': {
      const address = formatAddress(fault.address);
      const { byte } = fault;
      if (byte === 'address') return `Nothing acknowledged address ${address}.`;
      return `The chip at ${address} did not acknowledge ${byte === 'data' ? 'a byte' : `byte ${byte + 1}`}.`;
    }
    case 'stuck':
      return `${fault.line} is low while the bus should be idle.`;
    case 'timeout':
      return `The adapter did not answer within ${Math.round(fault.afterMs)} ms.`;
    case 'disconnected':
      return 'The adapter is no longer connected.';
    case 'restarted':
      return 'The adapter has reset unexpectedly.';
    case 'tripped':
      return `The adapter received nothing from the computer for too long, and ${fault.succeeded ? 'powered the module down' : 'tried to power the module down, without success'}.`;
    case 'unavailable':
    case 'protocol':
      return fault.reason;
  }
}

export const protocolError = (reason: string): BusError =>
  new BusError({ kind: 'protocol', reason });

export const unavailable = (reason: string, obstacle?: Obstacle, cause?: unknown): BusError =>
  new BusError({ kind: 'unavailable', reason, obstacle }, { cause });

export const isFault = (error: unknown, ...kinds: BusFault['kind'][]): error is BusError =>
  error instanceof BusError && kinds.includes(error.fault.kind);

export const obstacleOf = (error: unknown): Obstacle | undefined =>
  error instanceof BusError && 'obstacle' in error.fault ? error.fault.obstacle : undefined;

export const messageOf = (error: unknown): string =>
  error instanceof Error ? error.message : String(error);
