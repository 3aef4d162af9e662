/** The interlocks and findings of chips that make their own V_LCD. */
import type { Moment, Rule } from '../model/chip.ts';
import { harmful, unwise, type Finding } from '../model/finding.ts';
import type { Registers } from '../model/registers.ts';
import { vdd2Of, type Conditions } from '../model/setup.ts';
import { elapsedMs } from '../model/state.ts';
import {
  ceilingVolts,
  codeSpan,
  exceeds,
  hasPump,
  isDirect,
  voltsOf,
  type PumpChip,
} from '../model/vlcd.ts';
import { formatVolts } from '../numbers/format.ts';
import { switchesOn } from './common-rules.ts';

/** The pump's shortest documented start: 50 to 60 ms into 100 nF (PCA8539 Fig 6). */
const FASTEST_RAMP_MS = 50;

/**
 * Describes a V_LCD code, compensation included, if it is above the glass's or the chip's limit.
 */
function aboveLimit(
  chip: PumpChip,
  { maxVlcdVolts = Infinity }: Conditions,
  code: number,
  isAsProgrammed: boolean,
): string | undefined {
  const volts = voltsOf(chip, code);
  if (exceeds(volts, maxVlcdVolts))
    return `${formatVolts(volts)}, above the glass limit of ${formatVolts(maxVlcdVolts)}`;
  const { topCode, definesHigherCodes } = chip.pump;
  // PCA8530 §8.3.2 gives the higher codes a voltage only without compensation.
  if (code <= topCode || (definesHigherCodes && isAsProgrammed)) return undefined;
  return `code ${code}, past the ${chip.id}'s limit of ${formatVolts(volts)} at code ${topCode}`;
}

/** Finds a V_LCD that is too high even if all its unknown bits are 0. */
export function limitFinding(
  chip: PumpChip,
  conditions: Conditions,
  registers: Registers,
): Finding | undefined {
  const { voltage, compensation } = chip.pump;
  const [code] = registers.range(voltage);
  const plain = aboveLimit(chip, conditions, code, true);
  if (plain) return harmful('vlcd-limit', `V_LCD would be ${plain}.`);

  if (compensation.fields.some((symbol) => registers.known(symbol) === undefined)) return;
  const peak = codeSpan(chip.pump, registers.with({ [voltage]: code })).max;
  const compensated = aboveLimit(chip, conditions, peak, peak === code);
  if (!compensated) return;
  return harmful('vlcd-limit', `With temperature compensation V_LCD could reach ${compensated}.`);
}

/** Finds a pump factor that cannot make the programmed V_LCD out of VDD2 at some temperature. */
export function reachFinding(
  chip: PumpChip,
  conditions: Conditions,
  registers: Registers,
): Finding | undefined {
  const { pump } = chip;
  const { maxVlcdVolts = Infinity } = conditions;
  const vdd2Volts = vdd2Of(conditions);
  const factorCode = registers.known(pump.factor);
  if (vdd2Volts === undefined || factorCode === undefined) return;
  const vdd2 = formatVolts(vdd2Volts);
  if (isDirect(pump, factorCode)) {
    if (!exceeds(vdd2Volts, maxVlcdVolts)) return;
    const limit = formatVolts(maxVlcdVolts);
    return harmful('vlcd-limit', `Direct mode makes V_LCD ${vdd2}, above the limit of ${limit}.`);
  }

  if (registers.known(pump.voltage) === undefined) return;
  const { min, max } = codeSpan(pump, registers);
  const lowest = voltsOf(chip, min);
  const highest = voltsOf(chip, max);
  const compensated = lowest === highest ? '' : ' with temperature compensation';
  if (!exceeds(lowest, vdd2Volts)) {
    return harmful(
      'vlcd-below-vdd',
      `V_LCD would be ${formatVolts(lowest)}${compensated}, but the pump needs it above VDD2 (${vdd2}).`,
    );
  }
  const ceiling = ceilingVolts(pump, factorCode, vdd2Volts);
  if (!exceeds(highest, ceiling)) return;
  return harmful(
    'pump-factor',
    `V_LCD would be ${formatVolts(highest)}${compensated}, but the pump can reach at most ${pump.factors[factorCode]} × ${vdd2} = ${formatVolts(ceiling)}.`,
  );
}

/** Why the pump must not run with these registers, if it must not. */
export const pumpFinding = (
  chip: PumpChip,
  conditions: Conditions,
  registers: Registers,
): Finding | undefined =>
  limitFinding(chip, conditions, registers) ?? reachFinding(chip, conditions, registers);

type PumpRule = (moment: Moment, chip: PumpChip) => Finding | undefined;

const writesPumpOn = ({ state, written }: Moment, { pump }: PumpChip): boolean =>
  written.has(pump.enable) && state.registers.known(pump.enable) === 1;

const writesVlcd = ({ written }: Moment, { pump }: PumpChip): boolean =>
  [pump.voltage, ...pump.compensation.fields].some((symbol) => written.has(symbol));

export const PUMP_WITH_EXTERNAL_VLCD = harmful(
  'pump-with-external-vlcd',
  'The charge pump has to stay off while V_LCD comes from an external supply: the two would drive each other.',
);

const notAgainstSupply: PumpRule = (moment, chip) =>
  moment.conditions.supply === 'external' && writesPumpOn(moment, chip)
    ? PUMP_WITH_EXTERNAL_VLCD
    : undefined;

/**
 * While the pump may be running, V_LCD is checked after every command. Otherwise it is checked at a
 * transfer's end.
 */
const withinLimits: PumpRule = (moment, chip) => {
  const { event, conditions, before, state } = moment;
  const { registers } = state;
  const starts = writesPumpOn(moment, chip);
  if (conditions.supply === 'external' || !(starts || writesVlcd(moment, chip))) return;
  const mayRun = registers.known(chip.pump.enable) !== 0;
  if (mayRun === (event === 'end')) return;

  const certain = limitFinding(chip, conditions, registers);
  if (certain || !mayRun) return certain;

  // A write that does not raise the worst case is let through. Otherwise an unknown V_LCD could
  // never be rewritten.
  const worst = codeSpan(chip.pump, registers).max;
  const raises = starts || worst > codeSpan(chip.pump, before).max;
  const isAsProgrammed = worst === registers.known(chip.pump.voltage);
  if (!raises || !aboveLimit(chip, conditions, worst, isAsProgrammed)) return;
  return harmful(
    'vlcd-unknown',
    'The pump would run while V_LCD or its compensation is not known, so it may be above the limit.',
  );
};

const withinReach: PumpRule = (moment, chip) => {
  const { event, conditions, state } = moment;
  if (event !== 'end' || state.registers.known(chip.pump.enable) !== 1) return;
  if (conditions.supply === 'external') return;
  if (!writesPumpOn(moment, chip) && !writesVlcd(moment, chip)) return;
  return reachFinding(chip, conditions, state.registers);
};

const pumpBeforeDisplay: PumpRule = (moment, { pump, display }) => {
  const { state, conditions } = moment;
  const early = (detail: string): Finding =>
    unwise('display-before-pump', `The display goes on before V_LCD is ready: ${detail}.`);

  if (switchesOn(moment, pump.enable) && state.registers.known(display.enable) === 1) {
    return early('the pump is started after it');
  }
  if (!switchesOn(moment, display.enable)) return;
  if (state.registers.known(pump.enable) === 0) {
    return conditions.supply === 'internal' ? early('the pump is off') : undefined;
  }
  if (!state.pumpStart || state.pumpStart.ready) return;
  if (state.pumpStart.ready === false && !isDirect(pump, state.registers.known(pump.factor)))
    return early('the last status showed that the pump was not ready');
  const waitedMs = elapsedMs(state, state.pumpStart.since) ?? Infinity;
  if (waitedMs >= FASTEST_RAMP_MS) return;
  return early(`the pump needs at least ${FASTEST_RAMP_MS} ms, but the wait is shorter`);
};

/** PCA8539 Table 38. Direct mode and compensation can both take V_LCD below its range. */
const withinRange: PumpRule = (moment, chip) => {
  const { event, conditions, state } = moment;
  const { registers } = state;
  const { pump } = chip;
  if (event !== 'end' || registers.known(pump.enable) !== 1) return;
  if (!writesPumpOn(moment, chip) && !writesVlcd(moment, chip)) return;
  const isKnown = [pump.voltage, ...pump.compensation.fields].every(
    (symbol) => registers.known(symbol) !== undefined,
  );
  const lowest = isDirect(pump, registers.known(pump.factor))
    ? vdd2Of(conditions)
    : isKnown
      ? voltsOf(chip, codeSpan(pump, registers).min)
      : undefined;
  if (lowest === undefined || !exceeds(chip.vlcdVolts.min, lowest)) return;
  return unwise(
    'vlcd-below-range',
    `V_LCD can be as low as ${formatVolts(lowest)}, and the ${chip.id} is specified from ${formatVolts(chip.vlcdVolts.min)}.`,
  );
};

/** PCA8539 Table 25 and §8.4.2. */
const compensationWorks: PumpRule = ({ event, conditions, state, written }, { pump, sensor }) => {
  const { registers } = state;
  const { enable } = pump.compensation;
  if (event !== 'end' || registers.known(enable) !== 1) return;
  const idle = (reason: string): Finding =>
    unwise('compensation-idle', `Temperature compensation is on (${enable}), but ${reason}.`);

  if (written.has(enable) && conditions.supply === 'external')
    return idle('it has no effect on an external V_LCD');
  if (written.has(enable) && sensor && registers.known(sensor.enable) === 0)
    return idle(`the temperature is not measured (${sensor.enable}), so V_LCD cannot follow it`);
  const mayBeNews = written.has(enable) || written.has(pump.factor);
  if (mayBeNews && isDirect(pump, registers.known(pump.factor)))
    return idle('it has no effect in direct mode, where V_LCD is VDD2');
  return undefined;
};

export const PUMP_RULES = [
  notAgainstSupply,
  withinLimits,
  withinReach,
  withinRange,
  compensationWorks,
  pumpBeforeDisplay,
].map(
  (rule): Rule =>
    (moment) =>
      hasPump(moment.chip) ? rule(moment, moment.chip) : undefined,
);
