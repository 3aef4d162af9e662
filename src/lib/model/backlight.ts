/**
 * Backlight outputs: duty cycles, and the beat of PWM against the frame (PCA8536 §8.1.10, §8.11).
 */
import type { Chip } from './chip.ts';
import { choices } from './fields.ts';
import { harmful, type Finding } from './finding.ts';
import { isOutput, type OutputChannel, type Outputs } from './outputs.ts';
import type { Fields, Registers } from './registers.ts';

const FLICKER_MARGIN_HZ = 50;

/** Lists the pins that `fields` turn into outputs, or is empty if there are none. */
export const outputNames = ({ outputs }: Chip, fields: Fields): string =>
  outputs?.channels
    .flatMap(({ name, mode }) => (isOutput(outputs, fields[mode]) ? name : []))
    .join(', ') ?? '';

/** The outputs among `fields` whose pins go to the glass. */
export const outputsOnGlass = (
  { outputs }: Chip,
  fields: Fields,
  glassSegments: ReadonlySet<number> | undefined,
): OutputChannel[] =>
  outputs?.channels.filter(
    ({ mode }, segment) => isOutput(outputs, fields[mode]) && glassSegments?.has(segment),
  ) ?? [];

export function outputOnGlass(channels: readonly OutputChannel[]): Finding | undefined {
  if (channels.length === 0) return undefined;
  return harmful(
    'output-on-glass',
    `The layout wires ${channels.map(({ name }) => name).join(', ')} to the glass. A backlight output would put DC on the glass, so such a pin must stay a segment.`,
  );
}

/** The share of the time that a pin is high; `undefined` while it is a segment. */
export function dutyOf(
  outputs: Outputs,
  registers: Registers,
  channel: OutputChannel,
): number | undefined {
  const mode = registers.get(channel.mode);
  if (!isOutput(outputs, mode)) return undefined;
  if (mode === outputs.modes.static) return registers.get(channel.level);
  const share = registers.get(channel.value) / outputs.steps;
  return registers.get(outputs.invert) ? 1 - share : share;
}

/**
 * The fields that give a pin a duty from 0 to 1. PWM cannot make 100 % (0 % when inverted), so that
 * is a static level.
 */
export function dutyFields(
  outputs: Outputs,
  registers: Registers,
  channel: OutputChannel,
  duty: number,
): Fields {
  const { steps, modes } = outputs;
  const high = Math.round(duty * steps);
  const value = registers.get(outputs.invert) ? steps - high : high;
  return value === steps
    ? { [channel.mode]: modes.static, [channel.level]: high / steps }
    : { [channel.mode]: modes.pwm, [channel.value]: value };
}

/** Sets the inversion, and keeps each PWM pin as bright as it is. */
export function inversionFields(outputs: Outputs, registers: Registers, inverted: boolean): Fields {
  const inversion = { [outputs.invert]: Number(inverted) };
  return outputs.channels
    .filter(({ mode }) => registers.get(mode) === outputs.modes.pwm)
    .map((channel) =>
      dutyFields(
        outputs,
        registers.with(inversion),
        channel,
        dutyOf(outputs, registers, channel) ?? 0,
      ),
    )
    .reduce((all, fields) => ({ ...all, ...fields }), inversion);
}

export interface Flicker {
  readonly flickers: boolean;
  readonly text: string;
  /** The code of the fastest PWM rate that does not flicker, if there is one. */
  readonly proposal: number | undefined;
}

export function flicker(
  chip: Chip,
  outputs: Outputs,
  registers: Registers,
  clockHz?: number,
): Flicker {
  const frameHz = chip.display.frameHz(registers, clockHz);
  const beatHz = (code: number): number => {
    const pwmHz = outputs.rateHz(registers.with({ [outputs.rate]: code }), clockHz);
    return Math.abs(pwmHz - Math.max(1, Math.round(pwmHz / frameHz)) * frameHz);
  };
  const beat = beatHz(registers.get(outputs.rate));
  const flickers = beat <= FLICKER_MARGIN_HZ;
  const distance = `The PWM rate is ${beat.toFixed(1)} Hz from the nearest multiple of the ${frameHz.toFixed(1)} Hz frame rate`;
  return {
    flickers,
    text: flickers
      ? `${distance}. Within ${FLICKER_MARGIN_HZ} Hz the backlight may flicker.`
      : `${distance}, so no flicker is expected (it needs more than ${FLICKER_MARGIN_HZ} Hz).`,
    proposal: choices(chip, outputs.rate).findLast(({ code }) => beatHz(code) > FLICKER_MARGIN_HZ)
      ?.code,
  };
}
