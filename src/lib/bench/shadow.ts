import type { BusEvent } from '../bus/ops.ts';
import type { RamReading, StatusReading, TemperatureReading } from '../codec/readings.ts';
import type { Context } from '../interpreter/byte-meanings.ts';
import { afterFailure, interpret, type Interpretation } from '../interpreter/interpreter.ts';
import { answered } from '../model/chip-limits.ts';
import type { Chip } from '../model/chip.ts';
import { unknownState } from '../model/resets.ts';
import type { Answers, Conditions, Setup } from '../model/setup.ts';
import { chipsOf, UNKNOWN, type ChipState } from '../model/state.ts';

export interface Readings {
  readonly temperature?: TemperatureReading | undefined;
  readonly status?: StatusReading | undefined;
  readonly ram?: RamReading | undefined;
}

/** What is known of the module from the traffic so far. `Link` reports every transfer to it. */
export class Shadow {
  state: ChipState;
  /** The latest reading of each kind. */
  readings: Readings = {};
  /** The fields that have been written since `forgetWrites`. */
  readonly written = new Set<string>();

  constructor(
    public chip: Chip,
    public setup: Setup,
  ) {
    this.state = unknownState(chip, setup.cascade);
  }

  /** Small enough for the trace to keep with every transfer, which the RAM is not. */
  get context(): Context {
    return { registers: this.state.registers, rs: this.state.rs };
  }

  /** Updates the state for a transfer that has succeeded. */
  learn(event: BusEvent, conditions: Conditions): Interpretation {
    const result = interpret(this.chip, conditions, this.state, event);
    this.state = result.state;
    if (result.findings.some(({ rule }) => rule === 'ram-pointer-unset')) {
      for (const { ram } of chipsOf(this.state)) ram.fill(UNKNOWN);
    }
    for (const symbol of result.written) this.written.add(symbol);
    return result;
  }

  /** Updates the state for a batch that has failed. Any part of it may have reached the chip. */
  doubt(attempted: readonly BusEvent[]): void {
    for (const event of attempted) {
      const { written } = interpret(this.chip, this.setup, this.state, event);
      for (const symbol of written) this.written.add(symbol);
    }
    this.state = afterFailure(this.chip, this.setup, this.state, attempted);
    this.forgetReadings();
  }

  addReadings(readings: Readings): void {
    this.readings = { ...this.readings, ...readings };
  }

  /**
   * Applies the answers of a chip check to the chip's description, and forgets what was inferred
   * without them.
   */
  useAnswers(answers: Answers): void {
    this.chip = answered(this.chip, answers);
    if (Object.keys(answers).length > 0) this.setup = { ...this.setup, answers };
    this.forget();
  }

  /** The module's supply has been removed. RST and PD stay as the adapter drives them. */
  powerLost(): void {
    const { heldInReset, asleep } = this.state;
    this.state = unknownState(this.chip, this.setup.cascade);
    for (const each of chipsOf(this.state))
      Object.assign(each, { heldInReset, asleep, initialized: false });
    this.forgetReadings();
  }

  /** Registers, RAM and readings become unknown. */
  forget(): void {
    const { registers, ram, followers } = unknownState(this.chip, this.setup.cascade);
    this.state = { ...this.state, registers, ram, followers };
    this.forgetReadings();
  }

  forgetReadings(): void {
    this.readings = {};
  }

  forgetWrites(): void {
    this.written.clear();
  }
}
