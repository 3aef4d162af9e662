import type { BusConfig, Lines } from '../../bus/adapter.ts';
import type { Clock } from '../../bus/clock.ts';
import type { SerialDevice } from '../../bus/devices.ts';
import { BusError, isFault, protocolError, unavailable } from '../../bus/error.ts';
import { wireMs, type BusOp, type Wait } from '../../bus/ops.ts';
import { Driver } from '../driver.ts';
import { DEAD_MAN_MS } from './agent.ts';
import { microPythonFacts } from './facts.ts';
import { install } from './install.ts';
import { pinProblems, type PinChoice } from './pins.ts';
import { RawRepl, type Patience } from './raw-repl.ts';
import { agentCall, bytesRead, intoRequests, readLengthOf } from './requests.ts';

/** Short enough that one lost reply and getting back in step do not trip the dead-man switch. */
const HEARTBEAT_MS = DEAD_MAN_MS / 6;
/** A clock that software makes can be this many times slower than it was asked to be. */
const SLOWNESS = 10;

/** Any board with MicroPython. A batch is one call of an agent in its RAM, and stops at a failure. */
export class MicroPythonDriver extends Driver {
  private repl: RawRepl | undefined;
  private hasAgent = false;
  private isArmed = false;
  private cancelHeartbeat: (() => void) | undefined;
  /** A trip or a reset that the heartbeat has met, kept for the next caller. */
  private unreported: BusError | undefined;

  constructor(
    private readonly choice: PinChoice,
    private readonly port: SerialDevice,
    config: BusConfig,
    private readonly clock: Clock,
  ) {
    const { name, capabilities } = microPythonFacts(choice);
    super(name, capabilities, config);
  }

  arm(script: readonly (BusOp | Wait)[]): Promise<void> {
    return this.inTurn(async () => {
      // If the reply is lost, the board may be armed all the same.
      this.isArmed ||= script.length > 0;
      await this.call('arm', script);
      this.isArmed = script.length > 0;
    });
  }

  protected async checkPresence(): Promise<void> {
    await this.call('run', []);
  }

  protected async synchronize(): Promise<void> {
    const [problem] = Object.values(pinProblems(this.choice, this.config.bus));
    if (problem) throw unavailable(problem);
    this.repl ??= await RawRepl.open(this.port, this.clock);
    if (!this.hasAgent) {
      await install(this.repl, this.choice, this.config);
      this.hasAgent = true;
      return;
    }
    await this.repl.enter();
    if ((await this.evaluate("print('agent' in globals())")) === 'True') return;
    this.hasAgent = this.isArmed = false;
    throw new BusError({ kind: 'restarted' });
  }

  protected async execute(ops: readonly BusOp[], signal?: AbortSignal): Promise<Uint8Array[]> {
    const reads: Uint8Array[] = [];
    for (const request of intoRequests(ops)) {
      signal?.throwIfAborted();
      const readLength = request.reduce((sum, op) => sum + readLengthOf(op), 0);
      const busMs = SLOWNESS * wireMs(request, this.config.speedHz);
      const bytes = [...(await this.call('run', request, readLength, busMs))];
      reads.push(...request.map((op) => Uint8Array.from(bytes.splice(0, readLengthOf(op)))));
    }
    return reads;
  }

  protected async readLines(): Promise<Lines> {
    const [, scl, sda] = /^([01]) ([01])$/.exec(await this.evaluate('agent.bus.sense()')) ?? [];
    if (!scl) throw protocolError("The board's reply is corrupted.");
    return { scl: scl === '1', sda: sda === '1' };
  }

  protected async freeBus(): Promise<void> {
    await this.evaluate('agent.bus.recover()');
  }

  /** The pins keep their levels, and the module stays as it is. */
  protected async release(): Promise<void> {
    const { repl, isArmed } = this;
    this.isArmed = false;
    this.cancelHeartbeat?.();
    try {
      if (!repl || !isArmed) return;
      await repl.enter();
      await repl.run('agent.disarm()');
    } finally {
      await repl?.close();
    }
  }

  private async call(
    job: 'run' | 'arm',
    steps: readonly (BusOp | Wait)[],
    readLength = 0,
    busMs = 0,
  ): Promise<Uint8Array> {
    const { unreported } = this;
    this.unreported = undefined;
    if (unreported) throw unreported;
    try {
      const patience = { workMs: busMs, outputLength: 2 * readLength };
      return bytesRead(await this.evaluate(agentCall(job, steps), patience), readLength);
    } catch (error) {
      if (isFault(error, 'tripped')) this.isArmed = false;
      throw error;
    } finally {
      this.scheduleHeartbeat();
    }
  }

  private async evaluate(source: string, patience?: Patience): Promise<string> {
    if (!this.repl) throw new BusError({ kind: 'disconnected' });
    return this.repl.run(source, patience).catch((error: unknown) => {
      if (isFault(error, 'restarted')) this.hasAgent = this.isArmed = false;
      throw error;
    });
  }

  private scheduleHeartbeat(): void {
    this.cancelHeartbeat?.();
    if (this.isArmed) this.cancelHeartbeat = this.clock.after(HEARTBEAT_MS, () => this.beat());
  }

  private beat(): void {
    if (!this.isArmed) return;
    this.ping().catch((error: unknown) => {
      if (isFault(error, 'tripped', 'restarted')) this.unreported = error;
      if (isFault(error, 'disconnected')) this.cancelHeartbeat?.();
      else this.scheduleHeartbeat();
    });
  }
}
