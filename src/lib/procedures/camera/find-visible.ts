/** Finds a V_LCD at which the camera sees the glass change. */
import { PATTERNS } from '../../glass/patterns.ts';
import { upTo } from '../../glass/picture.ts';
import { formatVolts } from '../../numbers/format.ts';
import { patternOf } from '../../vision/mapping/patterns.ts';
import { PoorRun } from '../../vision/mapping/run.ts';
import { blink, type Blink } from './blink.ts';
import type { Rig, GlassAtStart } from './rig.ts';

export interface VlcdSearch extends GlassAtStart {
  readonly vlcdVolts: number;
  readonly range: { readonly min: number; readonly max: number };
}

/**
 * Blinks at the present V_LCD, and then at lower ones, each a factor of `step` from the last. Higher
 * ones need a person's consent, because the camera may simply be looking elsewhere.
 */
export async function findVisible(
  rig: Rig,
  { frame, shown, vlcdVolts, range }: VlcdSearch,
  step: number,
): Promise<Blink & { volts: number }> {
  const seen = await blink(rig, { frame, shown });
  if (seen) return { ...seen, volts: vlcdVolts };

  const blank = patternOf(frame, PATTERNS['all-off']);
  for (const side of [-1, 1]) {
    const steps = upTo(12).map((it) =>
      Math.min(range.max, Math.max(range.min, vlcdVolts * step ** (side * (it + 1)))),
    );
    const voltages = [...new Set(steps)].filter((it) => it !== vlcdVolts);
    if (side > 0 && voltages.length > 0) {
      await rig.confirm(
        `The camera sees no change at ${formatVolts(vlcdVolts)} or below. Check that it points at the glass before V_LCD goes up, to ${formatVolts(range.max)} at most.`,
      );
    }
    for (const wanted of voltages) {
      await rig.show(blank);
      const { volts } = await rig.setVlcd(wanted);
      const seen = await blink(rig, { frame, shown: blank });
      if (seen) return { ...seen, volts };
    }
  }
  throw new PoorRun(
    `The camera sees no change at any V_LCD from ${formatVolts(range.min)} to ${formatVolts(range.max)}. Point the camera at the glass.`,
  );
}
