/** Steps that the sequences of several families share. */
import type { BusOp } from '../bus/ops.ts';
import { broadcastOps, encodeEffect, encodeFields } from '../codec/encode.ts';
import { pictureOps } from '../codec/picture-ops.ts';
import { ramReadOps, readoutOps } from '../codec/readings.ts';
import { positionsOf, type CascadePosition } from '../model/cascade.ts';
import { canRead, canReadRam } from '../model/chip-limits.ts';
import type { Plan } from '../model/chip.ts';
import type { Command } from '../model/command.ts';
import { pick, type Fields, type Registers } from '../model/registers.ts';
import { externalClockHz, type Setup } from '../model/setup.ts';
import { when, type Step } from '../model/steps.ts';
import { isDirect } from '../model/vlcd.ts';
import { formatVolts } from '../numbers/format.ts';

/** Into the largest recommended capacitor, 1 µF: ten times the 60 ms stated for 100 nF. */
const SLOWEST_RAMP_MS = 600;
const PUMP_DEADLINE_MS = 2000;

/** No data sheet gives a shortest RST pulse; this one is in use with the PCA8538. */
const RESET_PULSE_MS = 5;
/** At least 1 ms by PCA8539 §8.2.1; a reset also reloads the calibration, which takes about 10. */
export const AFTER_RESET_MS = 15;

export const runningRegisters = ({ state, target }: Plan): Registers =>
  state.registers.with(target);

export const isInDirectMode = ({ chip: { pump }, target }: Plan): boolean =>
  pump !== undefined && isDirect(pump, target[pump.factor]);

/** Writes these fields on every chip, and their neighbours as they are on the running chip. */
export const writeOps = (plan: Plan, changes: Fields): BusOp[] =>
  broadcastOps(plan.chip, plan.setup, encodeFields(plan.chip, changes, runningRegisters(plan)));

export const commandOps = (plan: Plan, effect: Command['effect']): BusOp[] =>
  broadcastOps(plan.chip, plan.setup, encodeEffect(plan.chip, effect, runningRegisters(plan)));

/** PCA8539 §8.2.5: both supplies come and go with an external V_LCD. */
export const supplyNames = ({ vdd2Volts }: Setup): string =>
  vdd2Volts === undefined ? 'VDD' : 'VDD and VDD2';

export const askToStart = ({ setup, vlcdVolts }: Plan): Step[] => [
  ...when(setup.supply === 'external', {
    kind: 'ask',
    task: 'apply-vlcd',
    title: `Apply V_LCD (${formatVolts(vlcdVolts)}) together with ${supplyNames(setup)}`,
    why: 'One supply without the other can leave a static voltage on the glass.',
  }),
  ...when(setup.clock === 'external', {
    ...(setup.clockFromAdapter
      ? { kind: 'clock', hz: setup.clockHz }
      : { kind: 'ask', task: 'start-clock' }),
    title: `Start the external clock (${setup.clockHz} Hz)`,
    why: 'It has to swing from VSS to VDD, and run for as long as the display is on.',
  }),
];

export const askToStopClock = ({ setup }: Plan): Step[] =>
  when(setup.clock === 'external', {
    ...(setup.clockFromAdapter ? { kind: 'clock', hz: 0 } : { kind: 'ask', task: 'stop-clock' }),
    title: 'Stop the external clock',
    why: 'Only now is that safe: with the display on, a stopped clock leaves DC on the glass.',
  });

export const askToRemoveSupplies = ({ setup }: Plan): Step[] =>
  when(setup.supply === 'external', {
    kind: 'ask',
    task: 'remove-vlcd',
    title: `Remove V_LCD together with ${supplyNames(setup)}`,
    why: 'One supply without the other can leave a static voltage on the glass.',
  });

const NOT_READY = 'The chip takes no data straight after power-on or a reset.';

export const releaseReset: Step = {
  kind: 'send',
  title: 'Release the reset',
  why: NOT_READY,
  ops: [{ kind: 'pin', pin: 'reset', high: true }],
  waitMs: AFTER_RESET_MS,
};

/** A pulse on RST where it is wired, else only the wait that power-on needs. */
export function resetOrSettle({ chip, setup }: Plan): Step[] {
  if (!setup.controlPins || !chip.pins.includes('reset')) {
    return [
      {
        kind: 'send',
        title: 'Let the chip settle',
        why: NOT_READY,
        ops: [],
        waitMs: AFTER_RESET_MS,
      },
    ];
  }
  const wake: BusOp[] = chip.pins.includes('powerDown')
    ? [{ kind: 'pin', pin: 'powerDown', high: false }]
    : [];
  return [
    {
      kind: 'send',
      title: 'Hold the chip in reset',
      why: 'Whatever state it was left in, it starts afresh.',
      ops: [...wake, { kind: 'pin', pin: 'reset', high: false }],
      waitMs: RESET_PULSE_MS,
    },
    releaseReset,
  ];
}

/** The picture goes into the bank that is shown and the others are cleared, whichever is selected. */
export function fillRam(plan: Plan): Step {
  const { chip, setup, picture } = plan;
  const { banks, firstRow } = chip.ram;
  const registers = runningRegisters(plan);
  const fill = (bank: Registers): BusOp[] => {
    const isShown = firstRow(bank, 'input') === firstRow(bank, 'output');
    return pictureOps(chip, setup, bank, isShown ? picture : () => false);
  };
  const codes = banks?.codes(registers) ?? [];
  return {
    kind: 'send',
    title: 'Fill the display RAM',
    why: 'It is random after power-on, and would show as noise.',
    ops:
      banks && codes.length > 1
        ? [
            ...codes.flatMap((code) => fill(registers.with({ [banks.input]: code }))),
            ...writeOps(plan, { [banks.input]: registers.get(banks.input) }),
          ]
        : fill(registers),
  };
}

export const displayOn = (plan: Plan): Step => ({
  kind: 'send',
  title: 'Switch the display on',
  why: 'V_LCD, clock and RAM are ready.',
  ops: writeOps(plan, { [plan.chip.display.enable]: 1 }),
});

export function displayOff(plan: Plan): Step {
  const { chip, setup } = plan;
  return {
    kind: 'send',
    title: 'Switch the display off',
    why: 'The glass is no longer driven. Two frames pass before anything else stops.',
    ops: writeOps(plan, { [chip.display.enable]: 0 }),
    waitMs: Math.ceil(2000 / chip.display.frameHz(runningRegisters(plan), externalClockHz(setup))),
  };
}

/** A step for each chip. In a cascade, only the master's pump is known to report that it is ready. */
export function checkStatus(plan: Plan, title: string, why: string, expect: Fields): Step[] {
  const { chip, setup } = plan;
  if (!canRead(chip, setup)) return [];
  return positionsOf(chip, setup).map((position, index) => ({
    kind: 'check',
    title: setup.cascade > 1 ? `${title}: chip ${index + 1}` : title,
    why,
    expect: pick(expect, (symbol) => index === 0 || symbol !== chip.readout?.pumpReady),
    ops: statusOps(plan, position),
  }));
}

export function awaitPump(plan: Plan): Step {
  const { chip, setup } = plan;
  const title = 'Wait for V_LCD';
  if (isInDirectMode(plan)) {
    const why =
      'No data sheet says what the pump-ready flag does in direct mode, so this allows for a 1 µF capacitor.';
    return { kind: 'send', title, why, ops: [], waitMs: SLOWEST_RAMP_MS };
  }
  if (!chip.readout?.pumpReady || !canRead(chip, setup)) {
    const why = 'The pump-ready flag cannot be read here, so this allows for a 1 µF capacitor.';
    return { kind: 'send', title, why, ops: [], waitMs: SLOWEST_RAMP_MS };
  }
  return {
    kind: 'check',
    title,
    why: `${chip.readout.pumpReady} says when the pump has charged the V_LCD capacitor.`,
    ops: statusOps(plan),
    expect: { [chip.readout.pumpReady]: 1 },
    deadlineMs: PUMP_DEADLINE_MS,
    advice:
      'Check that VDD2 is what you entered, that VLCDOUT, VLCDIN and VLCDSENSE are joined, and that nothing loads V_LCD.',
  };
}

const statusOps = (plan: Plan, position?: CascadePosition): BusOp[] =>
  readoutOps(plan.chip, plan.setup, runningRegisters(plan), 'status', position);

/** A step for each burst of a frame, where RAM can be read. */
export function verifyRam(plan: Plan): Step[] {
  const { chip, setup } = plan;
  if (!canReadRam(chip, setup)) return [];
  const registers = runningRegisters(plan);
  return chip.ram.bursts(registers).map((burst) => ({
    kind: 'verify',
    title: 'Read the RAM back',
    why: 'Every cell has to hold what was written.',
    ops: ramReadOps(chip, setup, registers, burst),
  }));
}
