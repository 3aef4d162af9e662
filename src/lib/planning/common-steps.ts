/** Steps that the sequences of several families share. */
import type { BusOp } from '../bus/ops.ts';
import { broadcastOps, encodeEffect, encodeFields } from '../codec/encode.ts';
import { pictureOps } from '../codec/picture-ops.ts';
import type { Plan } from '../model/chip.ts';
import type { Command } from '../model/command.ts';
import type { Fields, Registers } from '../model/registers.ts';
import { externalClockHz } from '../model/setup.ts';
import type { Step } from '../model/steps.ts';
import { isDirect } from '../model/vlcd.ts';

/** No data sheet gives a shortest RST pulse; this one is in use with the PCA8538. */
const RESET_PULSE_MS = 5;
/** At least 1 ms by PCA8539 §8.2.1; a reset also reloads the calibration, which takes about 10. */
export const AFTER_RESET_MS = 15;

export const runningRegisters = ({ state, target }: Plan): Registers =>
  state.registers.with(target);

export const isInDirectMode = ({ chip: { pump }, target }: Plan): boolean =>
  pump !== undefined && isDirect(pump, target[pump.factor]);

/**
 * Writes these fields on every chip. Other fields in the same commands get the values of the
 * running chip.
 */
export const writeOps = (plan: Plan, changes: Fields): BusOp[] =>
  broadcastOps(plan.chip, plan.setup, encodeFields(plan.chip, changes, runningRegisters(plan)));

export const commandOps = (plan: Plan, effect: Command['effect']): BusOp[] =>
  broadcastOps(plan.chip, plan.setup, encodeEffect(plan.chip, effect, runningRegisters(plan)));

const NOT_READY = 'The chip accepts no data immediately after power-on or a reset.';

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
        title: 'Wait until the chip is ready',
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
      why: 'The chip then starts from a known state.',
      ops: [...wake, { kind: 'pin', pin: 'reset', high: false }],
      waitMs: RESET_PULSE_MS,
    },
    releaseReset,
  ];
}

/**
 * The picture goes into the bank that is shown and the others are cleared, whichever is selected.
 */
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
    why: 'RAM has random data after power-on, which would show on the glass.',
    ops:
      banks && codes.length > 1
        ? [
            ...codes.flatMap((code) => fill(registers.with({ [banks.input]: code }))),
            ...writeOps(plan, { [banks.input]: registers.get(banks.input) }),
          ]
        : fill(registers),
  };
}

/**
 * A cascade's clock output is written again first, in the same transfer. Even a reset just before
 * then cannot leave the other chips on without a clock.
 */
export function displayOn(plan: Plan): Step {
  const { chip, setup } = plan;
  const clockOutput = setup.cascade > 1 && setup.clock === 'internal' && chip.cascade?.clockOutput;
  const payloads = [...(clockOutput ? [clockOutput] : []), chip.display.enable].flatMap((symbol) =>
    encodeFields(chip, { [symbol]: 1 }, runningRegisters(plan)),
  );
  return {
    kind: 'send',
    title: 'Switch the display on',
    why: 'V_LCD, clock and RAM are ready.',
    ops: broadcastOps(chip, setup, payloads),
  };
}

export function displayOff(plan: Plan): Step {
  const { chip, setup } = plan;
  return {
    kind: 'send',
    title: 'Switch the display off',
    why: 'The glass is no longer driven. The next step waits for two frames.',
    ops: writeOps(plan, { [chip.display.enable]: 0 }),
    waitMs: Math.ceil(2000 / chip.display.frameHz(runningRegisters(plan), externalClockHz(setup))),
  };
}
