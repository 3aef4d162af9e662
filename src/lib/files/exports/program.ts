/** A profile's sequences, with the meaning of every byte. All exports are made from this. */
import { hexByte } from '../../bus/hex.ts';
import type { BusOp } from '../../bus/ops.ts';
import { interlock } from '../../interpreter/interpreter.ts';
import { Transaction } from '../../interpreter/transaction.ts';
import { positionsOf } from '../../model/cascade.ts';
import { answered } from '../../model/chip-limits.ts';
import type { Plan } from '../../model/chip.ts';
import { copyState, type ChipState } from '../../model/state.ts';
import { opsOf, type Step } from '../../model/steps.ts';
import { planFor, rehearseStartUp } from '../../planning/plan.ts';
import { sequenceSteps, type SequenceName } from '../../planning/sequences.ts';
import { checkProfile, pictureFrom, type Profile } from '../profiles/profile.ts';

export const RAM_DATA = 'RAM data';

export class Program {
  /** The plan, with the state that the module has after start-up. */
  readonly plan: Plan;
  readonly steps: Readonly<Record<SequenceName | 'switch-off', Step[]>>;

  constructor(profile: Profile) {
    checkProfile(profile);
    const { setup, settings, content } = profile;
    const chip = answered(profile.chip, setup.answers);
    const fresh = planFor(chip, setup, settings, pictureFrom(content));
    // Reading RAM back checks the bench's wiring, and would only cost firmware its memory.
    const startUp = sequenceSteps('start-up', fresh).filter(({ kind }) => kind !== 'verify');
    interlock(chip, setup, fresh.state, startUp.flatMap(opsOf));
    const { state } = rehearseStartUp(fresh);
    this.plan = { ...fresh, state };
    this.steps = {
      'start-up': startUp,
      'power-down': sequenceSteps('power-down', this.plan),
      'switch-off': sequenceSteps('switch-off', this.plan),
    };
  }

  /** What each byte that an op writes means to the running module. */
  meanings(op: Exclude<BusOp, { kind: 'pin' }>): string[] {
    const { chip, setup } = this.plan;
    const state: ChipState = copyState(this.plan.state);
    const transaction = new Transaction(
      { chip, conditions: setup, position: positionsOf(chip, setup)[0], state },
      op.kind,
      undefined,
    );
    return Array.from(op.write, (byte) => {
      const { role } = transaction.write(byte);
      if (role === 'header') return `SPI subaddress, ${op.readLength > 0 ? 'read' : 'write'}`;
      if (role === 'command control') return 'control byte for commands';
      if (role === 'data control') return `control byte for ${RAM_DATA}`;
      return role === 'command' ? (transaction.decoded.at(-1) ?? '') : RAM_DATA;
    });
  }
}

/**
 * Makes any text safe inside a C or shell comment: one line of ASCII that cannot end the comment.
 */
export const plain = (text: string): string =>
  text
    .replace(/[×°µ²]/g, (it) => ({ '×': 'x', '°': 'deg ', µ: 'u', '²': '2' })[it] ?? it)
    .replace(/[^ -~]|[\\*?]/g, ' ')
    .replace(/ +/g, ' ')
    .trim();

export const literal = (byte: number): string => `0x${hexByte(byte)}`;
