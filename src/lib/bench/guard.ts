import { isFault } from '../bus/error.ts';
import { limitFinding } from '../interpreter/pump-rules.ts';
import type { Plan } from '../model/chip.ts';
import { pick, type Fields } from '../model/registers.ts';
import { hasReset } from '../model/state.ts';
import type { Step } from '../model/steps.ts';
import { sequenceSteps } from '../planning/sequences.ts';
import { usesPump } from '../planning/settings.ts';
import type { Link } from './link.ts';
import {
  firstPhase,
  isExposed,
  isInSequence,
  needsWatching,
  nextPhase,
  type Phase,
  type PhaseEvent,
  type Safety,
} from './phase.ts';
import { withSafety } from './safety-report.ts';
import type { Readings } from './shadow.ts';
import { makeSafe } from './switch-off.ts';

/** Switching off has failed, so the glass may be driven. It is being tried again, or was given up. */
export type SwitchOffTrouble = 'retrying' | 'failed';

interface GuardHooks {
  plan(): Plan;
  changed(): void;
}

/**
 * Tracks a module's phase, and switches the module off when it must not stay on. The caller must
 * have the bus to itself.
 */
export class Guard {
  switchOffTrouble: SwitchOffTrouble | undefined;

  private present: Phase;
  /** The result, if the work in hand has had to switch the module off. */
  private safety: Safety | undefined;
  /** The outputs' levels in the power-down that the adapter's dead-man switch holds. */
  private armedLevels: Fields = {};

  constructor(
    private readonly link: Link,
    wasLeftOn: boolean,
    private readonly hooks: GuardHooks,
  ) {
    this.present = firstPhase(wasLeftOn);
  }

  get phase(): Phase {
    return this.present;
  }

  /** Updates the phase for an event, and returns whether it has changed. */
  follow(event: PhaseEvent): boolean {
    const before = this.present;
    this.present = nextPhase(before, event, this.link);
    if ('safety' in event) this.switchOffTrouble = event.safety === 'failed' ? 'failed' : undefined;
    else if (this.present !== before) this.switchOffTrouble = undefined;
    return this.present !== before;
  }

  noteRetry(): void {
    this.switchOffTrouble = 'retrying';
    this.hooks.changed();
  }

  /**
   * Runs work outside a sequence. If the work finds that the adapter has restarted or that its
   * dead-man switch has tripped, the module is switched off. An error says if it was.
   */
  async over<T>(work: () => Promise<T>): Promise<T> {
    this.safety = undefined;
    try {
      return await work();
    } catch (error) {
      // Both faults leave the module without its clock, or in the middle of a power-down.
      if (isFault(error, 'tripped', 'restarted') && isExposed(this.phase)) await this.switchOff();
      const { link, safety } = this;
      const blamed = link.blame(error);
      throw safety ? withSafety(blamed, link.chip, link.setup, safety) : blamed;
    }
  }

  /**
   * Reads temperature and status. Switches the module off if V_LCD reads above a limit, or if a
   * chip of a cascade has reset.
   */
  async poll(polled: boolean): Promise<Readings> {
    const { link } = this;
    const isWatched = needsWatching(this.phase, link);
    const readings = await link.readAll(polled);
    if (!isWatched || isInSequence(this.phase)) return readings;

    await this.checkVlcd();
    if (hasReset(link)) await this.afterReset();
    else this.follow({ kind: 'status-read', values: lastRead(link) });
    return readings;
  }

  /** Switches the module off, and throws, if the last status shows a V_LCD above a limit. */
  async checkVlcd(): Promise<void> {
    const danger = overvoltage(this.link);
    if (!danger) return;
    await this.switchOff();
    throw new Error(`The chip's registers changed unexpectedly. ${danger}`);
  }

  /** The chip that has reset may have been supplying the clock to others, which still run. */
  async afterReset(): Promise<void> {
    if (this.link.setup.cascade > 1) await this.switchOff();
    else this.follow({ kind: 'status-read', values: {} });
  }

  async switchOff(): Promise<void> {
    const followsReset = hasReset(this.link);
    const steps = (): Step[] => sequenceSteps('switch-off', this.hooks.plan());
    const safety = await makeSafe(this.link, { steps, onRetry: () => this.noteRetry() });
    this.safety = safety;
    this.follow({ kind: 'switched-off', safety, followsReset });
    await this.disarmIfOff();
  }

  /**
   * Arms the adapter's dead-man switch with a power-down. Call this before switching anything on.
   */
  async arm(): Promise<void> {
    const plan = this.hooks.plan();
    await this.link.arm(this.link.chip.sequences.powerDown(plan));
    this.armedLevels = plan.resting;
  }

  /** Arms the dead-man switch again, if the outputs are now to rest at other levels. */
  async armForRestingLevels(): Promise<void> {
    const levels = Object.entries(this.hooks.plan().resting);
    if (levels.some(([symbol, level]) => this.armedLevels[symbol] !== level)) await this.arm();
  }

  /**
   * A failure to disarm is ignored: the dead-man switch would only power down a module that is off.
   */
  async disarmIfOff(): Promise<void> {
    if (this.phase === 'off') await this.link.arm([]).catch(() => undefined);
  }
}

const lastRead = ({ readings: { status } }: Link): Fields =>
  status && !status.mayBeIdleLine ? status.values : {};

/** Why the pump has to stop, if the status shows it running above a limit. */
function overvoltage(link: Link): string | undefined {
  const { chip, setup, state } = link;
  const read = lastRead(link);
  if (!usesPump(chip, setup) || read[chip.pump.enable] !== 1) return undefined;
  const registers = state.registers.with(pick(read, (symbol) => symbol in chip.fields));
  return limitFinding(chip, setup, registers)?.message;
}
