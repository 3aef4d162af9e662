import { adapterWarnings } from '../../session/wiring-warnings.ts';
import { startUpWarnings } from '../../planning/plan.ts';
import { formProblems, type Form } from './form.ts';

/** A form with a field still empty or wrong has no start-up to be warned of yet. */
export function wiringWarnings(form: Form): string[] {
  const { adapter, chip, setup, settings } = form;
  const isComplete = Object.keys(formProblems(form)).length === 0;
  return [
    ...adapterWarnings(adapter, chip, setup),
    ...(isComplete ? startUpWarnings(chip, setup, settings) : []),
  ];
}
