/** Turns the I²C phases and SPI frames of a recording into transfers. */
import type { Chip } from '../../model/chip.ts';
import { spiDirection, spiReadLead } from '../../model/spi-header.ts';
import { lineError } from '../text/text.ts';
import type { TraceLine } from '../traces/reader.ts';
import type { Frame, Phase, Reader, Recording } from './recording.ts';

const NOTHING = new Uint8Array();

export function transfersOf(recording: Recording, addresses: Reader['addresses']): TraceLine[] {
  const phases = recording.traffic.filter((it) => 'address' in it);
  const isFixed = addresses === '7' || addresses === '8' || phases.length === 0;
  const bits = isFixed
    ? addresses
    : recording.guess('addressBits', likeliestBits(recording.chip, phases, addresses));

  const lines: TraceLine[] = [];
  for (const item of recording.traffic) {
    const { line, atUs } = item;
    if ('mosi' in item) {
      lines.push({ line, record: { kind: 'spi', atUs, ...splitFrame(recording.chip, item) } });
      continue;
    }
    const address = bits === '8' ? item.address >> 1 : item.address;
    if (!(item.address >= 0 && item.address <= 0xff && address < 0x80)) {
      throw lineError(item, `the address is not a number of ${bits} bits.`);
    }
    const isRead = item.isRead ?? (bits === '8' && item.address % 2 === 1);
    const bytes = Uint8Array.from(item.bytes);
    const last = lines.at(-1)?.record;
    const followsWrite =
      last?.kind === 'i2c' &&
      last.address === address &&
      last.write.length > 0 &&
      last.read.length === 0;
    if (isRead && followsWrite && item.isJoined !== false) last.read = bytes;
    else {
      const [write, read] = isRead ? [NOTHING, bytes] : [bytes, NOTHING];
      lines.push({
        line,
        record: { kind: 'i2c', atUs, address, write, read },
        isRefused: item.isRefused,
        refusedAt: item.refusedAt,
        hasAcks: item.hasAcks,
      });
    }
  }
  return lines;
}

/**
 * Splits a full-duplex frame into a write and a read, because the supported chips never send and
 * receive at once. A frame for another device keeps both directions whole.
 */
function splitFrame(chip: Chip, { mosi, miso }: Frame): { write: Uint8Array; read: Uint8Array } {
  const write = Uint8Array.from(mosi);
  const read = Uint8Array.from(miso);
  const direction = spiDirection(chip, mosi[0]);
  if (!direction)
    return { write, read: miso.every((it) => it === 0 || it === 0xff) ? NOTHING : read };
  if (direction === 'write') return { write, read: NOTHING };
  const lead = spiReadLead(chip);
  return { write: write.subarray(0, lead), read: read.subarray(lead) };
}

function likeliestBits(
  { addresses }: Chip,
  phases: readonly Phase[],
  habit: Reader['addresses'],
): '7' | '8' {
  const some = (test: (phase: Phase) => boolean): boolean => phases.some(test);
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
  return habit === 'usually 8' && !some(({ address }) => addresses.includes(address)) ? '8' : '7';
}
