/** Three outputs as one RGB colour. A component is its output's duty, without gamma. */
import { hexByte } from '../../bus/hex.ts';
import { dutyFields, dutyOf } from '../../model/backlight.ts';
import type { Channel, Outputs } from '../../model/outputs.ts';
import type { Fields, Registers } from '../../model/registers.ts';

export function colourOf(
  outputs: Outputs,
  registers: Registers,
  channels: readonly Channel[],
): string {
  const levels = channels.map((channel) =>
    Math.round(255 * (dutyOf(outputs, registers, channel) ?? 0)),
  );
  return `#${levels.map(hexByte).join('').toLowerCase()}`;
}

export const colourFields = (
  outputs: Outputs,
  registers: Registers,
  channels: readonly Channel[],
  colour: string,
): Fields =>
  Object.fromEntries(
    channels.flatMap((channel, index) => {
      const level = parseInt(colour.slice(1 + 2 * index, 3 + 2 * index), 16);
      return Object.entries(dutyFields(outputs, registers, channel, level / 255));
    }),
  );
