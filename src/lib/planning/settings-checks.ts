/** Whether a module may run with some settings, and what would make it so. */
import { PUMP_WITH_EXTERNAL_VLCD, pumpFinding } from '../interpreter/pump-rules.ts';
import { outputOnGlass, outputsOnGlass } from '../model/backlight.ts';
import { highestVlcd, lowestVlcd, vdd2Name } from '../model/chip-limits.ts';
import type { Chip } from '../model/chip.ts';
import { codedOf, describeField, highestCode } from '../model/fields.ts';
import { Refusal } from '../model/finding.ts';
import type { Fields } from '../model/registers.ts';
import { vdd2Of, type Conditions, type Setup } from '../model/setup.ts';
import { directCode, exceeds, isSameVolts, voltsOf } from '../model/vlcd.ts';
import { formatVolts, tidy } from '../numbers/format.ts';
import type { Range } from '../numbers/range.ts';
import {
  drivenFields,
  overridesVolts,
  settableFields,
  usesDirectMode,
  usesPump,
  withFields,
  withoutField,
  type Settings,
} from './settings.ts';
import { targetFields, targetRegisters } from './target.ts';

type GlassSegments = Conditions['glassSegments'];

/** The reason why a module must not run with these settings, if there is one. */
export const refusalOf = (
  chip: Chip,
  setup: Setup,
  settings: Settings,
  glassSegments?: GlassSegments,
): string | undefined =>
  impossibleSetting(chip, setup, settings)?.message ??
  outputOnGlass(outputsOnGlass(chip, settings.fields, glassSegments))?.message ??
  voltsProblem(chip, setup, settings) ??
  pumpProblem(chip, setup, settings);

export function checkSettings(
  chip: Chip,
  setup: Setup,
  settings: Settings,
  glassSegments?: GlassSegments,
): void {
  const refusal = refusalOf(chip, setup, settings, glassSegments);
  if (refusal) throw new Refusal(refusal);
}

/** Refuses a V_LCD that is asked for together with direct mode, which would ignore it. */
export function checkDirectMode(chip: Chip, setup: Setup, settings: Settings): void {
  const vdd2Volts = vdd2Of(setup);
  if (!usesDirectMode(chip, setup, settings) || isSameVolts(settings.vlcdVolts, vdd2Volts)) return;
  throw new Refusal(
    `In direct mode V_LCD is VDD2 (${formatVolts(vdd2Volts)}), so it cannot be ${formatVolts(settings.vlcdVolts)}. Leave out either ${chip.pump?.factor} or V_LCD.`,
  );
}

/** A field, a code or an output that the chip does not have. `path` says where in the settings. */
export function impossibleSetting(
  chip: Chip,
  setup: Setup,
  { fields, restingLevels = {} }: Settings,
): { path: string; message: string } | undefined {
  const driven = drivenFields(chip, setup);
  for (const [symbol, code] of Object.entries(fields)) {
    const message = fieldProblem(chip, symbol, code, driven);
    if (message) return { path: `fields.${symbol}`, message };
  }
  for (const [name, level] of Object.entries(restingLevels)) {
    const path = `restingLevels.${name}`;
    if (!chip.outputs?.channels.some((channel) => channel.name === name))
      return { path, message: `The ${chip.id} has no output ${name}.` };
    if (level !== 0 && level !== 1)
      return { path, message: `The power-down level of ${name} must be 0 or 1, not ${level}.` };
  }
  return undefined;
}

function fieldProblem(
  chip: Chip,
  symbol: string,
  code: number,
  driven: Fields,
): string | undefined {
  if (Object.hasOwn(driven, symbol) && driven[symbol] === code) return undefined;
  if (symbol === chip.pump?.enable && code === 1) return PUMP_WITH_EXTERNAL_VLCD.message;

  const settable = settableFields(chip).filter((it) => !(it in driven));
  if (!settable.includes(symbol)) {
    const reason = Object.hasOwn(chip.fields, symbol)
      ? `${symbol} is controlled by the sequences and the connection settings, and cannot be set.`
      : `The ${chip.id} has no field ${symbol}.`;
    return `${reason} These can be set: ${settable.join(', ')}.`;
  }
  const highest = highestCode(chip, symbol);
  if (!Number.isInteger(code) || code < 0 || code > highest)
    return `${symbol} takes a whole number from 0 to ${highest}, not ${code}.`;
  if (codedOf(chip, symbol).meaning(code) === undefined)
    return `${symbol}=${code} is an undefined code on the ${chip.id}.`;
  return undefined;
}

function voltsProblem(chip: Chip, setup: Setup, settings: Settings): string | undefined {
  const volts = settings.vlcdVolts;
  if (!Number.isFinite(volts)) return 'V_LCD has to be a number of volts.';
  if (overridesVolts(chip, setup, settings)) return undefined;
  const beyond = (bound: string, boundVolts: number): string =>
    `A V_LCD of ${tidy(volts)} V is ${bound} of ${formatVolts(boundVolts)}.`;
  const { min } = chip.vlcdVolts;
  const max = highestVlcd(chip, setup);
  if (exceeds(volts, setup.maxVlcdVolts) && setup.maxVlcdVolts < max)
    return beyond('above the glass limit', setup.maxVlcdVolts);
  if (exceeds(volts, max) && chip.vlcdVolts.isAtMostVdd)
    return `${beyond('above the VDD', max)} On the ${chip.id}, the glass gets VDD minus the VLCD pin.`;
  if (exceeds(volts, max)) {
    const atThisVdd = max < chip.vlcdVolts.max ? ', at this VDD,' : '';
    return beyond(`above the ${chip.id}'s limit${atThisVdd}`, max);
  }
  if (exceeds(min, volts)) return beyond(`below the ${chip.id}'s minimum`, min);
  const raised = raisedMinimum(chip, setup, settings);
  if (raised && exceeds(raised.min, volts)) {
    const field = describeField(chip, raised.symbol, raised.code);
    return `With ${field}, V_LCD has to be at least ${formatVolts(raised.min)}, not ${tidy(volts)} V.`;
  }
  if (setup.supply === 'external' && exceeds(lowestVlcd(chip, setup), volts))
    return beyond(`below the ${vdd2Name(chip)}`, vdd2Of(setup));
  return undefined;
}

function raisedMinimum(chip: Chip, setup: Setup, settings: Settings): Chip['vlcdVolts']['raised'] {
  const { raised } = chip.vlcdVolts;
  if (!raised) return undefined;
  return targetFields(chip, setup, settings)[raised.symbol] === raised.code ? raised : undefined;
}

function pumpProblem(chip: Chip, setup: Setup, settings: Settings): string | undefined {
  if (!usesPump(chip, setup)) return undefined;
  const finding = pumpFinding(chip, setup, targetRegisters(chip, setup, settings));
  if (finding?.rule !== 'vlcd-below-vdd' || !isSameVolts(settings.vlcdVolts, vdd2Of(setup)))
    return finding?.message;
  return `${finding.message} To use VDD2 itself, choose direct mode (${chip.pump.factor}=${directCode(chip.pump)}).`;
}

export interface Remedy {
  readonly label: string;
  readonly settings: Settings;
}

/**
 * Proposes one change that would let refused settings run, for settings that the Connect page has
 * no field for.
 */
export function remedyFor(
  chip: Chip,
  setup: Setup,
  settings: Settings,
  glassSegments: GlassSegments,
): Remedy | undefined {
  const onGlass = outputsOnGlass(chip, settings.fields, glassSegments);
  if (onGlass.length > 0) {
    return {
      label: `Use ${onGlass.map(({ name }) => name).join(', ')} for the glass`,
      settings: onGlass.reduce((rest, { mode }) => withoutField(rest, mode), settings),
    };
  }
  if (!usesPump(chip, setup) || !refusalOf(chip, setup, settings)) return undefined;
  const { pump } = chip;
  const direct = withFields(settings, { [pump.factor]: directCode(pump) });
  const remedies = [
    ...(isSameVolts(settings.vlcdVolts, vdd2Of(setup))
      ? [{ label: 'Use direct mode', settings: direct }]
      : []),
    {
      label: 'Choose the pump factor automatically',
      settings: withoutField(settings, pump.factor),
    },
    {
      label: 'Switch compensation off',
      settings: withFields(settings, { [pump.compensation.enable]: 0 }),
    },
  ];
  return remedies.find((remedy) => !refusalOf(chip, setup, remedy.settings));
}

/** The V_LCD that can be asked for, with the other settings as they are. */
export function vlcdRange(chip: Chip, setup: Setup, settings: Settings): Range {
  if (!usesPump(chip, setup)) {
    return {
      min: raisedMinimum(chip, setup, settings)?.min ?? lowestVlcd(chip, setup),
      max: Math.min(highestVlcd(chip, setup), setup.maxVlcdVolts),
    };
  }
  if (usesDirectMode(chip, setup, settings)) return { min: vdd2Of(setup), max: vdd2Of(setup) };

  const { voltage, topCode } = chip.pump;
  const present = Math.min(topCode, targetFields(chip, setup, settings)[voltage] ?? 0);
  const allowed = (code: number): boolean =>
    !refusalOf(chip, setup, withFields(settings, { [voltage]: code }));
  // The allowed codes are one unbroken run around the present one.
  const edge = (inside: number, outside: number): number => {
    if (Math.abs(outside - inside) <= 1) return inside;
    const middle = Math.round((inside + outside) / 2);
    return allowed(middle) ? edge(middle, outside) : edge(inside, middle);
  };
  return { min: voltsOf(chip, edge(present, -1)), max: voltsOf(chip, edge(present, topCode + 1)) };
}
