import type { Chip } from '../model/chip.ts';
import type { Setup } from '../model/setup.ts';
import { supplyNames } from '../planning/supply-steps.ts';
import type { Safety } from './phase.ts';

/** Says plainly what a failed or aborted sequence has left behind. */
export function describeSafety(chip: Chip, setup: Setup, safety: Safety): string {
  const parts = chip.pump ? 'display and pump' : 'the display';
  if (safety === 'failed') {
    return `Switching ${parts} off did not succeed, or could not be confirmed: the glass may still be driven. Remove the module's supplies, and only then any external clock.`;
  }
  if (safety === 'unreached') return 'Nothing was switched on.';
  const result =
    safety === 'confirmed'
      ? `The status confirms that ${parts} ${chip.pump ? 'are' : 'is'} off.`
      : `The commands to switch ${parts} off were sent; this module cannot be read to confirm it.`;
  const left = [
    ...(setup.clock === 'external' && !setup.clockFromAdapter
      ? ['The external clock may be stopped now.']
      : []),
    ...(setup.supply === 'external' ? [`Remove V_LCD together with ${supplyNames(setup)}.`] : []),
  ];
  return [result, ...left].join(' ');
}

/** Adds to an error how the module is left. It is not wrapped, because callers go by its class. */
export function withSafety(error: unknown, chip: Chip, setup: Setup, safety: Safety): unknown {
  if (error instanceof Error) error.message += ` ${describeSafety(chip, setup, safety)}`;
  return error;
}
