/**
 * Sweeps V_LCD with half of the glass lit: upwards in coarse steps until the unlit half shows, and
 * back down in fine steps across the best part. It ends at the best V_LCD.
 */
import { rmsVolts, type Liquid } from '../../glass/optics.ts';
import { PATTERNS } from '../../glass/patterns.ts';
import { upTo, type Frame } from '../../glass/picture.ts';
import { formatVolts } from '../../numbers/format.ts';
import {
  contrastOf,
  isPossible,
  peakOf,
  plateauOf,
  thresholdsOf,
  topOf,
  type Peak,
  type ContrastReading,
} from '../../vision/contrast/best-vlcd.ts';
import { darknessIn, darknessMeter } from '../../vision/contrast/darkness.ts';
import { patternOf, type Pattern } from '../../vision/mapping/patterns.ts';
import { PoorRun } from '../../vision/mapping/run.ts';
import { photoOf, settledPhoto } from './blink.ts';
import { findVisible, type VlcdSearch } from './find-visible.ts';
import type { Rig } from './rig.ts';

export interface SweepPlan extends VlcdSearch {
  readonly biasLevels: number;
  /** Whether a person sets each voltage, so that there should be few. */
  readonly isManual: boolean;
}

export interface Sweep extends Peak {
  /** 1 is the darkest that lit elements got. */
  readonly readings: readonly ContrastReading[];
  /** `undefined` if the limits ended the sweep before the liquid had switched fully. */
  readonly liquid: Liquid | undefined;
  readonly isNegative: boolean;
}

/** Static drive has no unlit voltage, and is swept as if on were this many times off. */
const MOST_DISCRIMINATION = 2;
const DISTURBED =
  'The picture stopped following V_LCD during the sweep. Keep the camera, the glass and the light still, and try again.';

export async function sweep(rig: Rig, plan: SweepPlan): Promise<Sweep> {
  const { frame, biasLevels, range, isManual } = plan;
  const rmsPerVolt = rmsVolts({ backplanes: frame.backplanes, biasLevels }, 1);
  const discrimination = Math.min(MOST_DISCRIMINATION, rmsPerVolt.on / rmsPerVolt.off);
  const { volts: visibleVolts, ...exposure } = await findVisible(rig, plan, discrimination);

  const half = halfPattern(frame);
  const meter = darknessMeter(exposure.blank, exposure.allOn, await photoOf(rig, exposure, half));
  if (!meter)
    throw new PoorRun(
      'The camera cannot tell lit elements from unlit ones. Move it closer, and check its focus.',
    );

  // Lit and unlit elements differ only within one discrimination either side of the best V_LCD.
  await rig.show(patternOf(frame, PATTERNS['all-off']));
  const lowest = await rig.setVlcd(Math.max(range.min, visibleVolts / discrimination ** 2));
  const rest = darknessIn(
    meter,
    await settledPhoto(rig, { ...exposure, waitMs: 1.5 * exposure.waitMs }, lowest.atMs),
  );

  const raw: ContrastReading[] = [];
  const readings = (): ContrastReading[] => {
    const darkest = Math.max(1 - rest.on, ...raw.map(({ on }) => on));
    return raw.map(({ volts, on, off }) => ({ volts, on: on / darkest, off: off / darkest }));
  };
  const read = async ({
    volts,
    atMs,
  }: {
    volts: number;
    atMs: number;
  }): Promise<ContrastReading> => {
    rig.report({ text: `Measuring at ${formatVolts(volts)}`, readings: readings() });
    const { on, off } = darknessIn(meter, await settledPhoto(rig, exposure, atMs));
    const reading = { volts, on: on - rest.on, off: off - rest.off };
    raw.push(reading);
    return reading;
  };

  const step = discrimination ** (isManual ? 1 / 4 : 1 / 6);
  let last = await read({ ...lowest, atMs: await rig.show(half) });
  for (let volts = lowest.volts; volts < range.max && !hasSeenEnough(raw, visibleVolts, frame);) {
    // Nothing happens at first, so the steps are doubled until something does.
    volts = Math.min(
      range.max,
      volts * (last.on < 0.01 && volts * step ** 3 < visibleVolts ? step ** 2 : step),
    );
    last = await read(await rig.setVlcd(volts));
    const isMissing = last.volts >= visibleVolts && last.on < 0.5;
    if (isMissing || !isPossible(raw, rmsPerVolt)) throw new PoorRun(DISTURBED);
  }
  const { min, max } = topOf(raw);
  const fineSteps = isManual ? 4 : 12;
  for (const index of upTo(fineSteps)) {
    const { volts, atMs } = await rig.setVlcd(max - ((max - min) * (index + 0.5)) / fineSteps);
    // The first step back is a long one.
    await read({ volts, atMs: atMs + (index === 0 ? exposure.waitMs : 0) });
  }

  // The glass has to look as predicted there, and then go blank, or the camera has not been seeing it.
  const peak = peakOf(raw);
  const best = Math.max(...raw.map(contrastOf));
  const { volts, atMs } = await rig.setVlcd(peak.volts);
  const lit = darknessIn(meter, await settledPhoto(rig, exposure, atMs));
  const blank = darknessIn(
    meter,
    await photoOf(rig, exposure, patternOf(frame, PATTERNS['all-off'])),
  );
  if (best < 0.5 || Math.abs((lit.on - blank.on) / best - 1) > 0.25) throw new PoorRun(DISTURBED);
  return {
    ...peak,
    volts,
    readings: readings(),
    liquid: thresholdsOf(raw, rmsPerVolt),
    isNegative: meter.baseline.polarity < 0,
  };
}

/** V_LCD goes no higher than is needed: until unlit elements show clearly, and lit ones have levelled off. */
function hasSeenEnough(
  readings: readonly ContrastReading[],
  visibleVolts: number,
  { backplanes }: Frame,
): boolean {
  const { volts = 0, on = 0, off = 0 } = readings.at(-1) ?? {};
  if (on < 0.8 || volts < visibleVolts / MOST_DISCRIMINATION) return false;
  return (
    off > 0.8 * on || (plateauOf(readings) !== undefined && (backplanes === 1 || off > 0.2 * on))
  );
}

/** On a dot matrix the stripes are wide, so that lit dots do not blur into unlit ones. */
const halfPattern = (frame: Frame): Pattern =>
  patternOf(frame, (segment) => Math.floor(segment / (frame.backplanes > 4 ? 5 : 2)) % 2 === 0);
