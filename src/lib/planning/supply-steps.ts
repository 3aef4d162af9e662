/** The steps for an external V_LCD and an external clock, most of which need a person. */
import { supplySetting } from '../model/chip-limits.ts';
import type { Plan } from '../model/chip.ts';
import type { Setup } from '../model/setup.ts';
import { when, type Step } from '../model/steps.ts';
import { formatVolts } from '../numbers/format.ts';

/** PCA8539 §8.2.5: both supplies come and go with an external V_LCD. */
export const supplyNames = ({ vdd2Volts }: Setup): string =>
  vdd2Volts === undefined ? 'VDD' : 'VDD and VDD2';

function applyTitle({ chip, setup, vlcdVolts }: Plan): string {
  const volts = formatVolts(vlcdVolts);
  return chip.vlcdVolts.countsDownFromVdd
    ? `Apply VDD, and set ${supplySetting(chip, setup, vlcdVolts)} (V_LCD ${volts})`
    : `Apply V_LCD (${volts}) together with ${supplyNames(setup)}`;
}

export const askToStart = (plan: Plan): Step[] => [
  ...askToApplySupplies(plan),
  ...startClock(plan),
];

const askToApplySupplies = (plan: Plan): Step[] =>
  when(plan.setup.supply === 'external', {
    kind: 'ask',
    task: 'apply-vlcd',
    title: applyTitle(plan),
    why: 'One supply without the other can leave a static voltage on the glass.',
  });

const startClock = ({ setup }: Plan): Step[] =>
  when(setup.clock === 'external', {
    ...(setup.clockFromAdapter
      ? { kind: 'clock', hz: setup.clockHz }
      : { kind: 'ask', task: 'start-clock' }),
    title: `Start the external clock (${setup.clockHz} Hz)`,
    why: 'The clock must swing from VSS to VDD, and run for as long as the display is on.',
  });

export const askToStopClock = ({ setup }: Plan): Step[] =>
  when(setup.clock === 'external', {
    ...(setup.clockFromAdapter ? { kind: 'clock', hz: 0 } : { kind: 'ask', task: 'stop-clock' }),
    title: 'Stop the external clock',
    why: 'This is safe now that the display is off. With the display on, a stopped clock puts DC on the glass.',
  });

export const askToRemoveSupplies = ({ setup }: Plan): Step[] =>
  when(setup.supply === 'external', {
    kind: 'ask',
    task: 'remove-vlcd',
    title: `Remove V_LCD together with ${supplyNames(setup)}`,
    why: 'One supply without the other can leave a static voltage on the glass.',
  });
