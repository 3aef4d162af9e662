import type { Chip } from '../../model/chip.ts';
import type { Registers } from '../../model/registers.ts';
import { fieldControl, type FieldControl } from '../controls/field-controls.ts';

/**
 * Controls for multiplex mode, mirroring, backplane swap, banks and blinking, where the chip has
 * them.
 */
export function displayControls(chip: Chip, registers: Registers): FieldControl[] {
  const { multiplex, mirror, swap, blink, force } = chip.display;
  const { banks } = chip.ram;
  const oneBank = banks?.codes(registers).length === 1 ? 'This mode has one bank.' : undefined;
  const reasons = [
    [multiplex],
    [mirror],
    [swap],
    [banks?.input, oneBank],
    [banks?.output, oneBank],
    [blink?.rate],
    [blink?.alternate, oneBank],
    [force?.on],
    [force?.off],
  ];
  return reasons.flatMap(([symbol, fixedBecause]) =>
    symbol ? fieldControl(chip, registers, symbol, fixedBecause) : [],
  );
}
