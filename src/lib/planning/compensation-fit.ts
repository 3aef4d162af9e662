/** The base code and slopes that follow a glass's own curve of V_LCD against temperature. */
import type { Fields, Registers } from '../model/registers.ts';
import { temperatureCode, type Sensor } from '../model/sensor.ts';
import { codeSpan, exceeds, offsetCodes, voltsOf, type PumpChip } from '../model/vlcd.ts';
import type { Range } from '../numbers/range.ts';
import { spansOf, trendIn, type CurveSample, type RegionSpan } from './compensation-trend.ts';

export interface CurvePoint {
  readonly celsius: number;
  readonly volts: number;
  /** The glass maker's Min and Max. A curve is judged against them, but fitted to `volts`. */
  readonly minVolts?: number | undefined;
  readonly maxVolts?: number | undefined;
}

export interface CompensationFit {
  readonly code: number;
  /** The slopes, and the switch for the compensation. */
  readonly fields: Fields;
  readonly rmsErrorVolts: number;
  readonly worst: { readonly celsius: number; readonly errorVolts: number };
  /** From cold to hot, the regions whose slope the points leave open. */
  readonly unsettled: readonly RegionSpan[];
}

/** One choice of slopes for the cold or the hot side of 20 °C. */
interface Side {
  readonly fields: Fields;
  /** From 20 °C outward. */
  readonly factors: readonly number[];
  readonly followsTrend: boolean;
  /** How far these slopes can take the V_LCD code down and up. */
  readonly reach: Range;
  /** For each point on this side, the base voltage that would hit it exactly. */
  readonly exactBases: readonly number[];
}

interface Curve {
  readonly code: number;
  readonly cold: Side;
  readonly hot: Side;
}

/**
 * Only curves that stay within `allowed` at every temperature, and nowhere run against the points'
 * trend, are tried. The closest one, by least squares, sets the standard. Any other that misses no
 * point by over one V_LCD step more is as good, and the smoothest of those is taken. Break points stay
 * as `registers` has them.
 *
 * For one base code the two sides do not affect each other, so each is searched alone.
 */
export function fitCompensation(
  chip: PumpChip,
  sensor: Sensor,
  registers: Registers,
  points: readonly CurvePoint[],
  allowed: Range,
): CompensationFit | undefined {
  const { pump } = chip;
  const { compensation } = pump;
  const samples = points.map((it) => ({ ...it, code: temperatureCode(sensor, it.celsius) }));
  const coldSamples = samples.filter(({ code }) => code < compensation.zeroAtCode);
  const hotSamples = samples.filter(({ code }) => code >= compensation.zeroAtCode);
  const spans = spansOf(compensation, registers);
  const coldSides = sidesFor(chip, registers, spans.cold, coldSamples, samples);
  const hotSides = sidesFor(chip, registers, spans.hot, hotSamples, samples);

  const within = (sides: readonly Side[], code: number): Side[] =>
    sides.filter(
      ({ reach }) =>
        !exceeds(voltsOf(chip, code + reach.max), allowed.max) &&
        code + reach.max <= pump.topCode &&
        !exceeds(allowed.min, voltsOf(chip, code + reach.min)),
    );
  const errorsOf = (code: number, ...sides: Side[]): number[] => {
    const baseVolts = voltsOf(chip, code);
    return sides.flatMap(({ exactBases }) => exactBases.map((exact) => baseVolts - exact));
  };
  const squaredError = ({ code, cold, hot }: Curve): number =>
    sumOfSquares(errorsOf(code, cold, hot));
  const bases = Array.from({ length: pump.topCode + 1 }, (_, code) => ({
    code,
    cold: within(coldSides, code),
    hot: within(hotSides, code),
  }));

  const closest = least(
    bases.flatMap(({ code, ...choices }) => {
      const [cold, hot] = [choices.cold, choices.hot].map((sides) =>
        least(sides.filter(followsTrend), (side) => sumOfSquares(errorsOf(code, side))),
      );
      return cold && hot ? { code, cold, hot } : [];
    }),
    squaredError,
  );
  if (!closest || points.length === 0) return undefined;

  const asGoodAs = (standard: Side, sides: Side[], code: number): Side[] => {
    const baseVolts = voltsOf(chip, code);
    const bounds = errorsOf(closest.code, standard).map((it) => Math.abs(it) + pump.stepVolts);
    return sides.filter(({ exactBases }) =>
      exactBases.every((exact, at) => !exceeds(Math.abs(baseVolts - exact), bounds[at] ?? 0)),
    );
  };
  const equals = bases
    .map(({ code, cold, hot }) => ({
      code,
      cold: asGoodAs(closest.cold, cold, code),
      hot: asGoodAs(closest.hot, hot, code),
    }))
    .filter(({ cold, hot }) => cold.length > 0 && hot.length > 0);

  const finalists = equals.flatMap(({ code, cold, hot }) => {
    const smoothest = (sides: Side[]): Side[] =>
      smoothestByInnerSlope(sides.filter(followsTrend), (it) => sumOfSquares(errorsOf(code, it)));
    const hots = smoothest(hot);
    return smoothest(cold).flatMap((cold) => hots.map((hot) => ({ code, cold, hot })));
  });
  const curveRoughness = ({ cold, hot }: Curve): number =>
    roughness([...cold.factors.toReversed(), ...hot.factors]);
  const { code, cold, hot } = least(finalists, curveRoughness, squaredError) ?? closest;

  const errors = errorsOf(code, cold, hot);
  const misses = [...coldSamples, ...hotSamples].map(({ celsius }, at) => ({
    celsius,
    errorVolts: errors[at] ?? 0,
  }));
  const equalSides = equals.flatMap((it) => [...it.cold, ...it.hot]);
  const chosen = { ...cold.fields, ...hot.fields };
  const isOpen = ({ slope, from, to }: RegionSpan): boolean =>
    from < to &&
    equalSides.some(({ fields }) => slope in fields && fields[slope] !== chosen[slope]);
  return {
    code,
    fields: { [compensation.enable]: 1, ...chosen },
    rmsErrorVolts: Math.sqrt(sumOfSquares(errors) / points.length),
    worst: misses.reduce((a, b) => (Math.abs(b.errorVolts) > Math.abs(a.errorVolts) ? b : a)),
    unsettled: [...spans.cold.toReversed(), ...spans.hot].filter(isOpen),
  };
}

/** Every combination of slopes for one side's regions, with gentler slopes before steeper ones. */
function sidesFor(
  { pump }: PumpChip,
  registers: Registers,
  spans: readonly RegionSpan[],
  ownSamples: readonly CurveSample[],
  allSamples: readonly CurveSample[],
): Side[] {
  const { compensation } = pump;
  const factorOf = (code = 0): number => compensation.slopeFactors[code] ?? 0;
  const codes = [...compensation.slopeFactors.keys()].sort(
    (a, b) => Math.abs(factorOf(a)) - Math.abs(factorOf(b)),
  );
  const combinations = spans.reduce<Fields[]>(
    (choices, { slope }) =>
      choices.flatMap((it) => codes.map((code) => ({ ...it, [slope]: code }))),
    [{}],
  );
  const level = Object.fromEntries(compensation.fields.map((symbol) => [symbol, 0]));
  const flat = registers.with({ ...level, [compensation.enable]: 1, [pump.voltage]: 0 });
  const trends = spans.map((span) => trendIn(span, allSamples));

  return combinations.map((fields) => {
    const sloped = flat.with(fields);
    const factors = spans.map(({ slope }) => factorOf(fields[slope]));
    return {
      fields,
      factors,
      followsTrend: factors.every((it, at) => it === 0 || trends[at]?.has(Math.sign(it))),
      reach: codeSpan(pump, sloped),
      exactBases: ownSamples.map(
        ({ code, volts }) => volts - offsetCodes(compensation, sloped, code) * pump.stepVolts,
      ),
    };
  });
}

const followsTrend = (side: Side): boolean => side.followsTrend;

/**
 * Keeps the smoothest side for each innermost slope. That slope alone affects how smoothly the two
 * sides join.
 */
function smoothestByInnerSlope(sides: Side[], errorOf: (side: Side) => number): Side[] {
  const innerFactors = new Set(sides.map(({ factors }) => factors[0]));
  return [...innerFactors].flatMap((inner) => {
    const group = sides.filter(({ factors }) => factors[0] === inner);
    return least(group, ({ factors }) => roughness(factors), errorOf) ?? [];
  });
}

const sumOfSquares = (values: readonly number[]): number =>
  values.reduce((sum, value) => sum + value ** 2, 0);

/** How much the slope changes from region to region. It is 0 for a straight line. */
const roughness = (factors: readonly number[]): number =>
  sumOfSquares(factors.slice(1).map((factor, at) => factor - (factors[at] ?? 0)));

/**
 * The item with the lowest first cost. Ties, rounding errors included, go to the next cost and then
 * to the earlier item.
 */
function least<T>(items: readonly T[], ...costs: ((item: T) => number)[]): T | undefined {
  return costs.reduce((left, costOf) => {
    const values = left.map(costOf);
    const lowest = values.reduce((a, b) => Math.min(a, b), Infinity);
    return left.filter((_, at) => (values[at] ?? 0) <= lowest + 1e-12);
  }, items)[0];
}
