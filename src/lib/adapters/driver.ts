import {
  unsupported,
  type Adapter,
  type BusConfig,
  type Capabilities,
  type Lines,
} from '../bus/adapter.ts';
import { BusError, isFault, unavailable } from '../bus/error.ts';
import type { BusOp } from '../bus/ops.ts';
import { busError } from '../transport/browser-errors.ts';

/**
 * What all drivers share. Most adapters' replies do not say which request they answer, so calls run
 * one at a time, and after a timeout or a garbled reply the next call first resynchronises.
 */
export abstract class Driver implements Adapter {
  private lastCall: Promise<unknown> = Promise.resolve();
  private state: 'out-of-step' | 'in-step' | 'closed' = 'out-of-step';

  constructor(
    protected readonly name: string,
    readonly capabilities: Capabilities,
    protected readonly config: BusConfig,
  ) {}

  /** On success the bus is idle, RST high and PD low. On failure the device is closed. */
  async open(): Promise<this> {
    const reason = unsupported(this.name, this.capabilities, this.config);
    if (reason) throw unavailable(reason);
    try {
      return await this.inTurn(async () => this);
    } catch (error) {
      await this.close();
      throw error;
    }
  }

  async run(ops: readonly BusOp[], signal?: AbortSignal): Promise<Uint8Array[]> {
    for (const op of ops) {
      if (op.kind === 'pin' ? !this.capabilities.pins[op.pin] : op.kind !== this.config.bus) {
        throw unavailable(
          `In this connection, the ${this.name} has no ${op.kind === 'pin' ? `${op.pin} pin` : op.kind}.`,
        );
      }
    }
    return this.inTurn(() => this.execute(ops, signal), signal);
  }

  sense(): Promise<Lines> {
    return this.inTurn(() => this.readLines());
  }

  recover(): Promise<void> {
    return this.inTurn(() => this.freeBus());
  }

  ping(): Promise<void> {
    return this.inTurn(() => this.checkPresence());
  }

  async close(): Promise<void> {
    await this.lastCall;
    if (this.state === 'closed') return;
    this.state = 'closed';
    // Closing fails only for a device that is unplugged or hung, and then nothing more can be done.
    await this.release().catch(() => undefined);
  }

  /** Opens the device if need be, drops stale replies, and configures it. */
  protected abstract synchronize(): Promise<void>;
  protected abstract execute(ops: readonly BusOp[], signal?: AbortSignal): Promise<Uint8Array[]>;
  protected abstract readLines(): Promise<Lines>;
  protected abstract freeBus(): Promise<void>;
  /** Makes one request that has a reply, and that moves no line on either bus. */
  protected abstract checkPresence(): Promise<void>;
  protected abstract release(): Promise<void>;

  /** Runs the work after all earlier calls have ended, and turns its errors into `BusError`s. */
  protected inTurn<T>(work: () => Promise<T>, signal?: AbortSignal): Promise<T> {
    const result = this.lastCall.then(async () => {
      signal?.throwIfAborted();
      if (this.state === 'closed') throw new BusError({ kind: 'disconnected' });
      try {
        if (this.state === 'out-of-step') await this.synchronize();
        this.state = 'in-step';
        return await work();
      } catch (cause) {
        if (signal?.aborted && cause === signal.reason) throw cause;
        const error = busError(cause);
        if (isFault(error, 'timeout', 'protocol', 'disconnected', 'restarted'))
          this.state = 'out-of-step';
        throw error;
      }
    });
    this.lastCall = result.catch(() => undefined);
    return result;
  }
}

/** For adapters that take one op at a time. */
export async function oneByOne(
  ops: readonly BusOp[],
  signal: AbortSignal | undefined,
  run: (op: BusOp) => Promise<Uint8Array>,
): Promise<Uint8Array[]> {
  const reads: Uint8Array[] = [];
  for (const op of ops) {
    signal?.throwIfAborted();
    reads.push(await run(op));
  }
  return reads;
}

/** The error for an idle line that is low, if one is. With both low it names SCL. */
export function stuckLine({ scl, sda }: Lines): BusError | undefined {
  if (scl !== false && sda) return undefined;
  return new BusError({ kind: 'stuck', line: scl === false ? 'SCL' : 'SDA' });
}
