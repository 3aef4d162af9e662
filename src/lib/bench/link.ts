import type { Adapter } from '../bus/adapter.ts';
import { sleep, type Clock } from '../bus/clock.ts';
import { BusError, isFault } from '../bus/error.ts';
import { clockCycles, eventOf, type BusEvent, type BusOp } from '../bus/ops.ts';
import type { RamReading, StatusReading, TemperatureReading } from '../codec/readings.ts';
import {
  afterFailure,
  interlock,
  interpret,
  type Interpretation,
} from '../interpreter/interpreter.ts';
import { answered } from '../model/chip-limits.ts';
import type { Chip } from '../model/chip.ts';
import { Refusal } from '../model/finding.ts';
import { unknownState } from '../model/resets.ts';
import type { Answers, Conditions, Setup } from '../model/setup.ts';
import { chipsOf, UNKNOWN, type ChipState } from '../model/state.ts';
import { opsOf, type ManualTask, type Step } from '../model/steps.ts';
import { AFTER_RESET_MS, releaseReset } from '../planning/common-steps.ts';
import { diagnose, type Diagnosis } from './diagnosis.ts';
import type { Trace } from './trace.ts';

export interface Readings {
  readonly temperature?: TemperatureReading | undefined;
  readonly status?: StatusReading | undefined;
  readonly ram?: RamReading | undefined;
}

/** The only way to the adapter: every byte passes the interlock, and ends up in state and trace. */
export class Link {
  /** The shadow state. */
  state: ChipState;
  readings: Readings = {};
  adcVolts: number | undefined;
  /** Set once the adapter is gone. */
  loss: BusError | undefined;
  clockStarted = false;
  /** The fields that have been written since this was last cleared. */
  readonly written = new Set<string>();
  /** Hears of each batch that `send` has got through. */
  onSent: (() => void) | undefined;

  constructor(
    private readonly adapter: Adapter,
    public chip: Chip,
    public setup: Setup,
    readonly clock: Clock,
    private readonly trace: Trace,
    private readonly choices: () => Pick<Conditions, 'chosen' | 'glassSegments'>,
  ) {
    this.state = unknownState(chip, setup.cascade);
  }

  /** What the interlock goes by. */
  get conditions(): Conditions {
    return { ...this.setup, clockStarted: this.clockStarted, ...this.choices() };
  }

  /** Sends one batch, and gives what it read. */
  async send(ops: readonly BusOp[], { polled = false } = {}): Promise<Readings> {
    let readings: Readings = {};
    const events = await this.transmit(ops);
    const batch = this.trace.count;
    for (const event of events) {
      const { decoded, findings, reading } = this.learn(event);
      if (reading) readings = { ...readings, [reading.kind]: reading };
      this.trace.add(event, { decoded, findings, polled, batch });
    }
    // Any byte passes for a temperature, so only the status beside it can vouch for one.
    if (readings.status?.doubt?.rule === 'status-invalid') {
      readings = { ...readings, temperature: undefined };
    }
    this.readings = { ...this.readings, ...readings };
    this.onSent?.();
    return readings;
  }

  /** For bytes whose effect is the very question: gives the last op's raw read, and finds no fault. */
  async experiment(ops: readonly BusOp[]): Promise<Uint8Array> {
    let read: Uint8Array = new Uint8Array();
    for (const event of await this.transmit(ops)) {
      if (event.kind !== 'pin') read = event.read;
      const { decoded } = this.learn(
        event.kind === 'pin' ? event : { ...event, read: new Uint8Array() },
      );
      this.trace.add(event, { decoded });
    }
    return read;
  }

  /** Reads the chip by these answers from now on. What was inferred without them is dropped. */
  goBy(answers: Answers): void {
    this.chip = answered(this.chip, answers);
    if (Object.keys(answers).length > 0) this.setup = { ...this.setup, answers };
    this.forget();
  }

  async setClock(hz: number): Promise<void> {
    if (!this.adapter.setClock) throw new Refusal('This adapter has no clock output.');
    this.clockStarted = false;
    const madeHz = await this.recorded(this.adapter.setClock(hz));
    this.clockStarted = hz > 0;
    this.note(
      hz
        ? `The adapter's clock runs at ${madeHz.toFixed(1)} Hz`
        : "The adapter's clock has stopped",
    );
  }

  /** Hands an adapter with a dead-man switch the steps that it can do alone; none disarms it. */
  async arm(steps: readonly Step[]): Promise<void> {
    const sends = steps.filter((step) => step.kind === 'send');
    interlock(
      this.chip,
      this.setup,
      unknownState(this.chip, this.setup.cascade),
      sends.flatMap(opsOf),
    );
    const script = sends.flatMap(({ ops, waitMs = 0 }) => [
      ...ops,
      { kind: 'wait', ms: waitMs } as const,
    ]);
    await this.recorded(this.adapter.arm?.(script));
  }

  async ping(): Promise<void> {
    await this.recorded(this.adapter.ping?.());
  }

  async readAdc(): Promise<void> {
    this.adcVolts = await this.recorded(this.adapter.readAdcVolts?.());
  }

  /** A chip that is held in reset would not answer, so it is let go for that long. */
  async diagnose(): Promise<Diagnosis> {
    const { heldInReset } = this.state;
    try {
      if (heldInReset) {
        await this.send(opsOf(releaseReset));
        await sleep(this.clock, AFTER_RESET_MS);
      }
      return await this.recorded(diagnose(this.adapter, this.chip, this.setup.address));
    } finally {
      if (heldInReset) await this.holdInReset();
    }
  }

  /** The wire may be off, so the registers are not taken to be reset. */
  async holdInReset(): Promise<void> {
    await this.send([{ kind: 'pin', pin: 'reset', high: false }]).catch(() => undefined);
    this.forget();
  }

  /** Its clocks may complete a byte, so afterwards nothing is known. */
  async recover(): Promise<void> {
    this.note('Bus recovery');
    this.forget();
    await this.recorded(this.adapter.recover());
  }

  /** Takes note of what a person has done. */
  taskDone(task: ManualTask): void {
    if (task === 'remove-vlcd') this.powerLost();
    else if (task !== 'apply-vlcd') this.clockStarted = task === 'start-clock';
  }

  private powerLost(): void {
    const { heldInReset, asleep } = this.state;
    this.state = unknownState(this.chip, this.setup.cascade);
    for (const each of chipsOf(this.state))
      Object.assign(each, { heldInReset, asleep, initialized: false });
    this.readings = {};
  }

  forget(): void {
    const { registers, ram, followers } = unknownState(this.chip, this.setup.cascade);
    this.state = { ...this.state, registers, ram, followers };
    this.readings = {};
  }

  /** Why work has failed. A transfer that an unplug cuts does not say so itself. */
  blame(error: unknown): unknown {
    return this.loss ? new BusError(this.loss.fault, { cause: error }) : error;
  }

  note(text: string): void {
    this.trace.note(text);
  }

  private async transmit(ops: readonly BusOp[]): Promise<BusEvent[]> {
    if (ops.length === 0) return [];
    interlock(this.chip, this.conditions, this.state, ops);
    const atUs = this.trace.nowUs();
    try {
      return this.events(ops, atUs, await this.adapter.run(ops));
    } catch (error) {
      if (error instanceof BusError) this.recordFailure(error, this.events(ops, atUs, []), atUs);
      throw error;
    }
  }

  /** A request without bus traffic can be the first to hear of a trip or an unplug. */
  private async recorded<T>(request: T): Promise<Awaited<T>> {
    try {
      return await request;
    } catch (error) {
      if (error instanceof BusError) this.recordFailure(error, [], this.trace.nowUs());
      throw error;
    }
  }

  private learn(event: BusEvent): Interpretation {
    const result = interpret(this.chip, this.conditions, this.state, event);
    this.state = result.state;
    if (result.findings.some(({ rule }) => rule === 'ram-pointer-unset')) {
      for (const { ram } of chipsOf(this.state)) ram.fill(UNKNOWN);
    }
    for (const symbol of result.written) this.written.add(symbol);
    return result;
  }

  /** A batch has one known time. Its later ops are timed by the clock cycles before them. */
  private events(ops: readonly BusOp[], startUs: number, reads: Uint8Array[]): BusEvent[] {
    let cycles = 0;
    return ops.map((op, index) => {
      const atUs = startUs + Math.floor((cycles * 1e6) / this.setup.speedHz);
      cycles += clockCycles(op);
      return eventOf(op, atUs, reads[index]);
    });
  }

  private recordFailure(error: BusError, attempted: BusEvent[], atUs: number): void {
    for (const event of attempted) {
      for (const symbol of interpret(this.chip, this.setup, this.state, event).written)
        this.written.add(symbol);
    }
    this.state = afterFailure(this.chip, this.setup, this.state, attempted);
    this.readings = {};
    this.adcVolts = undefined;
    if (isFault(error, 'tripped', 'disconnected')) this.forget();
    // The news of a trip may be what a timeout has lost.
    if (isFault(error, 'tripped', 'restarted', 'timeout') && this.setup.clockFromAdapter)
      this.clockStarted = false;
    if (error.fault.kind === 'disconnected') this.loss ??= error;
    this.trace.add({ kind: 'error', atUs, message: error.message, attempted });
  }
}
