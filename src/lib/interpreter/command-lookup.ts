/** Which command a byte is, and what to say of a byte that is none. */
import { hexByte } from '../bus/hex.ts';
import { matches } from '../model/bit-pattern.ts';
import type { Chip } from '../model/chip.ts';
import type { Command } from '../model/command.ts';
import { harmful, unwise, type Finding } from '../model/finding.ts';
import type { Fields, Registers } from '../model/registers.ts';

const isPointedAt = ({ at }: Command, registers: Registers): boolean =>
  !at || registers.get(at.pointer) === at.index;

export const commandFor = (
  { commands }: Chip,
  registers: Registers,
  rs: number,
  byte: number,
): Command | undefined =>
  commands.find((it) => it.rs === rs && matches(it.pattern, byte) && isPointedAt(it, registers));

/** `sent` is `byte` with any framing bit. `next` is the pointer of a register file, which moves on whatever is written. */
export function strayByte(
  chip: Chip,
  registers: Registers,
  rs: number,
  byte: number,
  sent: number,
): { phrase: string; finding: Finding; next: Fields } {
  const group = chip.commands.filter((it) => it.rs === rs);
  const register = chip.framing.pointer && group.find((it) => isPointedAt(it, registers));
  if (register) {
    const { name, at } = register;
    const message = `${hexByte(byte)} sets bits that the ${chip.id}'s ${name} does not have.`;
    return {
      phrase: `undefined ${hexByte(byte)} in ${name}`,
      finding: harmful('undefined-opcode', message),
      next: at ? { [at.pointer]: at.index + 1 } : {},
    };
  }

  const outOfRange = group.find(({ pattern }) => matches(pattern, byte));
  if (outOfRange) {
    const finding = unwise('ram-overrun', `${outOfRange.name} goes past the last register.`);
    return { phrase: `${outOfRange.name} dropped`, finding, next: {} };
  }
  // RS is only named where control bytes choose between groups of commands.
  const hasGroups = !chip.framing.pointer && chip.commands.some((it) => it.rs !== rs);
  const opcode = hexByte(sent) + (hasGroups ? ` with RS = ${rs.toString(2).padStart(2, '0')}` : '');
  const finding = harmful('undefined-opcode', `${opcode} is not a ${chip.id} command.`);
  return { phrase: `undefined ${opcode}`, finding, next: {} };
}
