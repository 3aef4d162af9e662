/** The regions of a compensation curve, and which way a glass's points run in each. */
import type { Compensation, Region } from '../model/pump.ts';
import type { Registers } from '../model/registers.ts';
import { isSameVolts } from '../model/vlcd.ts';

/** A region, from its colder to its hotter temperature code. */
export interface RegionSpan {
  readonly slope: string;
  readonly from: number;
  readonly to: number;
}

/** A voltage at a temperature code. */
export interface CurveSample {
  readonly code: number;
  readonly volts: number;
}

/** Each side's regions, from 20 °C outward. */
export function spansOf(
  compensation: Compensation,
  registers: Registers,
): { cold: RegionSpan[]; hot: RegionSpan[] } {
  const outward = (regions: readonly Region[]): RegionSpan[] =>
    regions.map(({ slope, until }, at) => {
      const inner = regions[at - 1]?.until ?? compensation.zeroAtCode;
      return { slope, from: Math.min(inner, until), to: Math.max(inner, until) };
    });
  const { cold, hot } = compensation.regions(registers);
  return { cold: outward(cold), hot: outward(hot) };
}

/**
 * The directions in which V_LCD runs within a region: 1 for rising with temperature, -1 for falling.
 * The first and the last stretch between two samples go on outward. Where the samples are level, the
 * directions of all the others hold.
 */
export function trendIn({ from, to }: RegionSpan, samples: readonly CurveSample[]): Set<number> {
  const sorted = averaged(samples);
  const stretches = sorted.slice(1).flatMap((end, at) => {
    const start = sorted[at] ?? end;
    if (isSameVolts(start.volts, end.volts)) return [];
    return {
      from: at === 0 ? -Infinity : start.code,
      to: at === sorted.length - 2 ? Infinity : end.code,
      direction: Math.sign(end.volts - start.volts),
    };
  });
  const overlapping = stretches.filter((it) => it.from < to && it.to > from);
  return new Set((overlapping.length > 0 ? overlapping : stretches).map((it) => it.direction));
}

/** One sample for each temperature code, from cold to hot. */
function averaged(samples: readonly CurveSample[]): CurveSample[] {
  const codes = [...new Set(samples.map(({ code }) => code))].sort((a, b) => a - b);
  return codes.map((code) => {
    const own = samples.filter((it) => it.code === code);
    return { code, volts: own.reduce((sum, { volts }) => sum + volts, 0) / own.length };
  });
}
