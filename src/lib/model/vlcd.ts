/** The arithmetic of a pump's V_LCD: codes, volts, and temperature compensation. */
import type { Range } from '../numbers/range.ts';
import type { Chip } from './chip.ts';
import type { Command } from './command.ts';
import { carries } from './fields.ts';
import type { Compensation, Pump, Region } from './pump.ts';
import type { Registers } from './registers.ts';

export type PumpChip = Chip & { readonly pump: Pump };

export const hasPump = (chip: Chip): chip is PumpChip => chip.pump !== undefined;

const ROUNDING_VOLTS = 1e-6;

/** Compares voltages without tripping over 3 × 3.3 being less than 9.9. */
export const exceeds = (volts: number, limitVolts: number): boolean =>
  volts - limitVolts > ROUNDING_VOLTS;

export const isSameVolts = (a: number, b: number): boolean => Math.abs(a - b) <= ROUNDING_VOLTS;

/** In direct mode the pump is bypassed: V_LCD is VDD2, whatever is programmed. */
export const isDirect = ({ factors }: Pump, factorCode: number | undefined): boolean =>
  factorCode !== undefined && factors[factorCode] === 'direct';

export const directCode = ({ factors }: Pump): number => factors.indexOf('direct');

/**
 * What the pump aims at for a code, offset included (PCA8539 equation 3). The chip limits it at the
 * top; no data sheet names a limit at the bottom.
 */
export function voltsOf({ pump, vlcdVolts: { min, max } }: PumpChip, code: number): number {
  const volts = Math.round((min + code * pump.stepVolts) * 1e6) / 1e6;
  return Math.min(max, volts);
}

export const nearestCode = ({ pump, vlcdVolts }: PumpChip, volts: number): number =>
  Math.round((volts - vlcdVolts.min) / pump.stepVolts);

/** The highest V_LCD that a factor's code can make; in direct mode, the only one. */
export function ceilingVolts(pump: Pump, factorCode: number, vdd2Volts: number): number {
  const factor = pump.factors[factorCode];
  return typeof factor === 'number' ? factor * vdd2Volts : vdd2Volts;
}

/** VT: the offset in V_LCD codes at a temperature code. Beyond the last region it stays level. */
export function offsetCodes(
  compensation: Compensation,
  registers: Registers,
  temperatureCode: number,
): number {
  if (!registers.get(compensation.enable)) return 0;
  const { cold, hot } = compensation.regions(registers);
  const isCold = temperatureCode < compensation.zeroAtCode;
  let from = compensation.zeroAtCode;
  let offset = 0;
  for (const { slope, until } of isCold ? cold : hot) {
    const to = isCold ? Math.max(until, temperatureCode) : Math.min(until, temperatureCode);
    offset += (to - from) * (compensation.slopeFactors[registers.get(slope)] ?? 0);
    from = to;
  }
  return offset;
}

/**
 * The V_LCD that the pump aims at with these registers, at a temperature code or else without
 * compensation. It is a best guess, for showing and simulating.
 */
export function targetVolts(
  chip: PumpChip,
  registers: Registers,
  vdd2Volts: number,
  temperatureCode?: number,
): number {
  const { compensation, factor, voltage } = chip.pump;
  if (isDirect(chip.pump, registers.get(factor))) return vdd2Volts;
  const offset = offsetCodes(compensation, registers, temperatureCode ?? compensation.zeroAtCode);
  return voltsOf(chip, registers.get(voltage) + offset);
}

/**
 * Bounds on code plus offset at any temperature. They hold whatever the unknown bits are, wherever
 * unconfirmed break points lie, and whichever way the chip rounds the offset.
 */
export function codeSpan(pump: Pump, registers: Registers): Range {
  const [lowest, highest] = registers.range(pump.voltage);
  return {
    min:
      Math.min(lowest, pump.topCode) - Math.ceil(furthestOffset(pump.compensation, registers, -1)),
    max: highest + Math.ceil(furthestOffset(pump.compensation, registers, 1)),
  };
}

/** How far the offset can go up (`sign` 1) or down (-1), as a distance. */
function furthestOffset(compensation: Compensation, registers: Registers, sign: 1 | -1): number {
  if (registers.known(compensation.enable) === 0) return 0;

  const alongSide = (regions: Region[], outward: 1 | -1): number => {
    const steepest = ({ slope }: Region): number => {
      const [lowest, highest] = registers.range(slope);
      let most = -Infinity;
      for (let code = lowest; code <= highest; code++) {
        const factor = compensation.slopeFactors[code];
        if (factor !== undefined) most = Math.max(most, factor * outward * sign);
      }
      return most;
    };
    const steepestOfAll =
      compensation.breakPoints === 'unconfirmed' ? Math.max(...regions.map(steepest)) : undefined;
    let from = compensation.zeroAtCode;
    let offset = 0;
    let furthest = 0;
    for (const region of regions) {
      offset += Math.abs(region.until - from) * (steepestOfAll ?? steepest(region));
      furthest = Math.max(furthest, offset);
      from = region.until;
    }
    return furthest;
  };

  const { cold, hot } = compensation.regions(registers);
  return Math.max(alongSide(cold, -1), alongSide(hot, 1));
}

/** V_LCD's code takes a command for each half. */
export function vlcdHalves(chip: PumpChip): { high: Command; low: Command; lowBits: number } {
  const [high, low] = chip.commands.filter((command) => carries(command, chip.pump.voltage));
  const lowBits = high?.pattern.slices[0]?.from;
  if (!high || !low || !lowBits)
    throw new Error(`The ${chip.id}'s V_LCD is not written in two halves.`);
  return { high, low, lowBits };
}
