/** How a chip check's answers are stored. */
import type { Answers } from '../../../model/setup.ts';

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
