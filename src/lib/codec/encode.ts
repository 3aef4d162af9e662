import type { BusOp, I2cOp, SpiOp } from '../bus/ops.ts';
import { pack } from '../model/bit-pattern.ts';
import { positionsOf } from '../model/cascade.ts';
import type { Chip } from '../model/chip.ts';
import type { Command } from '../model/command.ts';
import { carries, highestCode } from '../model/fields.ts';
import { Refusal } from '../model/finding.ts';
import type { Payload } from '../model/framing.ts';
import type { Fields, Registers } from '../model/registers.ts';
import type { Setup } from '../model/setup.ts';

/** How the chip is reached. */
export type Route = Pick<Setup, 'bus' | 'address'>;

export function encodeCommand(chip: Chip, command: Command, registers: Registers): Payload {
  const byte = pack(command.pattern, (symbol) => {
    const code = registers.get(symbol);
    const highest = highestCode(chip, symbol);
    if (Number.isInteger(code) && code >= 0 && code <= highest) return code;
    throw new Refusal(`${symbol} takes a whole number from 0 to ${highest}, not ${code}.`);
  });
  return { rs: command.rs, bytes: [byte] };
}

/** The commands, each after the loading of its pointer if it is one of a row of registers. */
export function encodeCommands(
  chip: Chip,
  commands: readonly Command[],
  registers: Registers,
): Payload[] {
  const loadPointer = ({ at }: Command): Payload[] =>
    at ? encodeFields(chip, { [at.pointer]: at.index }, registers) : [];
  const encode = (command: Command): Payload => encodeCommand(chip, command, registers);

  const inFile = chip.framing.pointer ? commands.filter(({ at }) => at) : [];
  const first = inFile[0];
  const last = inFile.at(-1);
  if (!first || !last) return commands.flatMap((it) => [...loadPointer(it), encode(it)]);
  // A register file is written in one run, so the registers in between are written again.
  const run = chip.commands.slice(chip.commands.indexOf(first), chip.commands.indexOf(last) + 1);
  return [...loadPointer(first), ...run.map(encode)];
}

/**
 * The commands that write `changes`, in the order of the command table. Other fields that these
 * commands carry keep their value from `registers`.
 */
export function encodeFields(chip: Chip, changes: Fields, registers: Registers): Payload[] {
  const symbols = Object.keys(changes);
  const commands = chip.commands.filter((it) => symbols.some((symbol) => carries(it, symbol)));
  return encodeCommands(chip, commands, registers.with(changes));
}

export function encodeEffect(
  chip: Chip,
  effect: Command['effect'],
  registers: Registers,
): Payload[] {
  const commands = chip.commands.filter((command) => command.effect === effect);
  return encodeCommands(chip, commands, registers);
}

/** One transfer that carries the payloads. */
export function writeOp(chip: Chip, route: Route, payloads: readonly Payload[]): I2cOp | SpiOp {
  const bytes = chip.framing.frame(payloads);
  return route.bus === 'i2c'
    ? { kind: 'i2c', address: route.address, write: Uint8Array.from(bytes), readLength: 0 }
    : { kind: 'spi', write: withSpiHeader(chip, 'write', bytes), readLength: 0 };
}

function withSpiHeader(
  { spiHeader }: Chip,
  direction: 'write' | 'read',
  bytes: number[],
): Uint8Array {
  if (!spiHeader) return Uint8Array.from(bytes);
  if (!spiHeader.holdsFirstByte) return Uint8Array.from([spiHeader[direction], ...bytes]);
  const [first = 0, ...rest] = bytes;
  return Uint8Array.from([spiHeader[direction] | first, ...rest]);
}

/** The payloads for every chip of the module: a transfer to each of its addresses. */
export function broadcastOps(chip: Chip, setup: Setup, payloads: readonly Payload[]): BusOp[] {
  const addresses = new Set(positionsOf(chip, setup).map(({ address }) => address));
  return [...addresses].map((address) => writeOp(chip, { ...setup, address }, payloads));
}

/**
 * Sends `select`, then reads under the register selection of its last payload. On I²C a repeated
 * START joins the two, because the selection is not known to survive a STOP.
 */
export function readOps(
  chip: Chip,
  route: Route,
  select: readonly Payload[],
  readLength: number,
): BusOp[] {
  const write = writeOp(chip, route, select);
  if (write.kind === 'i2c') return [{ ...write, readLength }];
  if (chip.spiHeader?.holdsFirstByte) {
    return [
      { ...write, write: withSpiHeader(chip, 'read', chip.framing.frame(select)), readLength },
    ];
  }
  const control = chip.readout?.usesControlByte
    ? chip.framing.frame(select.slice(-1).map(({ rs }) => ({ rs, bytes: [] })))
    : [];
  return [write, { kind: 'spi', write: withSpiHeader(chip, 'read', control), readLength }];
}
