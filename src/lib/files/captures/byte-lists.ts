/** Transfers that are bare lists of bytes, where the first may be an address or not. */
import { parseHex } from '../../bus/hex.ts';
import { spiDirection } from '../../model/spi-header.ts';
import type { Reader, Recording } from './recording.ts';

export interface ByteList {
  readonly line: number;
  readonly atUs?: number | undefined;
  readonly isJoined?: boolean;
  isRefused?: boolean;
  readonly sent: number[];
  readonly received: number[];
}

export function mostStartAsSpi({ chip }: Recording, lists: readonly ByteList[]): boolean {
  const { spiHeader, maxSpeedHz } = chip;
  if (!spiHeader) return maxSpeedHz.i2c === undefined;
  // Drivers send a header's unused bits as 0, so a byte with others set is more likely a control byte.
  const isHeader = (byte: number | undefined): boolean =>
    spiHeader.holdsFirstByte
      ? byte !== undefined && spiDirection(chip, byte) !== undefined
      : byte === spiHeader.write || byte === spiHeader.read;
  return lists.filter(({ sent }) => isHeader(sent[0])).length > lists.length / 2;
}

export function recordLists(
  lists: readonly ByteList[],
  recording: Recording,
  likeliest: 'address' | 'data' | 'spi',
): void {
  const firstByte = recording.guess('firstByte', likeliest);
  for (const { sent, received, ...stamp } of lists) {
    if (firstByte === 'spi') {
      const { mosi, miso } = recording.frame(stamp);
      recording.add(mosi, sent, stamp.line);
      if (received.length > 0) recording.add(miso, [...sent.map(() => 0), ...received], stamp.line);
      continue;
    }
    const [address, ...data] =
      firstByte === 'data' ? [recording.chip.addresses[0] * 2, ...sent] : sent;
    if (address === undefined) continue;
    const { bytes } = recording.phase({ ...stamp, address, isRead: undefined });
    recording.add(bytes, [...data, ...received], stamp.line);
  }
}

/** The time that serial monitors add at the start of a line. */
const TIMESTAMP = /^\[?\d\d:\d\d(:\d\d(\.\d+)?)?\]?(\s*->)?(?=\s|$)/;

function bytesIn(text: string): Uint8Array | undefined {
  const words =
    text
      .replace(TIMESTAMP, '')
      .replace(/(#|\/\/).*/, '')
      .match(/[^\s,;:{}"]+/g) ?? [];
  const digits = words.map((word) => word.replace(/^0x(.)$/i, '0$1').replace(/^0x/i, ''));
  // A word such as "face" or "2024" is more likely a note than a transfer.
  const isSpaced =
    digits.every((it) => it.length === 2) ||
    (digits.length === 1 && /^(?=.*\d).{6}/.test(digits[0] ?? ''));
  return digits.length > 0 && isSpaced ? parseHex(digits.join(' ')) : undefined;
}

export const hexLines: Reader = {
  name: 'Lines of hex',
  addresses: 'either',
  recognises: (text) => bytesIn(text) !== undefined,
  read(lines, recording) {
    const lists: ByteList[] = [];
    recording.eachLine(lines, (text, line) => {
      const bytes = bytesIn(text);
      if (bytes) lists.push({ line, sent: [...bytes], received: [] });
      else if (/^(0x)?[\da-f]{2}[\s,]+(0x)?[\da-f]{2}\b/i.test(text))
        recording.warn(line, 'it starts as hex but does not go on so, and is left out.');
      return bytes !== undefined;
    });
    const { addresses, maxSpeedHz } = recording.chip;
    const hasAddress =
      maxSpeedHz.i2c !== undefined &&
      lists.some(
        ({ sent: [first = 0] }) => addresses.includes(first) || addresses.includes(first / 2),
      );
    recordLists(
      lists,
      recording,
      hasAddress ? 'address' : mostStartAsSpi(recording, lists) ? 'spi' : 'data',
    );
  },
};
