/**
 * Transfers that failed, or that the chip ignored because RST or PD held it. Drivers probe and
 * retry, so one is to blame only if it had a step of the start-up that never arrives.
 */
import type { BusEvent } from '../../bus/ops.ts';
import type { TraceRecord } from '../../bus/trace.ts';
import { concerns, interpret, type Interpretation } from '../../interpreter/interpreter.ts';
import type { Chip } from '../../model/chip.ts';
import { harmful, type Finding } from '../../model/finding.ts';
import { needsInitialize } from '../../model/resets.ts';
import type { Conditions } from '../../model/setup.ts';
import { isHeld, type ChipState } from '../../model/state.ts';
import type { LineFinding } from './capture-summary.ts';

/** In the order in which a missing one decides what the glass shows. */
const STEPS = ['display-on', 'pump-on', 'vlcd', 'picture', 'initialize'] as const;
export type StartUpStep = (typeof STEPS)[number];

export class LostTransfers {
  /** The first transfer to the chip that was lost, whatever it held. */
  first: LineFinding | undefined;
  private readonly lost = new Map<StartUpStep, LineFinding>();
  /** The steps that have arrived since a pin last reset the chip. */
  private readonly arrived = new Set<StartUpStep>();

  constructor(
    private readonly chip: Chip,
    private readonly conditions: Conditions,
  ) {}

  /** Of the steps that were never sent again: the one that matters most, and the first such loss. */
  get missing(): { step: StartUpStep; finding: LineFinding } | undefined {
    const step = STEPS.find((it) => this.lost.has(it));
    const rule = step && this.lost.get(step)?.rule;
    const finding = [...this.lost.values()].find((it) => it.rule === rule);
    return step && finding && { step, finding };
  }

  follow(before: ChipState, record: TraceRecord, result: Interpretation, line: number): void {
    const [finding] = result.findings;
    if (record.kind === 'note') {
      // Anything may have been sent again during a gap.
      if (record.isGap) this.lost.clear();
    } else if (record.kind === 'pin') {
      if (isHeld(result.state)) this.arrived.clear();
    } else if (record.kind === 'error') {
      if (finding) this.lose(before, record.attempted, { ...finding, line });
    } else if (isHeld(before)) {
      if (finding) this.lose(before, [record], { ...finding, line });
    } else {
      for (const step of this.newStepsIn(result)) {
        this.arrived.add(step);
        this.lost.delete(step);
      }
    }
  }

  /** Tries the events on a chip that listens, to see what they would have done. */
  private lose(before: ChipState, events: readonly BusEvent[], finding: LineFinding): void {
    const { chip, conditions } = this;
    let state = released(before);
    for (const event of events) {
      if (event.kind === 'pin' || !concerns(chip, conditions, event)) continue;
      this.first ??= finding;
      const result = interpret(chip, conditions, state, event);
      for (const step of this.newStepsIn(result))
        if (!this.lost.has(step)) this.lost.set(step, finding);
      state = result.state;
    }
  }

  private newStepsIn(result: Interpretation): StartUpStep[] {
    return STEPS.filter((step) => !this.arrived.has(step) && this.takes(step, result));
  }

  private takes(
    step: StartUpStep,
    { state, written, ramBytes = 0, hasReset }: Interpretation,
  ): boolean {
    const { chip, conditions } = this;
    const pump = conditions.supply === 'external' ? undefined : chip.pump;
    switch (step) {
      case 'display-on':
        return written.has(chip.display.enable) && state.registers.known(chip.display.enable) === 1;
      case 'pump-on':
        return (
          pump !== undefined && written.has(pump.enable) && state.registers.known(pump.enable) === 1
        );
      case 'vlcd':
        return pump !== undefined && written.has(pump.voltage);
      case 'picture':
        return ramBytes > 0 && state.ram.includes(1);
      case 'initialize':
        return hasReset === true && needsInitialize(chip);
    }
  }
}

const released = (state: ChipState): ChipState => ({
  ...state,
  heldInReset: false,
  asleep: false,
  followers: state.followers.map(released),
});

/** The interlock's own message advises the bench's start-up. Firmware needs to be told the pin. */
export function heldByPin({ heldInReset, asleep }: ChipState): Finding {
  const levels = [heldInReset && 'RST is low', asleep && 'PD is high'].filter(Boolean);
  const cures = [heldInReset && 'RST high', asleep && 'PD low'].filter(Boolean);
  return harmful(
    'chip-held',
    `The chip ignores this transfer, because ${levels.join(' and ')}. Drive ${cures.join(' and ')} before the first command.`,
  );
}
