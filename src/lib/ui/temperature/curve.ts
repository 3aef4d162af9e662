/** The compensation as a curve, and what dragging its corners means. */
import { codedOf } from '../../model/fields.ts';
import type { Registers } from '../../model/registers.ts';
import { celsiusOf, type Sensor } from '../../model/sensor.ts';
import { targetVolts, type PumpChip } from '../../model/vlcd.ts';

/**
 * A corner of the compensation curve: the end of a temperature region that is further from the base
 * point.
 */
export interface Corner {
  readonly slope: string;
  readonly name: string;
  readonly meaning: string;
  readonly celsius: number;
  readonly volts: number;
  /** The voltage that each slope code would give this corner, from the lowest up. */
  readonly stops: readonly { readonly code: number; readonly volts: number }[];
  readonly stopIndex: number;
}

/** The corners from cold to hot. An empty region has no corner. */
export function cornersOf(
  chip: PumpChip,
  sensor: Sensor,
  registers: Registers,
  vdd2Volts: number,
): Corner[] {
  const { compensation } = chip.pump;
  const { cold, hot } = compensation.regions(registers);
  const enabled = registers.with({ [compensation.enable]: 1 });
  const regions = [cold, hot].flatMap((side) =>
    side.filter(
      ({ until }, index) => until !== (side[index - 1]?.until ?? compensation.zeroAtCode),
    ),
  );

  return regions
    .toSorted((a, b) => a.until - b.until)
    .map(({ slope, until }) => {
      const { name, meaning } = codedOf(chip, slope);
      const outward = Math.sign(until - compensation.zeroAtCode);
      const stops = compensation.slopeFactors
        .map((factor, code) => ({
          factor,
          code,
          volts: targetVolts(chip, enabled.with({ [slope]: code }), vdd2Volts, until),
        }))
        .sort((a, b) => (a.factor - b.factor) * outward);
      return {
        slope,
        name,
        stops,
        meaning: meaning(registers.get(slope)) ?? '',
        celsius: celsiusOf(sensor, until),
        volts: targetVolts(chip, registers, vdd2Volts, until),
        stopIndex: stops.findIndex(({ code }) => code === registers.get(slope)),
      };
    });
}

/** The index of the stop that is nearest to a voltage. */
export function stopNear({ stops }: Corner, volts: number): number {
  const distances = stops.map((stop) => Math.abs(stop.volts - volts));
  return distances.indexOf(Math.min(...distances));
}
