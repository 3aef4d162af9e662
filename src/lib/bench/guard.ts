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
} from './phase.ts';
import type { Readings } from './shadow.ts';
import { makeSafe } from './switch-off.ts';

/**
 * Tracks a module's phase, and switches the module off when it must not stay on. The caller must
 * have the bus to itself.
 */
export class Guard {
  private present: Phase;

  constructor(
    private readonly link: Link,
    private readonly plan: () => Plan,
    wasLeftOn: boolean,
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
    return this.present !== before;
  }

  /**
   * Runs work outside a sequence. If the work finds that the adapter has restarted or that its
   * dead-man switch has tripped, the module is switched off.
   */
  async over<T>(work: () => Promise<T>): Promise<T> {
    try {
      return await work();
    } catch (error) {
      // Both faults leave the module without its clock, or in the middle of a power-down.
      if (isFault(error, 'tripped', 'restarted') && isExposed(this.phase)) await this.switchOff();
      throw this.link.blame(error);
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

    const read = readings.status?.mayBeIdleLine ? {} : (readings.status?.values ?? {});
    const danger = overvoltage(link, read);
    if (danger) {
      await this.switchOff();
      throw new Error(
        `The chip's registers changed unexpectedly, so it was switched off. ${danger}`,
      );
    }
    if (hasReset(link)) await this.afterReset();
    else this.follow({ kind: 'status-read', values: read });
    return readings;
  }

  /** The chip that has reset may have been supplying the clock to others, which still run. */
  async afterReset(): Promise<void> {
    if (this.link.setup.cascade > 1) await this.switchOff();
    else this.follow({ kind: 'status-read', values: {} });
  }

  async switchOff(): Promise<void> {
    const followsReset = hasReset(this.link);
    const steps = (): Step[] => sequenceSteps('switch-off', this.plan());
    const safety = await makeSafe(this.link, { steps });
    this.follow({ kind: 'switched-off', safety, followsReset });
    await this.disarmIfOff();
  }

  /**
   * Arms the adapter's dead-man switch with a power-down. Call this before switching anything on.
   */
  arm(): Promise<void> {
    return this.link.arm(this.link.chip.sequences.powerDown(this.plan()));
  }

  /**
   * A failure to disarm is ignored: the dead-man switch would only power down a module that is off.
   */
  async disarmIfOff(): Promise<void> {
    if (this.phase === 'off') await this.link.arm([]).catch(() => undefined);
  }
}

/** Why the pump has to stop, if the status shows it running above a limit. */
function overvoltage({ chip, setup, state }: Link, read: Fields): string | undefined {
  if (!usesPump(chip, setup) || read[chip.pump.enable] !== 1) return undefined;
  const registers = state.registers.with(pick(read, (symbol) => symbol in chip.fields));
  return limitFinding(chip, setup, registers)?.message;
}
