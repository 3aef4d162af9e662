/** The values that V_LCD can take with some settings, and the drive that it feeds. */
import type { Chip } from '../model/chip.ts';
import type { Drive } from '../model/display.ts';
import type { Setup } from '../model/setup.ts';
import type { Range } from '../numbers/range.ts';
import { vlcdRange } from './settings-checks.ts';
import { usesDirectMode, usesPump, type Settings } from './settings.ts';
import { targetRegisters, vlcdOf } from './target.ts';

export interface VlcdScale {
  readonly volts: number;
  readonly range: Range;
  readonly stepVolts: number;
  /** In direct mode V_LCD is VDD2, whatever is programmed. */
  readonly isDirect: boolean;
  readonly drive: Drive | undefined;
}

/** The step for an external V_LCD, coarse enough to be set on a bench supply. */
const SUPPLY_STEP_VOLTS = 0.05;

export function vlcdScaleOf(chip: Chip, setup: Setup, settings: Settings): VlcdScale {
  const registers = targetRegisters(chip, setup, settings);
  return {
    volts: vlcdOf(chip, setup, settings, registers),
    range: vlcdRange(chip, setup, settings),
    stepVolts: usesPump(chip, setup) ? chip.pump.stepVolts : SUPPLY_STEP_VOLTS,
    isDirect: usesDirectMode(chip, setup, settings),
    drive: chip.display.drive(registers),
  };
}
