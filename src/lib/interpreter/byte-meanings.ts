/** One transfer explained byte by byte, as a protocol analyzer shows it. */
import { hexByte } from '../bus/hex.ts';
import type { Bus, BusTransfer } from '../bus/ops.ts';
import { CONTINUE, continuationBitFraming } from '../codec/framings.ts';
import { describeReading, dummyBytes } from '../codec/readings.ts';
import { unpack, type BitPattern } from '../model/bit-pattern.ts';
import { positionsOf } from '../model/cascade.ts';
import type { Chip } from '../model/chip.ts';
import { describeField } from '../model/fields.ts';
import { advance } from '../model/ram.ts';
import { unknownState } from '../model/resets.ts';
import type { Conditions } from '../model/setup.ts';
import { spiDirection } from '../model/spi-header.ts';
import type { ChipState } from '../model/state.ts';
import { readSource, takeRead } from './read-phase.ts';
import { Transaction, type Listener, type Receipt } from './transaction.ts';

/** The part of a chip's state on which the meaning of a transfer depends. */
export type Context = Pick<ChipState, 'registers' | 'rs'>;

export interface ByteMeaning {
  readonly kind: 'framing' | 'command' | 'data' | 'read';
  readonly byte: number;
  readonly meaning: string;
}

/** Every byte on the wire, with the I²C address bytes. */
export function byteMeanings(
  chip: Chip,
  conditions: Conditions,
  context: Context,
  transfer: BusTransfer,
): ByteMeaning[] {
  const { kind: bus, write, read } = transfer;
  const addressed = positionsOf(chip, conditions)
    .filter(({ address }) => transfer.kind === 'spi' || address === transfer.address)
    .map((position) => {
      const listener = { chip, conditions, position, state: { ...unknownState(chip), ...context } };
      return { listener, written: writtenBytes(listener, bus, write) };
    });
  const own =
    addressed.find(({ listener }) => readSource(listener, bus) !== 'another chip') ?? addressed[0];
  const written = own?.written ?? all(write, 'data', 'To another device');
  const received = own
    ? readBytes(own.listener, bus, read)
    : all(read, 'read', 'From another device');
  if (transfer.kind === 'spi') return [...written, ...received];

  const address = (isRead: boolean): ByteMeaning => ({
    kind: 'framing',
    byte: transfer.address * 2 + Number(isRead),
    meaning: `${isRead && write.length > 0 ? 'Repeated START, address' : 'Address'} 0x${hexByte(transfer.address)}, ${isRead ? 'read' : 'write'}`,
  });
  return [
    ...(write.length > 0 || read.length === 0 ? [address(false), ...written] : []),
    ...(read.length > 0 ? [address(true), ...received] : []),
  ];
}

const all = (bytes: Uint8Array, kind: ByteMeaning['kind'], meaning: string): ByteMeaning[] =>
  Array.from(bytes, (byte) => ({ kind, byte, meaning }));

function writtenBytes(listener: Listener, bus: Bus, bytes: Uint8Array): ByteMeaning[] {
  const { chip } = listener;
  const transaction = new Transaction(listener, bus, undefined);
  return Array.from(bytes, (byte, index) => {
    const ramData = describeRamByte(listener);
    const { role } = transaction.write(byte);
    const isHeader = index === 0 && bus === 'spi' && chip.spiHeader !== undefined;
    const header = isHeader ? `SPI ${spiDirection(chip, byte) ?? 'header of another device'}` : '';
    if (role === 'data') return { kind: 'data', byte, meaning: ramData };
    if (role !== 'command')
      return { kind: 'framing', byte, meaning: header || describeFraming(role, byte) };

    const continuation = byte & CONTINUE ? 'a command follows' : 'last command';
    const parts = [
      header,
      transaction.decoded.at(-1),
      chip.framing === continuationBitFraming && continuation,
    ];
    return { kind: 'command', byte, meaning: parts.filter(Boolean).join(' · ') };
  });
}

function describeFraming(role: Receipt['role'], byte: number): string {
  if (role === 'ignored') return 'Ignored by the chip';
  const [one, many] =
    role === 'data control' ? ['one RAM byte', 'RAM data'] : ['one command', 'commands'];
  return `Control byte: ${byte & CONTINUE ? `${one}, then a control byte` : `${many} from here on`}`;
}

/** Names the place of the next RAM byte, as far as it is known. */
function describeRamByte({ chip, state: { registers } }: Listener): string {
  const place = chip.ram.pointer.map((symbol) => `${symbol}=${registers.known(symbol) ?? '?'}`);
  return `RAM data at ${place.join(' ')}`;
}

function readBytes(listener: Listener, bus: Bus, bytes: Uint8Array): ByteMeaning[] {
  const { chip, conditions, state, position } = listener;
  const source = readSource(listener, bus);
  if (!chip.readout || !source || source === 'another chip')
    return all(bytes, 'read', 'The chip has nothing to send');

  const { status, statusAt } = chip.readout;
  const dummies = dummyBytes(chip, conditions, source);
  const first = statusAt ? state.registers.get(statusAt.pointer) - statusAt.address : 0;

  function meaningOf(byte: number, index: number): string {
    if (index < 0) return 'Dummy byte';
    if (source === 'temperature' && index === 0) {
      const reading = takeRead(listener, bus, source, bytes, () => undefined);
      if (reading) return describeReading(chip, reading);
    }
    const pattern = source === 'status' ? status[first + index] : undefined;
    if (pattern) return describeStatusByte(chip, pattern, byte);
    if (statusAt && first + index < 0) return 'Write-only register';
    if (source !== 'ram' && !statusAt) return `Extra byte after the ${source}`;
    if (statusAt && first + index === status.length) {
      // In a register file, RAM follows the last status byte.
      const ramAt = statusAt.address + status.length;
      state.registers = state.registers.movedTo({ [statusAt.pointer]: ramAt });
    }
    const meaning = describeRamByte(listener);
    advance(chip, state, position);
    return meaning;
  }
  return Array.from(bytes, (byte, index) => ({
    kind: 'read',
    byte,
    meaning: meaningOf(byte, index - dummies),
  }));
}

function describeStatusByte(chip: Chip, { slices }: BitPattern, byte: number): string {
  const allSlices = chip.readout?.status.flatMap((it) => it.slices) ?? [];
  const fields = slices.map((slice) => {
    const { symbol, from, width } = slice;
    const code = unpack(slice, byte) >> from;
    const isWhole = allSlices.filter((it) => it.symbol === symbol).length === 1;
    if (isWhole) return describeField(chip, symbol, code);
    return `${symbol}[${width > 1 ? `${from + width - 1}:` : ''}${from}]=${code}`;
  });
  return `Status: ${fields.join(' ') || 'unused'}`;
}
