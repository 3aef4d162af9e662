/**
 * The interlock judges bytes by what was written before, and a reset undoes that without a word. So
 * the pump and the display go on only if a read has just shown the chip as we left it.
 */
import { eventOf, type BusOp } from '../bus/ops.ts';
import { interpret } from '../interpreter/interpreter.ts';
import { canRead, showsReset } from '../model/chip-limits.ts';
import { Refusal } from '../model/finding.ts';
import type { Link } from './link.ts';
import type { Knowledge } from './switches.ts';

/** Also true if the switch is believed to be on already, and is only written again. */
export function writesSwitchOn({ chip, setup, state }: Knowledge, ops: readonly BusOp[]): boolean {
  const switches = [chip.display.enable, ...(chip.pump ? [chip.pump.enable] : [])];
  let before = state;
  return ops.some((op) => {
    const { state: after, written } = interpret(chip, setup, before, eventOf(op));
    before = after;
    return switches.some((symbol) => written.has(symbol) && after.registers.known(symbol) === 1);
  });
}

export const canSeeReset = ({ chip, setup }: Knowledge): boolean =>
  canRead(chip, setup) && showsReset(chip);

/**
 * For bytes that a user has typed. They go as they are, so a chip that has changed cannot be started
 * afresh, and they are refused instead. On a chip that shows no reset they are the user's risk.
 */
export async function checkBeforeTyped(link: Link, ops: readonly BusOp[]): Promise<void> {
  if (!link.state.initialized || !canSeeReset(link) || !writesSwitchOn(link, ops)) return;
  const change = await link.unexpectedChange();
  if (change) throw new Refusal(`Nothing was switched on. ${change}`);
}
