/** From settings to the value of every field of the running chip. Nothing here checks a limit. */
import { pumpFinding } from '../interpreter/pump-rules.ts';
import type { Chip } from '../model/chip.ts';
import { resetRegisters } from '../model/fields.ts';
import type { Fields, Registers } from '../model/registers.ts';
import { vdd2Of, type Setup } from '../model/setup.ts';
import {
  ceilingVolts,
  codeSpan,
  exceeds,
  isDirect,
  nearestCode,
  targetVolts,
  voltsOf,
  type PumpChip,
} from '../model/vlcd.ts';
import { defaultFields } from './defaults.ts';
import { drivenFields, usesPump, type Settings } from './settings.ts';

/** A loaded pump falls short of factor × VDD2, so the next factor takes over a little earlier. */
const PUMP_HEADROOM = 0.95;

export function targetFields(chip: Chip, setup: Setup, settings: Settings): Fields {
  const fields = {
    ...defaultFields(chip, setup),
    ...settings.fields,
    ...drivenFields(chip, setup),
  };
  if (!usesPump(chip, setup)) return fields;

  const { voltage, factor } = chip.pump;
  const withCode = (code: number): Fields => {
    const registers = resetRegisters(chip).with({ ...fields, [voltage]: code });
    const factorCode = fields[factor] ?? suitableFactor(chip, setup, registers);
    return { ...fields, [voltage]: code, [factor]: factorCode };
  };
  const canRun = (code: number): boolean =>
    !pumpFinding(chip, setup, resetRegisters(chip).with(withCode(code)));

  // Direct mode ignores the code, which is kept within the limits for when it ends.
  const volts = isDirect(chip.pump, fields[factor])
    ? Math.max(chip.vlcdVolts.min, Math.min(settings.vlcdVolts, setup.maxVlcdVolts))
    : settings.vlcdVolts;
  const code = fields[voltage] ?? nearestCode(chip, volts);
  // Asking for the limit itself must not fail only because the nearest step lies above it.
  const roundedUp = !(voltage in fields) && exceeds(voltsOf(chip, code), volts);
  return withCode(roundedUp && !canRun(code) && canRun(code - 1) ? code - 1 : code);
}

export const targetRegisters = (chip: Chip, setup: Setup, settings: Settings): Registers =>
  resetRegisters(chip).with(targetFields(chip, setup, settings));

/**
 * The smallest factor that has headroom, as a larger one adds ripple and current. If none has, the
 * largest.
 */
function suitableFactor(chip: PumpChip, setup: Setup, registers: Registers): number {
  const { pump } = chip;
  const peakVolts = voltsOf(chip, codeSpan(pump, registers).max);
  const code = pump.factors.findIndex(
    (factor, code) =>
      factor !== 'direct' &&
      !exceeds(peakVolts, ceilingVolts(pump, code, vdd2Of(setup)) * PUMP_HEADROOM),
  );
  return code >= 0 ? code : pump.factors.findLastIndex((factor) => factor !== 'direct');
}

/**
 * The V_LCD that these settings give, which for a pump is its nearest step. Pass `registers` if
 * they are at hand.
 */
export const vlcdOf = (
  chip: Chip,
  setup: Setup,
  settings: Settings,
  registers?: Registers,
): number =>
  usesPump(chip, setup)
    ? targetVolts(chip, registers ?? targetRegisters(chip, setup, settings), vdd2Of(setup))
    : settings.vlcdVolts;

/** The size of a picture for the whole module. */
export function frameOf(
  chip: Chip,
  setup: Setup,
  settings: Settings,
): { segments: number; backplanes: number } {
  const { rows, columns } = chip.ram.frame(targetRegisters(chip, setup, settings));
  return { segments: columns * setup.cascade, backplanes: rows };
}

/** The part of that frame which reaches the glass: RAM can have more rows than are driven. */
export function drivenFrameOf(
  chip: Chip,
  setup: Setup,
  settings: Settings,
): ReturnType<typeof frameOf> {
  const frame = frameOf(chip, setup, settings);
  const drive = chip.display.drive(targetRegisters(chip, setup, settings));
  return { ...frame, backplanes: drive?.backplanes ?? frame.backplanes };
}
