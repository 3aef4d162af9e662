/** A profile's sequences, with the meaning of every byte. All exports are made from this. */
import { hexByte } from '../../bus/hex.ts';
import type { BusOp } from '../../bus/ops.ts';
import { interlock } from '../../interpreter/interpreter.ts';
import { Transaction } from '../../interpreter/transaction.ts';
import { positionsOf } from '../../model/cascade.ts';
import { answered } from '../../model/chip-limits.ts';
import type { Plan } from '../../model/chip.ts';
import { Refusal } from '../../model/finding.ts';
import { copyState, type ChipState } from '../../model/state.ts';
import { opsOf, type Step } from '../../model/steps.ts';
import { planFor, rehearseStartUp } from '../../planning/plan.ts';
import { sequenceSteps, type SequenceName } from '../../planning/sequences.ts';
import { checkProfile, pictureFrom, type Profile } from '../profiles/profile.ts';
import { DEFAULT_MAX_TRANSFER } from './options.ts';
import { inShortTransfers, withShortBursts } from './short-transfers.ts';

export const RAM_DATA = 'RAM data';

export class ExportProgram {
  /** The plan, with the state that the module has after start-up. */
  readonly plan: Plan;
  readonly steps: Readonly<Record<SequenceName | 'switch-off', Step[]>>;
  /** In bytes, as `lengthOf` counts them. */
  readonly longestTransfer: number;

  /** RAM goes out in transfers of `ramTransfer` bytes, as far as the chip's addressing allows. */
  constructor(profile: Profile, maxTransfer = DEFAULT_MAX_TRANSFER, ramTransfer = maxTransfer) {
    checkProfile(profile);
    const { setup, settings, content } = profile;
    const chip = withShortBursts(
      answered(profile.chip, setup.answers),
      setup,
      Math.min(maxTransfer, ramTransfer),
    );
    const fresh = planFor(chip, setup, settings, pictureFrom(content));
    const stepsOf = (name: SequenceName | 'switch-off', plan: Plan): Step[] =>
      sequenceSteps(name, plan).map((step) =>
        step.kind === 'send'
          ? { ...step, ops: step.ops.flatMap((op) => inShortTransfers(plan, op, maxTransfer)) }
          : step,
      );
    // Reading RAM back checks the bench's wiring, and would only cost firmware its memory.
    const startUp = stepsOf('start-up', fresh).filter(({ kind }) => kind !== 'verify');
    interlock(chip, setup, fresh.state, startUp.flatMap(opsOf));
    const { state } = rehearseStartUp(fresh);
    this.plan = { ...fresh, state };
    this.steps = {
      'start-up': startUp,
      'power-down': stepsOf('power-down', this.plan),
      'switch-off': stepsOf('switch-off', this.plan),
    };
    this.longestTransfer = Math.max(
      ...Object.values(this.steps).flat().flatMap(opsOf).map(lengthOf),
    );
    if (this.longestTransfer > maxTransfer) {
      throw new Refusal(
        `This module needs transfers of ${this.longestTransfer} bytes, so they cannot be limited to ${maxTransfer}.`,
      );
    }
  }

  /** What a sequence leaves to a person, or to code of the user's own. */
  manualTasks(sequence: SequenceName): string[] {
    return this.steps[sequence].filter((step) => !('ops' in step)).map(({ title }) => title);
  }

  get drivesPins(): boolean {
    return this.steps['start-up'].flatMap(opsOf).some(({ kind }) => kind === 'pin');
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

/** The buffer that a transfer needs. On I²C the write and the read take turns in it. */
function lengthOf(op: BusOp): number {
  if (op.kind === 'pin') return 0;
  const { write, readLength } = op;
  return op.kind === 'i2c' ? Math.max(write.length, readLength) : write.length + readLength;
}

/** A script cannot poll the status, so it waits for a check's whole deadline before it reads. */
export const waitsAround = (step: Step): { beforeMs: number; afterMs: number } => ({
  beforeMs: step.kind === 'check' ? (step.deadlineMs ?? 0) : 0,
  afterMs: step.kind === 'send' ? (step.waitMs ?? 0) : 0,
});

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
