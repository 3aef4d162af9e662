/** Three outputs as one RGB colour. A component is its output's duty, without gamma. */
import { hexByte } from '../../bus/hex.ts';
import { dutyFields, dutyOf } from '../../model/backlight.ts';
import type { OutputChannel, Outputs } from '../../model/outputs.ts';
import type { Fields, Registers } from '../../model/registers.ts';

/** The outputs in threes, each taken as red, green and blue. */
export const groupsOf = ({ channels }: Outputs): OutputChannel[][] => [
  channels.slice(0, 3),
  channels.slice(3),
];

const levelsOf = (
  outputs: Outputs,
  registers: Registers,
  channels: readonly OutputChannel[],
): number[] =>
  channels.map((channel) => Math.round(255 * (dutyOf(outputs, registers, channel) ?? 0)));

const cssColour = (levels: number[]): string => `#${levels.map(hexByte).join('').toLowerCase()}`;

/** The light of both groups together, or `undefined` if they give none. */
export function backlightOf(outputs: Outputs, registers: Registers): string | undefined {
  const groups = groupsOf(outputs).map((group) => levelsOf(outputs, registers, group));
  const levels = [0, 1, 2].map((index) => Math.max(...groups.map((it) => it[index] ?? 0)));
  return levels.some((level) => level > 0) ? cssColour(levels) : undefined;
}

export const colourOf = (
  outputs: Outputs,
  registers: Registers,
  channels: readonly OutputChannel[],
): string => cssColour(levelsOf(outputs, registers, channels));

export const colourFields = (
  outputs: Outputs,
  registers: Registers,
  channels: readonly OutputChannel[],
  colour: string,
): Fields =>
  Object.fromEntries(
    channels.flatMap((channel, index) => {
      const level = parseInt(colour.slice(1 + 2 * index, 3 + 2 * index), 16);
      return Object.entries(dutyFields(outputs, registers, channel, level / 255));
    }),
  );
