/** From what a user asks for to the value of every field. */
import type { Chip, Range } from './description.ts';
import { codedOf, highestCode, resetRegisters } from './fields.ts';
import { Refusal, type Finding } from './finding.ts';
import { limitFinding, PUMP_WITH_EXTERNAL_VLCD, reachFinding } from './pump-rules.ts';
import { pick, type Fields, type Registers } from './registers.ts';
import { lowestVlcd, type Setup } from './setup.ts';
import {
  ceilingVolts,
  codeSpan,
  exceeds,
  formatVolts,
  hasPump,
  nearestCode,
  targetVolts,
  voltsOf,
  type PumpChip,
} from './vlcd.ts';

/** What can change during a connection. */
export interface Settings {
  /** What the pump is to make, or what the external supply is set to. */
  readonly vlcdVolts: number;
  /** Codes that differ from the ordinary. V_LCD's code and the pump factor are chosen if absent. */
  readonly fields: Fields;
}

/** A loaded pump falls short of factor × VDD2, so the next factor takes over a little earlier. */
const PUMP_HEADROOM = 0.95;

export const usesPump = (chip: Chip, setup: Setup): chip is PumpChip =>
  hasPump(chip) && setup.supply === 'internal';

export const ordinarySettings = (chip: Chip, setup: Setup): Settings => ({
  vlcdVolts: Math.min(
    Math.max(chip.vlcdVolts.ordinary, lowestVlcd(chip, setup.vddVolts)),
    setup.maxVlcdVolts,
  ),
  fields: {},
});

export const ordinaryFields = (chip: Chip, setup: Setup): Fields => ({
  ...chip.ordinary,
  ...chip.ordinaryFor?.(setup),
});

/** The fields of a running chip with these settings. Throws a `Refusal` if it must not run so. */
export function targetFields(chip: Chip, setup: Setup, settings: Settings): Fields {
  const switches = { ...runningSwitches(chip, setup), ...chip.fixedBy?.(setup) };
  for (const [symbol, code] of Object.entries(settings.fields)) {
    checkField(chip, symbol, code, switches);
  }
  checkVolts(chip, setup, settings.vlcdVolts);
  const fields = {
    ...ordinaryFields(chip, setup),
    ...settings.fields,
    ...switches,
  };
  if (!usesPump(chip, setup)) return fields;

  const { voltage, factor } = chip.pump;
  const attempt = (code: number): { all: Fields; objection: Finding | undefined } => {
    const registers = resetRegisters(chip).with({ ...fields, [voltage]: code });
    const factorCode = fields[factor] ?? suitableFactor(chip, setup, registers);
    const running = registers.with({ [factor]: factorCode });
    return {
      all: { ...fields, [voltage]: code, [factor]: factorCode },
      objection: limitFinding(chip, setup, running) ?? reachFinding(chip, setup, running),
    };
  };

  const code = fields[voltage] ?? nearestCode(chip, settings.vlcdVolts);
  const { all, objection } = attempt(code);
  if (!objection) return all;
  // Asking for the limit itself must not fail only because the nearest step lies above it.
  const roundedUp = !(voltage in fields) && exceeds(voltsOf(chip, code), settings.vlcdVolts);
  const below = roundedUp ? attempt(code - 1) : undefined;
  if (below && !below.objection) return below.all;
  throw new Refusal(objection.message);
}

/** The settings with another V_LCD, which replaces a raw code for it too. */
export const withVlcd = (chip: Chip, { fields }: Settings, vlcdVolts: number): Settings => ({
  vlcdVolts,
  fields: pick(fields, (symbol) => symbol !== chip.pump?.voltage),
});

export const withFields = (settings: Settings, changes: Fields): Settings => ({
  ...settings,
  fields: { ...settings.fields, ...changes },
});

/** The V_LCD that can be asked for, with the other settings as they are. */
export function vlcdRange(chip: Chip, setup: Setup, settings: Settings): Range {
  if (!usesPump(chip, setup)) {
    return {
      min: lowestVlcd(chip, setup.vddVolts),
      max: Math.min(chip.vlcdVolts.max, setup.maxVlcdVolts),
    };
  }
  const present = targetFields(chip, setup, settings)[chip.pump.voltage] ?? 0;
  const allowed = (code: number): boolean =>
    !refusalOf(chip, setup, withFields(settings, { [chip.pump.voltage]: code }));
  // The allowed codes are one unbroken run around the present one.
  const edge = (inside: number, outside: number): number => {
    if (Math.abs(outside - inside) <= 1) return inside;
    const middle = Math.round((inside + outside) / 2);
    return allowed(middle) ? edge(middle, outside) : edge(inside, middle);
  };
  return {
    min: voltsOf(chip, edge(present, -1)),
    max: voltsOf(chip, edge(present, chip.pump.topCode + 1)),
  };
}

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

export const targetRegisters = (chip: Chip, setup: Setup, settings: Settings): Registers =>
  resetRegisters(chip).with(targetFields(chip, setup, settings));

/** The reason why these settings would be refused, if they would. */
export function refusalOf(chip: Chip, setup: Setup, settings: Settings): string | undefined {
  try {
    targetFields(chip, setup, settings);
    return undefined;
  } catch (error) {
    if (error instanceof Refusal) return error.message;
    throw error;
  }
}

export const settableFields = ({ ordinary, pump }: Chip): string[] => [
  ...Object.keys(ordinary),
  ...(pump ? [pump.voltage, pump.factor] : []),
];

/** The fields that tell a running chip from a resting one. */
export const runningSwitches = ({ display, pump }: Chip, { supply }: Setup): Fields => ({
  [display.enable]: 1,
  ...(display.sleep && { [display.sleep]: 0 }),
  ...(pump && { [pump.enable]: Number(supply === 'internal') }),
});

function checkField(chip: Chip, symbol: string, code: number, switches: Fields): void {
  if (Object.hasOwn(switches, symbol) && switches[symbol] === code) return;
  if (symbol === chip.pump?.enable && code === 1)
    throw new Refusal(PUMP_WITH_EXTERNAL_VLCD.message);

  const settable = settableFields(chip).filter((it) => !(it in switches));
  if (!settable.includes(symbol)) {
    const reason = Object.hasOwn(chip.fields, symbol)
      ? `${symbol} is driven by the sequences and the setup, and cannot be set.`
      : `The ${chip.id} has no field ${symbol}.`;
    throw new Refusal(`${reason} These can be set: ${settable.join(', ')}.`);
  }
  const highest = highestCode(chip, symbol);
  if (!Number.isInteger(code) || code < 0 || code > highest) {
    throw new Refusal(`${symbol} takes a whole number from 0 to ${highest}, not ${code}.`);
  }
  if (codedOf(chip, symbol).meaning(code) === undefined) {
    throw new Refusal(`${symbol}=${code} is an undefined code on the ${chip.id}.`);
  }
}

function checkVolts(chip: Chip, setup: Setup, volts: number): void {
  if (!Number.isFinite(volts)) throw new Refusal('V_LCD has to be a number of volts.');
  const refuse = (relation: string, boundVolts: number): never => {
    throw new Refusal(`A V_LCD of ${volts} V is ${relation} of ${formatVolts(boundVolts)}.`);
  };
  const { min, max } = chip.vlcdVolts;
  if (exceeds(volts, setup.maxVlcdVolts) && setup.maxVlcdVolts < max) {
    refuse("above the glass's limit", setup.maxVlcdVolts);
  }
  if (exceeds(volts, max)) refuse(`above the ${chip.id}'s limit`, max);
  if (exceeds(min, volts)) refuse(`below the ${chip.id}'s minimum`, min);
  if (setup.supply === 'external' && exceeds(lowestVlcd(chip, setup.vddVolts), volts)) {
    refuse('below the VDD', setup.vddVolts);
  }
}

/** The smallest factor with headroom, since a larger one adds ripple and current; else the largest. */
function suitableFactor(chip: PumpChip, { vddVolts }: Setup, registers: Registers): number {
  const { pump } = chip;
  const peakVolts = voltsOf(chip, codeSpan(pump, registers).max);
  const code = pump.factors.findIndex(
    (factor, code) =>
      factor !== 'direct' &&
      !exceeds(peakVolts, ceilingVolts(pump, code, vddVolts) * PUMP_HEADROOM),
  );
  return code >= 0 ? code : pump.factors.findLastIndex((factor) => factor !== 'direct');
}

/** The V_LCD of these settings: a pump makes the nearest of its steps. `registers` are their target. */
export const vlcdOf = (
  chip: Chip,
  setup: Setup,
  settings: Settings,
  registers?: Registers,
): number =>
  usesPump(chip, setup)
    ? targetVolts(chip, registers ?? targetRegisters(chip, setup, settings), setup.vddVolts)
    : settings.vlcdVolts;
