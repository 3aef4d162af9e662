/** From a running chip's settings to others, by way of states that are all safe. */
import { broadcastOps, encodeCommand, encodeFields } from '../codec/encode.ts';
import { ones } from '../model/bit-pattern.ts';
import type { Plan } from '../model/chip.ts';
import type { Payload } from '../model/framing.ts';
import { pick, type Fields, type Registers } from '../model/registers.ts';
import { vdd2Of } from '../model/setup.ts';
import { commonRegisters } from '../model/state.ts';
import { when, type Step } from '../model/steps.ts';
import { ceilingVolts, vlcdHalves, type PumpChip } from '../model/vlcd.ts';
import { awaitPump } from './check-steps.ts';
import { displayOff, displayOn, fillRam, runningRegisters, writeOps } from './common-steps.ts';
import { usesPump } from './settings.ts';

/** A picture that `isPictureUnwritten` is written before the display goes on again. */
export function retune(plan: Plan, isPictureUnwritten = false): Step[] {
  const { chip, setup, state, target } = plan;
  const { enable: display, multiplex, swap } = chip.display;
  const known = commonRegisters(state);
  const changes = pick(target, (symbol) => known.known(symbol) !== target[symbol]);
  const has = (symbol: string | undefined): boolean => symbol !== undefined && symbol in changes;
  const redraw = has(multiplex) || isPictureUnwritten ? [fillRam(plan)] : [];

  if (usesPump(chip, setup)) {
    const { enable, factor, voltage, liveFactorChange } = chip.pump;
    if (has(enable) || (has(factor) && !liveFactorChange)) {
      const rest = pick(
        target,
        (it) => it === voltage || (has(it) && ![enable, factor, display].includes(it)),
      );
      // The pump starts on a V_LCD that has been written whole, in case a reset has gone unseen.
      const afresh = { ...plan, state: { ...state, registers: state.registers.forget([voltage]) } };
      const why = 'The factor may change only while the pump is off.';
      return [
        displayOff(plan),
        { kind: 'send', title: 'Stop the pump', why, ops: writeOps(plan, { [enable]: 0 }) },
        ...writeChanges(afresh, rest),
        { kind: 'send', title: 'Start the pump', why, ops: writeOps(plan, { [enable]: 1 }) },
        ...redraw,
        awaitPump(plan),
        displayOn(plan),
      ];
    }
  }
  if (!has(swap) && !has(multiplex)) return writeChanges(plan, changes);

  const dark = { ...plan, target: { ...target, [display]: 0 } };
  const rest = pick(changes, (symbol) => symbol !== display);
  return [displayOff(plan), ...writeChanges(dark, rest), ...redraw, displayOn(plan)];
}

/** The start-up of a module whose external supply and clock are on already. */
export const restart = (plan: Plan): Step[] =>
  plan.chip.sequences.startUp(plan).filter(({ kind }) => kind !== 'ask' && kind !== 'clock');

/** One transfer that writes the changes, which the plan's target has to hold too. */
export function writeChanges(plan: Plan, changes: Fields): Step[] {
  const { chip, setup } = plan;
  const payloads = usesPump(chip, setup)
    ? livePayloads(plan, chip, changes)
    : encodeFields(chip, changes, runningRegisters(plan));
  return when(payloads.length > 0, {
    kind: 'send',
    title: 'Write the changed settings',
    why: 'Only the changed settings are sent.',
    ops: broadcastOps(chip, setup, payloads),
  });
}

/** Orders the commands so that the pump factor rises before V_LCD does, and falls after it. */
function livePayloads(plan: Plan, chip: PumpChip, changes: Fields): Payload[] {
  const { pump } = chip;
  const from = commonRegisters(plan.state);
  const to = runningRegisters(plan);
  const ceiling = (registers: Registers): number =>
    ceilingVolts(pump, registers.get(pump.factor), vdd2Of(plan.setup));

  const controls = [pump.factor, pump.enable];
  const factor = encodeFields(
    chip,
    pick(changes, (symbol) => controls.includes(symbol)),
    to,
  );
  const rest = curvePayloads(
    chip,
    from,
    to,
    pick(changes, (symbol) => !controls.includes(symbol)),
  );
  // The factor's command also switches the pump on, which has to wait for settings that are known.
  const isKnown = [pump.voltage, ...pump.compensation.fields].every(
    (symbol) => from.known(symbol) !== undefined,
  );
  const raisesFirst = isKnown && from.known(pump.enable) === 1 && ceiling(to) > ceiling(from);
  return raisesFirst ? [...factor, ...rest] : [...rest, ...factor];
}

/**
 * V_LCD and each slope take commands of their own, and a mix of old and new ones can be higher than
 * either curve. So compensation is off while more than one of them changes. V_LCD is then the old or
 * the new curve's value at 20 °C, which is within the limits.
 */
function curvePayloads(chip: PumpChip, from: Registers, to: Registers, changes: Fields): Payload[] {
  const { voltage, enable: pumpEnable, compensation } = chip.pump;
  const { enable, fields } = compensation;
  const vlcd = voltage in changes ? vlcdPayloads(chip, from, to) : [];
  const others = pick(changes, (symbol) => symbol !== voltage);
  const curveChanges = [voltage, ...fields].filter((symbol) => symbol in changes);
  const isCompensated = from.known(enable) === 1 || enable in changes;
  if (curveChanges.length <= 1 || !isCompensated || from.known(pumpEnable) === 0)
    return [...encodeFields(chip, others, to), ...vlcd];

  const paused = to.with({ [enable]: 0 });
  const mustPause = from.known(enable) !== 0;
  const whilePaused = pick(others, (symbol) => symbol !== enable);
  return [
    ...(mustPause ? encodeFields(chip, { [enable]: 0 }, paused) : []),
    ...encodeFields(chip, whilePaused, paused),
    ...vlcd,
    ...(to.get(enable) ? encodeFields(chip, { [enable]: 1 }, to) : []),
  ];
}

/**
 * V_LCD takes a command for each half. No value on the way is above the larger of old and new, and
 * the low half comes last, which is right whether or not the chip waits for it to apply both.
 */
function vlcdPayloads(chip: PumpChip, from: Registers, to: Registers): Payload[] {
  const { voltage } = chip.pump;
  const { high, low, lowBits } = vlcdHalves(chip);
  const highHalf = encodeCommand(chip, high, to);
  const lowHalf = encodeCommand(chip, low, to);

  const old = from.known(voltage);
  const next = to.get(voltage);
  if (old === undefined) {
    return [encodeCommand(chip, low, to.with({ [voltage]: 0 })), highHalf, lowHalf];
  }
  const lowMask = ones(lowBits);
  const afterHighHalf = (next & ~lowMask) | (old & lowMask);
  if (afterHighHalf === old) return [lowHalf];
  return afterHighHalf > Math.max(old, next) ? [lowHalf, highHalf, lowHalf] : [highHalf, lowHalf];
}
