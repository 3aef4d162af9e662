/** Experiments that settle, on one real module, what the data sheet leaves open. */
import type { BusOp } from '../bus/ops.ts';
import type { Chip } from './chip.ts';
import type { Setup } from './setup.ts';

/** The id of an outcome, by the id of its question. */
export type Answers = Readonly<Record<string, string>>;

/** A module to experiment on. Its display and pump are off, and the interlock still holds. */
export interface CheckedModule {
  readonly chip: Chip;
  readonly setup: Setup;
  /** Gives the bytes that the last op read. */
  send(ops: readonly BusOp[]): Promise<Uint8Array>;
  wait(ms: number): Promise<void>;
}

export interface Question {
  readonly id: string;
  readonly title: string;
  readonly method: string;
  /** What each outcome means, by its id. */
  readonly outcomes: Readonly<Record<string, string>>;
  /** `undefined` if the module fits none of the outcomes. */
  ask(module: CheckedModule, earlier: Answers): Promise<string | undefined>;
}

export interface ChipCheck {
  readonly questions: readonly Question[];
  /** The description with the answers in place of its guesses. */
  withAnswers(chip: Chip, answers: Answers): Chip;
}

export const answered = (chip: Chip, answers: Answers | undefined): Chip =>
  answers && chip.check ? chip.check.withAnswers(chip, answers) : chip;
