/** The register map, made from a chip's description. */
import { hexByte } from '../../bus/hex.ts';
import type { Chip } from '../../model/chip.ts';
import type { Command, Field } from '../../model/command.ts';
import { carries, highestCode } from '../../model/fields.ts';

export interface RegisterField extends Field {
  readonly symbol: string;
  readonly highest: number;
  /** Every defined code, unless there are too many to list. */
  readonly options: readonly { code: number; text: string }[] | undefined;
}

/** One command, or the several that carry the parts of one field. */
export interface RegisterRow {
  readonly commands: readonly [Command, ...Command[]];
  readonly fields: readonly RegisterField[];
}

const MOST_OPTIONS = 32;

const symbolsOf = ({ pattern }: Command): string[] => pattern.slices.map(({ symbol }) => symbol);

/** The commands with fields come first, and those that only act, such as a reset, last. */
export function registerRows(chip: Chip): RegisterRow[] {
  const groups: [Command, ...Command[]][] = [];
  for (const command of chip.commands.filter((it) => symbolsOf(it).length > 0 || it.sentWith)) {
    const sharesField = (other: Command): boolean =>
      symbolsOf(command).some((symbol) => carries(other, symbol));
    const group = groups.find((commands) => commands.some(sharesField));
    if (group) group.push(command);
    else groups.push([command]);
  }
  for (const command of chip.commands) if (command.effect) groups.push([command]);
  return groups.map((commands) => ({
    commands,
    fields: [...new Set(commands.flatMap(symbolsOf))].flatMap((it) => fieldOf(chip, it) ?? []),
  }));
}

function fieldOf(chip: Chip, symbol: string): RegisterField | undefined {
  const field = chip.fields[symbol];
  if (!field) return undefined;
  const highest = highestCode(chip, symbol);
  const options = Array.from({ length: highest + 1 }, (_, code) => {
    const meaning = field.meaning(code);
    if (meaning === undefined) return [];
    return { code, text: meaning === `${code}` ? meaning : `${code}: ${meaning}` };
  }).flat();
  return { ...field, symbol, highest, options: highest < MOST_OPTIONS ? options : undefined };
}

/** Data sheets write `Set_VLCD` or `Set-VLCD`, and the page shows V_LCD as VLCD. */
const plain = (text: string): string => text.toLowerCase().replace(/[_-]/g, '');

/** Whether each word of the search is in a name, a value's meaning, the source or a byte. Contrast means V_LCD. */
export function matchesSearch(row: RegisterRow, bytes: readonly number[], search: string): boolean {
  const text = plain(
    [
      ...row.commands.flatMap(({ name, source }) => [name, source]),
      ...row.fields.flatMap(({ symbol, name, options = [] }) => [
        symbol,
        name,
        ...options.map((it) => it.text),
      ]),
      ...bytes.map((byte) => `0x${hexByte(byte)}h`),
    ].join(' '),
  );
  return plain(search.replace(/contrast/gi, 'V_LCD'))
    .split(/\s+/)
    .every((word) => text.includes(word));
}
