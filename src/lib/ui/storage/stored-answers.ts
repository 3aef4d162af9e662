/**
 * The stored answers of chip checks. A module has no serial number, so they are stored by chip, bus
 * and address.
 */
import type { Answers } from '../../model/setup.ts';
import type { Form } from '../connect/form.ts';
import { drop, load, store } from './local-storage.ts';

const VERSION = 1;

export const writeAnswers = (answers: Answers): string =>
  JSON.stringify({ version: VERSION, answers });

/** `undefined` if the text is damaged or of an unknown version. The chip check can then be run again. */
export function readAnswers(text: string): Answers | undefined {
  try {
    const { version, answers } = JSON.parse(text);
    const areWords = Object.values(answers).every((answer) => typeof answer === 'string');
    return version === VERSION && areWords ? { ...answers } : undefined;
  } catch {
    return undefined;
  }
}

const keyOf = ({ virtual, chip, setup }: Form): string =>
  ['answers', virtual ? 'virtual' : 'real', chip.id, setup.bus, setup.address].join('.');

export const storedAnswers = (form: Form): Answers | undefined =>
  readAnswers(load(keyOf(form))) ?? form.setup.answers;

/** Stores the answers, and returns whether that succeeded. */
export const storeAnswers = (form: Form, answers: Answers): boolean =>
  store(keyOf(form), writeAnswers(answers));

export const forgetAnswers = (form: Form): void => drop(keyOf(form));
