import type { Adapter } from '../bus/adapter.ts';
import { sleep, type Clock } from '../bus/clock.ts';
import { BusError, isFault } from '../bus/error.ts';
import { clockCycles, eventOf, type BusEvent, type BusOp } from '../bus/ops.ts';
import { everyStatusOps, readoutOps } from '../codec/readings.ts';
import { gistOf } from '../interpreter/gist.ts';
import { interlock } from '../interpreter/interpreter.ts';
import type { Chip } from '../model/chip.ts';
import { Refusal, type Finding } from '../model/finding.ts';
import { unknownState } from '../model/resets.ts';
import type { Answers, Conditions, Setup } from '../model/setup.ts';
import type { ChipState } from '../model/state.ts';
import { opsOf, type ManualTask, type Step } from '../model/steps.ts';
import { AFTER_RESET_MS, releaseReset } from '../planning/common-steps.ts';
import { diagnose, type Diagnosis } from './diagnosis.ts';
import { survey, type FoundAddress } from './scan.ts';
import { Shadow, type Readings } from './shadow.ts';
import type { Trace } from './trace.ts';

/** A read that is older than this says nothing about the present. */
const FRESH_US = 50_000;

/**
 * The only way to the adapter. The interlock checks every byte before it is sent, and the shadow
 * and the trace record it afterwards.
 */
export class Link {
  /** Set once the adapter is gone. */
  loss: BusError | undefined;
  /** What the adapter's ADC last read. */
  adcVolts: number | undefined;
  /** How many times a status has shown that a chip had reset by itself. */
  resetsSeen = 0;

  private readonly shadow: Shadow;
  private clockStarted = false;
  /** Set if the last batch read the status of every chip, with the first fault that it showed. */
  private lastLook: { readonly atUs: number; readonly fault: Finding | undefined } | undefined;
  private onSent: (() => void) | undefined;

  constructor(
    private readonly adapter: Adapter,
    chip: Chip,
    setup: Setup,
    readonly clock: Clock,
    private readonly trace: Trace,
    private readonly choices: () => Pick<Conditions, 'chosen' | 'glassSegments'>,
  ) {
    this.shadow = new Shadow(chip, setup);
    trace.start();
  }

  get chip(): Chip {
    return this.shadow.chip;
  }

  get setup(): Setup {
    return this.shadow.setup;
  }

  get state(): ChipState {
    return this.shadow.state;
  }

  get readings(): Readings {
    return this.shadow.readings;
  }

  /** The fields that were written since the latest call of `tracking` began. */
  get written(): ReadonlySet<string> {
    return this.shadow.written;
  }

  /** The facts against which the interlock checks each batch. */
  get conditions(): Conditions {
    return { ...this.setup, clockStarted: this.clockStarted, ...this.choices() };
  }

  /** Sends one batch, and gives what it read. */
  async send(ops: readonly BusOp[], { polled = false } = {}): Promise<Readings> {
    let readings: Readings = {};
    const events = await this.transmit(ops);
    const batch = this.trace.count;
    let statuses = 0;
    let fault: Finding | undefined;
    for (const event of events) {
      const { context } = this.shadow;
      const learnt = this.shadow.learn(event, this.conditions);
      const { decoded, findings, reading } = learnt;
      if (reading) readings = { ...readings, [reading.kind]: reading };
      if (reading?.kind === 'status') statuses++;
      if (findings.some(({ rule }) => rule === 'unexpected-reset')) this.resetsSeen++;
      fault ??= findings.find(({ severity }) => severity === 'fault');
      const gist = gistOf(this.chip, context.registers, learnt);
      this.trace.add(event, { gist, decoded, findings, context, polled, batch });
    }
    if (statuses === this.setup.cascade) this.lastLook = { atUs: this.clock.nowUs(), fault };
    // Every byte is a plausible temperature, so it is trusted only if the status read with it is
    // valid.
    if (readings.status?.doubt?.rule === 'status-invalid' || readings.status?.mayBeIdleLine) {
      readings = { ...readings, temperature: undefined };
    }
    this.shadow.addReadings(readings);
    this.onSent?.();
    return readings;
  }

  /** Reads temperature and status in one batch. */
  readAll(polled: boolean): Promise<Readings> {
    const { chip, setup, state } = this;
    const temperature = readoutOps(chip, setup, state.registers, 'temperature');
    return this.send([...temperature, ...everyStatusOps(chip, setup, state.registers)], { polled });
  }

  /**
   * Says how the module differs from what was written, if it does. The status is read unless that
   * has only just been done.
   */
  async unexpectedChange(): Promise<string | undefined> {
    const isFresh = this.lastLook && this.clock.nowUs() - this.lastLook.atUs < FRESH_US;
    if (!isFresh) await this.send(everyStatusOps(this.chip, this.setup, this.state.registers));
    return this.lastLook ? this.lastLook.fault?.message : 'The status could not be read.';
  }

  /**
   * Sends bytes whose effect is not known yet, and returns the raw reply to the last transfer.
   * Replies are not interpreted, and no findings are recorded.
   */
  async experiment(ops: readonly BusOp[]): Promise<Uint8Array> {
    let read: Uint8Array = new Uint8Array();
    for (const event of await this.transmit(ops)) {
      if (event.kind !== 'pin') read = event.read;
      const unread = event.kind === 'pin' ? event : { ...event, read: new Uint8Array() };
      const { context } = this.shadow;
      const learnt = this.shadow.learn(unread, this.conditions);
      const gist = gistOf(this.chip, context.registers, learnt);
      this.trace.add(event, { gist, decoded: learnt.decoded, context });
    }
    return read;
  }

  /**
   * Runs work and collects the fields that it writes in `written`. `onSent` is called after each
   * batch that succeeds.
   */
  async tracking<T>(work: () => Promise<T>, onSent?: () => void): Promise<T> {
    this.shadow.forgetWrites();
    this.onSent = onSent;
    try {
      return await work();
    } finally {
      this.onSent = undefined;
    }
  }

  useAnswers(answers: Answers): void {
    this.shadow.useAnswers(answers);
  }

  /** A start-up begins without the findings and readings of the run before it. */
  beginStartUp(): void {
    this.trace.clearFindings();
    this.shadow.forgetReadings();
  }

  /** Records that the adapter has been unplugged. */
  lose(): void {
    this.note('The adapter was unplugged');
    this.loss ??= new BusError({ kind: 'disconnected' });
    this.shadow.forget();
  }

  /**
   * Stops relying on the external clock, because the user is told that it may be stopped. If the
   * adapter supplies that clock, it is stopped here.
   */
  async releaseClock(): Promise<void> {
    this.clockStarted = false;
    if (this.setup.clockFromAdapter) await this.setClock(0).catch(() => undefined);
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

  /**
   * Loads the adapter's dead-man switch, if it has one, with those steps that only send and wait.
   * An empty list disarms it.
   */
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
    await this.recorded(this.adapter.ping());
  }

  async readAdc(): Promise<void> {
    this.adcVolts = await this.recorded(this.adapter.readAdcVolts?.());
  }

  diagnose(): Promise<Diagnosis> {
    return this.outOfReset(() => diagnose(this.adapter, this.chip, this.setup.address));
  }

  /** The byte that is read from each address may come from RAM, and so move the pointer. */
  scan(): Promise<FoundAddress[]> {
    return this.outOfReset(() => survey(this.adapter).finally(() => this.shadow.doubt([])));
  }

  /**
   * Drives RST low. That wire may be disconnected, so the registers become unknown rather than
   * reset.
   */
  async holdInReset(): Promise<void> {
    await this.send([{ kind: 'pin', pin: 'reset', high: false }]).catch(() => undefined);
    this.shadow.forget();
  }

  /**
   * Frees a stuck bus. The clock pulses may complete a byte, so the chip's state becomes unknown.
   */
  async recover(): Promise<void> {
    this.note('Bus recovery');
    this.shadow.forget();
    await this.recorded(this.adapter.recover());
  }

  /** Records that the user has done a manual task, such as starting the external clock. */
  taskDone(task: ManualTask): void {
    if (task === 'remove-vlcd') this.shadow.powerLost();
    else if (task !== 'apply-vlcd') this.clockStarted = task === 'start-clock';
  }

  /**
   * The error to report for failed work. After an unplug it is the unplug, because the interrupted
   * transfer's own error does not name the cause.
   */
  blame(error: unknown): unknown {
    return this.loss ? new BusError(this.loss.fault, { cause: error }) : error;
  }

  note(text: string): void {
    this.trace.note(text);
  }

  /** A chip that is held in reset would not answer, so RST is released during the work. */
  private async outOfReset<T>(work: () => Promise<T>): Promise<T> {
    const { heldInReset } = this.state;
    try {
      if (heldInReset) {
        await this.send(opsOf(releaseReset));
        await sleep(this.clock, AFTER_RESET_MS);
      }
      return await this.recorded(work());
    } finally {
      if (heldInReset) await this.holdInReset();
    }
  }

  private async transmit(ops: readonly BusOp[]): Promise<BusEvent[]> {
    if (ops.length === 0) return [];
    this.lastLook = undefined;
    interlock(this.chip, this.conditions, this.state, ops);
    const atUs = this.trace.nowUs();
    try {
      return this.events(ops, atUs, await this.adapter.run(ops));
    } catch (error) {
      if (error instanceof BusError) this.recordFailure(error, this.events(ops, atUs, []), atUs);
      throw error;
    }
  }

  /**
   * Awaits a request that makes no bus traffic, and records its failure: it can be the first to
   * report an unplug or a tripped dead-man switch.
   */
  private async recorded<T>(request: T): Promise<Awaited<T>> {
    try {
      return await request;
    } catch (error) {
      if (error instanceof BusError) this.recordFailure(error, [], this.trace.nowUs());
      throw error;
    }
  }

  /**
   * Turns a batch into timed events. Only its start time is known, so the time of each later
   * transfer is calculated from the bus clock cycles before it.
   */
  private events(ops: readonly BusOp[], startUs: number, reads: Uint8Array[]): BusEvent[] {
    let cycles = 0;
    return ops.map((op, index) => {
      const atUs = startUs + Math.floor((cycles * 1e6) / this.setup.speedHz);
      cycles += clockCycles(op);
      return eventOf(op, atUs, reads[index]);
    });
  }

  private recordFailure(error: BusError, attempted: BusEvent[], atUs: number): void {
    this.shadow.doubt(attempted);
    this.adcVolts = undefined;
    if (isFault(error, 'tripped', 'disconnected')) this.shadow.forget();
    // The adapter's clock may have stopped. That goes for a timeout too, because the lost reply may
    // have been the report of a trip.
    if (isFault(error, 'tripped', 'restarted', 'timeout') && this.setup.clockFromAdapter)
      this.clockStarted = false;
    if (error.fault.kind === 'disconnected') this.loss ??= error;
    this.trace.add({ kind: 'error', atUs, message: error.message, attempted });
  }
}
