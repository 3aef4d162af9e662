/** Turns the I²C phases and SPI frames of a recording into transfers. */
import { CHIPS } from '../chips/registry.ts';
import type { Chip } from '../model/chip.ts';
import { spiDirection, spiReadLead } from '../model/spi-header.ts';
import { lineError } from '../files/text/text.ts';
import type { TraceLine } from '../files/traces/reader.ts';
import type { AddressHabit, SpiFrame, I2cPhase, Recording } from './recording.ts';

const NOTHING = new Uint8Array();

export function transfersOf(recording: Recording, addresses: AddressHabit): TraceLine[] {
  const phases = recording.traffic.filter((it) => 'address' in it);
  const isFixed = addresses === '7' || addresses === '8' || phases.length === 0;
  const bits = isFixed
    ? addresses
    : recording.guess('addressBits', likeliestBits(recording.chip, phases, addresses));

  const lines: TraceLine[] = [];
  for (const item of recording.traffic) {
    const { line, atUs } = item;
    if ('mosi' in item) {
      lines.push({ line, record: { kind: 'spi', atUs, ...splitFrame(recording, item) } });
      continue;
    }
    const address = bits === '8' ? item.address >> 1 : item.address;
    if (!(item.address >= 0 && item.address <= 0xff && address < 0x80)) {
      throw lineError(item, `the address is not a number of ${bits} bits.`);
    }
    const isRead = item.isRead ?? (bits === '8' && item.address % 2 === 1);
    const bytes = recording.bytesOf(item.bytes);
    const last = lines.at(-1)?.record;
    const followsWrite =
      last?.kind === 'i2c' &&
      last.address === address &&
      last.write.length > 0 &&
      last.read.length === 0;
    const hasFailed = item.isRefused || item.failure !== undefined;
    if (isRead && followsWrite && item.isJoined !== false && !hasFailed) last.read = bytes;
    else lines.push(lineOf(item, address, isRead, bytes));
  }
  return lines;
}

function lineOf(phase: I2cPhase, address: number, isRead: boolean, bytes: Uint8Array): TraceLine {
  const { line, atUs, hasAcks, isRefused, failure } = phase;
  const [write, read] = isRead ? [NOTHING, bytes] : [bytes, NOTHING];
  const record = { kind: 'i2c' as const, atUs, address, write, read };
  if (failure !== undefined)
    return { line, record: { kind: 'error', atUs, message: failure, attempted: [record] } };
  // A host ends every read with a NAK, which is no refusal.
  return { line, record, hasAcks, isRefused, refusedAt: isRead ? undefined : phase.refusedAt };
}

/**
 * Splits a full-duplex frame into a write and a read, because the supported chips never send and
 * receive at once. A frame for another device keeps both directions whole.
 */
function splitFrame(
  recording: Recording,
  { mosi, miso }: SpiFrame,
): { write: Uint8Array; read: Uint8Array } {
  const { chip } = recording;
  const write = recording.bytesOf(mosi);
  const read = recording.bytesOf(miso);
  const direction = spiDirection(chip, write[0]);
  if (!direction)
    return { write, read: read.every((it) => it === 0 || it === 0xff) ? NOTHING : read };
  if (direction === 'write') return { write, read: NOTHING };
  const lead = spiReadLead(chip);
  return { write: write.subarray(0, lead), read: read.subarray(lead) };
}

function likeliestBits(
  { addresses }: Chip,
  phases: readonly I2cPhase[],
  habit: AddressHabit,
): '7' | '8' {
  const some = (test: (phase: I2cPhase) => boolean): boolean => phases.some(test);
  if (some(({ address }) => address > 0x7f)) return '8';
  if (some(({ address, isRead }) => isRead === false && address % 2 === 1)) return '7';

  if (
    some(({ address, isRefused }) => !isRefused && addresses.includes(address)) &&
    habit !== 'usually 8'
  )
    return '7';

  const written = new Set(phases.filter(({ isRead }) => !isRead).map(({ address }) => address));
  if (
    some(({ address, isRead }) => isRead === true && address % 2 === 1 && written.has(address - 1))
  )
    return '8';
  // If twice the chip's address is acknowledged, the file gives 8-bit addresses. If it is refused,
  // the firmware has more likely used the 8-bit address by mistake.
  if (
    habit !== 'usually 7' &&
    some(({ address, isRefused }) => !isRefused && addresses.includes(address >> 1))
  )
    return '8';
  // Bare bytes that start with another chip's write address are as they were on the wire.
  const isKnownWrite = ({ address, isRead }: I2cPhase): boolean =>
    isRead === undefined && CHIPS.some((chip) => chip.addresses.includes(address / 2));
  if (phases.every(isKnownWrite)) return '8';
  return habit === 'usually 8' && !some(({ address }) => addresses.includes(address)) ? '8' : '7';
}
