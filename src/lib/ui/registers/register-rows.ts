/** The register form, made from a chip's description. */
import type { BitPattern } from '../../model/bit-pattern.ts';
import type { Chip } from '../../model/chip.ts';
import type { Field } from '../../model/command.ts';
import { highestCode } from '../../model/fields.ts';

export interface RegisterRow extends Field {
  readonly symbol: string;
  readonly highest: number;
  /** Every defined code, unless there are too many to list. */
  readonly options: readonly { code: number; text: string }[] | undefined;
  readonly commands: string;
  /** Each command byte that carries the field, with the field's bits as ■. */
  readonly bits: readonly string[];
}

const MOST_OPTIONS = 32;

export function registerRows(chip: Chip): RegisterRow[] {
  const symbols = new Set(
    chip.commands.flatMap(({ pattern }) => pattern.slices.map((it) => it.symbol)),
  );
  return [...symbols].flatMap((symbol) => {
    const field = chip.fields[symbol];
    if (!field) return [];
    const highest = highestCode(chip, symbol);
    const commands = chip.commands.filter(({ pattern }) =>
      pattern.slices.some((it) => it.symbol === symbol),
    );
    const options = Array.from({ length: highest + 1 }, (_, code) => ({
      code,
      meaning: field.meaning(code),
    }))
      .filter(({ meaning }) => meaning !== undefined)
      .map(({ code, meaning }) => ({
        code,
        text: meaning === `${code}` ? meaning : `${code}: ${meaning}`,
      }));
    return {
      ...field,
      symbol,
      highest,
      options: highest < MOST_OPTIONS ? options : undefined,
      commands: `${commands[0]?.name}, ${commands[0]?.source}`,
      bits: commands.map(({ pattern }) => drawBits(pattern, symbol)),
    };
  });
}

const drawBits = ({ fixedMask, fixedBits, slices }: BitPattern, symbol: string): string =>
  [7, 6, 5, 4, 3, 2, 1, 0]
    .map((bit) => {
      if ((fixedMask >> bit) & 1) return (fixedBits >> bit) & 1;
      const isOwn = slices.some(
        (it) => it.symbol === symbol && bit >= it.at && bit < it.at + it.width,
      );
      return isOwn ? '■' : '·';
    })
    .join('');
