/** The window of good contrast, as far as a module can reach it. */
import { discrimination, vlcdWindow, type Liquid } from '../../glass/optics.ts';
import type { Drive } from '../../model/display.ts';
import { formatVolts } from '../../numbers/format.ts';
import type { Range } from '../../numbers/range.ts';

export interface ContrastWindow {
  readonly discrimination: string;
  readonly text: string;
  /** The part of the window that lies within the limits. */
  readonly usable?: Range;
}

/** Without the thresholds of the user's own liquid, there is no window. */
export function contrastWindowOf(
  drive: Drive,
  liquid: Liquid | undefined,
  limits: Range,
): ContrastWindow {
  const ratio = discrimination(drive);
  const common = { discrimination: Number.isFinite(ratio) ? ratio.toFixed(3) : '∞' };
  if (!liquid) return { ...common, text: 'Not known' };
  const window = vlcdWindow(drive, liquid);
  if (!window) {
    const needed = liquid.onThresholdVolts / liquid.offThresholdVolts;
    return { ...common, text: `None: this glass needs a discrimination of ${needed.toFixed(3)}` };
  }
  const span = Number.isFinite(window.max)
    ? `${window.min.toFixed(2)} to ${formatVolts(window.max)}`
    : `${formatVolts(window.min)} and up`;
  const usable = { min: Math.max(window.min, limits.min), max: Math.min(window.max, limits.max) };
  return usable.min <= usable.max
    ? { ...common, text: span, usable }
    : { ...common, text: `${span}, outside the limits` };
}
