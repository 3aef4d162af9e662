import type { Clock } from '../bus/clock.ts';
import { RESERVED_ADDRESS, type Pin } from '../bus/ops.ts';
import { drivePin } from '../interpreter/interpreter.ts';
import { positionsOf } from '../model/cascade.ts';
import type { Chip } from '../model/chip.ts';
import { reset, unknownState } from '../model/resets.ts';
import { vdd2Of, type Setup } from '../model/setup.ts';
import type { ChipState } from '../model/state.ts';
import type { ManualTask } from '../model/steps.ts';
import { isDriving } from '../model/visible-cells.ts';
import { Analog, type Surroundings } from './analog.ts';
import { VirtualChip } from './chip.ts';
import type { Target } from './target.ts';

/** What there is to see of a module at one moment. */
export interface ModuleView {
  readonly state: ChipState;
  readonly vlcdVolts: number;
  readonly peakVolts: number;
  /** Whether the first chip's outputs carry waveforms: its display is on and its clock runs. */
  readonly driven: boolean;
}

/**
 * A driver chip, or a cascade of them, on its glass. Each runs the interpreter; the first also has
 * the pump and the sensor, with their time and physics. VDD is always on.
 */
export class VirtualModule implements Target {
  /** Whatever has happened that would harm a real module. */
  readonly hazards = new Set<string>();

  /** Makes the module miss the next I²C address byte, as noise would. */
  missesNextAddress = false;

  private readonly state: ChipState;
  private readonly chips: VirtualChip[];
  private readonly surroundings: Surroundings;
  private readonly analog: Analog;
  private externalClockRuns = false;

  constructor(
    readonly chip: Chip,
    private readonly setup: Setup,
    private readonly clock: Clock,
  ) {
    this.state = unknownState(chip, setup.cascade);
    this.surroundings = {
      vdd2Volts: vdd2Of(setup),
      celsius: 25,
      externalVlcdVolts: undefined,
      clockRuns: false,
    };
    this.analog = new Analog(chip, this.surroundings);
    this.chips = positionsOf(chip, setup).map((position, index) => {
      const state = this.state.followers[index - 1] ?? this.state;
      return new VirtualChip({ chip, conditions: setup, position, state }, this.analog);
    });
    this.cyclePower();
  }

  view(): ModuleView {
    this.settle();
    const { chip, state, analog } = this;
    return {
      state: { ...state },
      vlcdVolts: analog.vlcdVolts,
      peakVolts: analog.peakVolts,
      driven: isDriving(chip, state.registers) && this.surroundings.clockRuns,
    };
  }

  setTemperature(celsius: number): void {
    this.settle();
    this.surroundings.celsius = celsius;
  }

  /** Does what the wizard asks of a person. */
  perform(task: ManualTask, vlcdVolts: number): void {
    this.settle();
    if (task === 'start-clock' || task === 'stop-clock') {
      this.externalClockRuns = task === 'start-clock';
    } else {
      this.surroundings.externalVlcdVolts = task === 'apply-vlcd' ? vlcdVolts : undefined;
    }
    this.settle();
  }

  /** A power-on reset, as a dip in VDD causes. */
  cyclePower(): void {
    this.settle();
    for (const { listener } of this.chips) {
      randomize(listener.state);
      reset(this.chip, listener.state);
    }
    this.afterReset();
  }

  /** Flips a bit of the first chip's EMC code until the next reset, as an ESD event might. */
  corruptRegisters(): void {
    for (const chip of this.chips.slice(0, 1)) chip.isCorrupted = true;
  }

  address(address: number, read: boolean, atUs: number): boolean {
    this.settle(atUs);
    const heard = this.missesNextAddress ? RESERVED_ADDRESS : address;
    this.missesNextAddress = false;
    return this.chips.map((chip) => chip.address(heard, read, atUs)).includes(true);
  }

  select(atUs: number): void {
    this.settle(atUs);
    for (const chip of this.chips) chip.select(atUs);
  }

  receive(byte: number): boolean {
    const results = this.chips.map((chip) => chip.receive(byte));
    const effect = results[0]?.command?.effect;
    if (effect === 'refreshOtp') this.analog.loadCalibration();
    if (effect === 'initialize' || effect === 'reset') this.afterReset();
    this.settle();
    return results.some(({ acknowledged }) => acknowledged);
  }

  send(): number | undefined {
    return this.chips.map((chip) => chip.send()).find((byte) => byte !== undefined);
  }

  stop(): void {
    for (const chip of this.chips) chip.stop();
  }

  drivePin(pin: Pin, high: boolean, atUs: number): void {
    if (!this.setup.controlPins || !this.chip.pins.includes(pin)) return;
    if (high === (pin === 'reset' ? !this.state.heldInReset : this.state.asleep)) return;
    this.settle(atUs);
    for (const { listener } of this.chips) {
      drivePin(this.chip, listener.state, { kind: 'pin', pin, high });
      if (listener.state.asleep) randomize(listener.state);
    }
    if (this.state.asleep || this.state.heldInReset) this.afterReset();
  }

  private afterReset(): void {
    this.analog.reset();
    for (const chip of this.chips) chip.isCorrupted = false;
  }

  /** Brings the analog side up to date, and notes any harm. */
  private settle(atUs = this.clock.nowUs()): void {
    const { chip, setup, surroundings } = this;
    const { registers, followers } = this.state;
    this.analog.advanceTo(atUs, registers);

    const { externalClock } = chip.display;
    const isExternal = externalClock
      ? registers.get(externalClock) === 1
      : setup.clock === 'external';
    surroundings.clockRuns = !isExternal || this.externalClockRuns;
    const { clockOutput } = chip.cascade ?? {};
    const passesOn = isExternal || !clockOutput || registers.get(clockOutput) === 1;
    if (
      (isDriving(chip, registers) && !surroundings.clockRuns) ||
      (followers.some((it) => isDriving(chip, it.registers)) &&
        !(surroundings.clockRuns && passesOn))
    ) {
      this.hazards.add('The display was on without a clock, which leaves DC on the glass.');
    }
    if (chip.pump && registers.get(chip.pump.enable) && setup.supply === 'external') {
      this.hazards.add('The pump ran against the external supply.');
    }
  }
}

function randomize(state: ChipState): void {
  state.ram = state.ram.map(() => Number(Math.random() < 0.5));
}
