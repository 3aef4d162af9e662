import { isFault } from '../bus/error.ts';
import { limitFinding } from '../interpreter/pump-rules.ts';
import type { Plan } from '../model/chip.ts';
import { pick, type Fields } from '../model/registers.ts';
import { sequenceSteps } from '../planning/sequences.ts';
import { usesPump } from '../planning/settings.ts';
import type { Link } from './link.ts';
import { makeSafe, readAll } from './perform.ts';
import {
  firstPhase,
  hasReset,
  isExposed,
  isInSequence,
  needsWatching,
  nextPhase,
  type Phase,
  type PhaseEvent,
} from './phase.ts';
import type { Readings } from './shadow.ts';

/** Keeps a module's phase, and switches it off when it must not stay on. Its caller has the bus. */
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

  /** Moves the phase on. Says whether it has changed. */
  follow(event: PhaseEvent): boolean {
    const before = this.present;
    this.present = nextPhase(before, event, this.link);
    return this.present !== before;
  }

  /** Any work outside a sequence may be the first to hear that the adapter has tripped or reset. */
  async over<T>(work: () => Promise<T>): Promise<T> {
    try {
      return await work();
    } catch (error) {
      // Either has left the module without its clock, or in the middle of a power-down.
      if (isFault(error, 'tripped', 'restarted') && isExposed(this.phase)) await this.switchOff();
      throw this.link.blame(error);
    }
  }

  /** Reads temperature and status, and acts on them. */
  async poll(polled: boolean): Promise<Readings> {
    const { link } = this;
    const isWatched = needsWatching(this.phase, link);
    const readings = await readAll(link, polled);
    if (!isWatched || isInSequence(this.phase)) return readings;

    const read = readings.status?.values ?? {};
    const danger = overvoltage(link, read);
    if (danger) {
      await this.switchOff();
      throw new Error(
        `The chip's registers have changed by themselves, so it was switched off. ${danger}`,
      );
    }
    // The chips that still run may have lost the clock that the other one gave them.
    if (hasReset(link) && link.setup.cascade > 1) await this.switchOff();
    else this.follow({ kind: 'status-read', values: read });
    return readings;
  }

  async switchOff(): Promise<void> {
    const safety = await makeSafe(this.link, sequenceSteps('switch-off', this.plan()));
    this.follow({ kind: 'switched-off', safety });
    await this.disarmIfOff();
  }

  /** Before anything can be switched on. */
  arm(): Promise<void> {
    return this.link.arm(this.link.chip.sequences.powerDown(this.plan()));
  }

  /** If that fails, the switch only powers down what is down already. */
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
