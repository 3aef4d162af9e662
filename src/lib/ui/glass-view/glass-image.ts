/** What the glass looks like. */
import type { BenchView } from '../../bench/view.ts';
import { rmsVolts, shade, verdict, type Liquid } from '../../glass/optics.ts';
import type { Chip } from '../../model/chip.ts';
import { UNKNOWN } from '../../model/state.ts';
import { isDriving, moduleCells } from '../../model/visible-cells.ts';
import { formatVolts } from '../../numbers/format.ts';
import type { ModuleView } from '../../sim/module.ts';
import { FULL_CONTRAST, type CellGrid } from './paint.ts';

export type GlassImage = CellGrid & { readonly caption: string };

const VERDICTS = { faint: 'too low: faint', ghosting: 'too high: ghosting', good: 'good contrast' };
const BLANK = { on: 0, off: 0 };

/** The virtual liquid needs this much less voltage for each degree above 25 °C. */
const DRIFT_PER_CELSIUS = 0.0015;

export function warmed(liquid: Liquid, celsius: number): Liquid {
  const factor = 1 - DRIFT_PER_CELSIUS * (celsius - 25);
  return {
    offThresholdVolts: liquid.offThresholdVolts * factor,
    onThresholdVolts: liquid.onThresholdVolts * factor,
  };
}

/** Only thresholds that have been entered or measured give a verdict on the contrast. */
export function virtualImage(
  chip: Chip,
  liquid: Liquid,
  module: ModuleView,
  secondHalf: boolean,
  isLiquidKnown: boolean,
): GlassImage {
  const cells = moduleCells(chip, module.state, secondHalf);
  const drive = chip.display.drive(module.state.registers);
  if (!module.driven || !drive) return { cells, shades: BLANK, caption: 'display off' };
  const rms = rmsVolts(drive, module.vlcdVolts);
  return {
    cells,
    shades: { on: shade(liquid, rms.on), off: shade(liquid, rms.off) },
    caption: `${formatVolts(module.vlcdVolts)}, ${isLiquidKnown ? VERDICTS[verdict(liquid, rms)] : 'placeholder liquid'}`,
  };
}

/**
 * The image of a real glass, which the app cannot see: what was written to it, at full contrast.
 */
export function writtenImage(chip: Chip, { state }: BenchView, secondHalf: boolean): GlassImage {
  const cells = moduleCells(chip, state, secondHalf);
  if (state.registers.known(chip.display.enable) === undefined) {
    return { cells: cells.map((row) => row.fill(UNKNOWN)), shades: BLANK, caption: 'not known' };
  }
  const caption = isDriving(chip, state.registers) ? 'display on' : 'display off';
  return { cells, shades: FULL_CONTRAST, caption };
}
