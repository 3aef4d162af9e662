/** The base code and slopes that come closest to a glass's own curve of V_LCD against temperature. */
import type { Range, Region, Sensor } from './description.ts';
import type { Fields, Registers } from './registers.ts';
import { temperatureCode } from './sensor.ts';
import { codeSpan, exceeds, offsetCodes, voltsOf, type PumpChip } from './vlcd.ts';

export interface Point {
  readonly celsius: number;
  readonly volts: number;
}

export interface Fit {
  readonly code: number;
  /** The slopes, and the switch for the compensation. */
  readonly fields: Fields;
  readonly rmsErrorVolts: number;
  readonly worst: { readonly celsius: number; readonly errorVolts: number };
}

/** One choice of slopes for the cold or the hot side. */
interface Side {
  readonly fields: Fields;
  /** How far it can take the code down and up. */
  readonly reach: Range;
  readonly offsets: readonly number[];
}

/**
 * Least squares, among the curves that stay within `allowed` at every temperature. For one base code
 * the two sides do not affect each other, so trying each side's slopes alone is exhaustive. Break
 * points stay as `registers` has them, and a region that no point depends on stays level.
 */
export function fitCompensation(
  chip: PumpChip,
  sensor: Sensor,
  registers: Registers,
  points: readonly Point[],
  allowed: Range,
): Fit | undefined {
  const { pump } = chip;
  const { compensation } = pump;
  const { cold, hot } = compensation.regions(registers);
  const level = Object.fromEntries([...cold, ...hot].map(({ slope }) => [slope, 0]));
  const flat = registers.with({ ...level, [compensation.enable]: 1, [pump.voltage]: 0 });
  const codes = points.map(({ celsius }) => temperatureCode(sensor, celsius));

  const choicesFor = (regions: readonly Region[]): Side[] =>
    slopeChoices(regions, compensation.slopeFactors).map((fields) => {
      const sloped = flat.with(fields);
      const offsets = codes.map((code) => offsetCodes(compensation, sloped, code));
      return { fields, reach: codeSpan(pump, sloped), offsets };
    });
  const sides = [choicesFor(cold), choicesFor(hot)];

  const errorsOf = (code: number, ...chosen: Side[]): number[] =>
    points.map(({ volts }, index) => {
      const offset = chosen.reduce((sum, { offsets }) => sum + (offsets[index] ?? 0), 0);
      return voltsOf(chip, code + offset) - volts;
    });
  const squares = (errors: number[]): number => errors.reduce((sum, error) => sum + error ** 2, 0);

  const candidates = Array.from({ length: pump.topCode + 1 }, (_, code) => {
    const isAllowed = ({ reach }: Side): boolean =>
      !exceeds(voltsOf(chip, code + reach.max), allowed.max) &&
      !exceeds(allowed.min, voltsOf(chip, code + reach.min));
    const chosen = sides.flatMap(
      (choices) => least(choices.filter(isAllowed), (side) => squares(errorsOf(code, side))) ?? [],
    );
    return { code, chosen, errors: errorsOf(code, ...chosen) };
  }).filter(({ chosen }) => chosen.length === sides.length);

  const best = least(candidates, ({ errors }) => squares(errors));
  const misses = points.map(({ celsius }, index) => ({
    celsius,
    errorVolts: best?.errors[index] ?? 0,
  }));
  const worst = least(misses, ({ errorVolts }) => -Math.abs(errorVolts));
  if (!best || !worst) return undefined;
  return {
    code: best.code,
    fields: Object.assign({ [compensation.enable]: 1 }, ...best.chosen.map(({ fields }) => fields)),
    rmsErrorVolts: Math.sqrt(squares(best.errors) / points.length),
    worst,
  };
}

/** Every combination, with gentler slopes before steeper ones. */
function slopeChoices(regions: readonly Region[], factors: readonly number[]): Fields[] {
  const steepness = (code: number): number => Math.abs(factors[code] ?? 0);
  const codes = [...factors.keys()].sort((a, b) => steepness(a) - steepness(b));
  return regions.reduce<Fields[]>(
    (choices, { slope }) =>
      choices.flatMap((it) => codes.map((code) => ({ ...it, [slope]: code }))),
    [{}],
  );
}

/** Of those that differ only by rounding, the first. */
function least<T>(items: readonly T[], costOf: (item: T) => number): T | undefined {
  let best: T | undefined;
  let lowest = Infinity;
  for (const item of items) {
    const cost = costOf(item);
    if (cost < lowest - 1e-12) [best, lowest] = [item, cost];
  }
  return best;
}
