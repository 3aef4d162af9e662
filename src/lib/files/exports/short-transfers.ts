/** Cuts transfers down for hosts with a small buffer. */
import type { BusOp } from '../../bus/ops.ts';
import { writeOp } from '../../codec/encode.ts';
import { opOf, runsOf, type ChipBurst } from '../../codec/picture-ops.ts';
import type { Chip, Plan } from '../../model/chip.ts';
import { RAM_RS, type Payload } from '../../model/framing.ts';
import type { Burst } from '../../model/ram-map.ts';
import { pick, type Registers } from '../../model/registers.ts';
import type { Setup } from '../../model/setup.ts';

/**
 * The same chip, with bursts whose transfers have at most `mostBytes`. Where the pointer cannot be
 * loaded often enough for that, a burst is as short as it can be.
 */
export function withShortBursts(chip: Chip, setup: Setup, mostBytes: number): Chip {
  const bursts = (registers: Registers): Burst[] =>
    runsOf(chip, { ...setup, cascade: 1 }, registers, () => false).flatMap((run) => {
      const headBytes = opOf(chip, setup, registers, run).write.length - run.words.length;
      return cut(chip, run, mostBytes - headBytes);
    });
  return { ...chip, ram: { ...chip.ram, bursts } };
}

function cut({ cascade }: Chip, { words, spills }: ChipBurst, mostWords: number): Burst[] {
  const boundaries = [...words.flatMap(({ start }, index) => (start ? index : [])), words.length];
  const bursts: Burst[] = [];
  for (let from = 0; from < words.length;) {
    const ends = boundaries.filter((end) => end > from);
    const to = ends.findLast((end) => end - from <= mostWords) ?? Math.min(...ends);
    // The bursts serve every chip of a cascade, so they must not select the first.
    const start = pick(words[from]?.start ?? {}, (symbol) => symbol !== cascade?.select);
    bursts.push({ start, length: to - from, spills });
    from = to;
  }
  return bursts;
}

/**
 * Divides a transfer of commands that is too long. Each part begins with a command of the first
 * register selection, so a pointer stays with its data. Other transfers are left as they are.
 */
export function inShortTransfers({ chip, state }: Plan, op: BusOp, mostBytes: number): BusOp[] {
  if (op.kind === 'pin' || op.write.length <= mostBytes) return [op];
  if (op.readLength > 0 || chip.framing.pointer) return [op];
  const unframe = chip.framing.reader();
  const framed = op.write.subarray(op.kind === 'spi' && chip.spiHeader ? 1 : 0);

  const groups: Payload[][] = [];
  for (const { rs, byte } of Array.from(framed, (it) => unframe(it, state.registers))) {
    if (rs === RAM_RS) return [op];
    if (byte === undefined) continue;
    if (rs === 0 || groups.length === 0) groups.push([]);
    groups.at(-1)?.push({ rs, bytes: [byte] });
  }

  const route = { bus: op.kind, address: op.kind === 'i2c' ? op.address : 0 };
  const parts: Payload[][] = [];
  for (const group of groups) {
    const last = parts.at(-1);
    if (last && writeOp(chip, route, [...last, ...group]).write.length <= mostBytes)
      last.push(...group);
    else parts.push(group);
  }
  return parts.map((payloads) => writeOp(chip, route, payloads));
}
