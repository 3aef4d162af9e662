/** Transfers that are bare lists of bytes, where the first may be an address or not. */
import type { Chip } from '../../model/chip.ts';
import { spiDirection } from '../../model/spi-header.ts';
import { lineError } from '../../files/text/text.ts';
import type { PhaseOutcome, Recording } from '../recording.ts';

/** Its `refusedAt` counts in `sent`, so a refused address is 0. */
export interface ByteList extends Omit<PhaseOutcome, 'isRefused'> {
  readonly line: number;
  readonly atUs?: number | undefined;
  readonly isJoined?: boolean;
  readonly sent: number[];
  readonly received: number[];
}

export type FirstByte = 'address' | 'data' | 'spi';

/** A list is an array of numbers while it is read, which takes eight bytes for each. */
const LONGEST_LIST = 1_000_000;

export function checkListLength(length: number, line: number): void {
  if (length > LONGEST_LIST) throw lineError({ line }, 'the transfer has over a million bytes.');
}

/** In its 7-bit form, or as the first byte of a write. */
export const isAddressOf = ({ addresses, maxSpeedHz }: Chip, byte: number): boolean =>
  maxSpeedHz.i2c !== undefined && (addresses.includes(byte) || addresses.includes(byte / 2));

export function isSpiHeaderOf(chip: Chip, byte: number): boolean {
  const { spiHeader } = chip;
  // Drivers send a header's unused bits as 0, so a byte with others set is more likely a control byte.
  return spiHeader?.holdsFirstByte
    ? spiDirection(chip, byte) !== undefined
    : byte === spiHeader?.write || byte === spiHeader?.read;
}

export function mostStartAsSpi(chip: Chip, firstBytes: readonly number[]): boolean {
  if (!chip.spiHeader) return chip.maxSpeedHz.i2c === undefined;
  return firstBytes.filter((byte) => isSpiHeaderOf(chip, byte)).length > firstBytes.length / 2;
}

export function recordList(list: ByteList, recording: Recording, firstByte: FirstByte): void {
  const { line, atUs, isJoined, hasAcks, failure, sent, received } = list;
  if (firstByte === 'spi') {
    const { mosi, miso } = recording.frame(list);
    recording.add(mosi, sent, line);
    if (received.length > 0) recording.add(miso, [...sent.map(() => 0), ...received], line);
    return;
  }
  const lead = firstByte === 'address' ? 1 : 0;
  const address = lead ? sent[0] : recording.chip.addresses[0] * 2;
  if (address === undefined) return;
  const refusedAt = list.refusedAt === undefined ? undefined : list.refusedAt - lead;
  const isRefused = refusedAt === -1;
  const { bytes } = recording.phase({
    line,
    atUs,
    address,
    isRead: undefined,
    isJoined,
    hasAcks,
    failure,
    isRefused,
    refusedAt: isRefused ? undefined : refusedAt,
  });
  recording.add(bytes, sent.slice(lead), line);
  recording.add(bytes, received, line);
}
