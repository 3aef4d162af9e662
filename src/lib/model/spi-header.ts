/** The first byte of an SPI transfer, which says whether it writes or reads. */
import { hexByte } from '../bus/hex.ts';
import type { Chip } from './chip.ts';

export interface SpiHeader {
  /** The bits that tell a write from a read, and both from another device's transfer. */
  readonly mask: number;
  readonly write: number;
  readonly read: number;
  /** Set where the other bits hold what is the first byte on I²C, such as a register pointer. */
  readonly holdsFirstByte?: boolean;
}

/** `undefined` if the chip ignores a transfer that starts so. A chip without a header takes any. */
export function spiDirection({ spiHeader }: Chip, first = 0): 'write' | 'read' | undefined {
  if (!spiHeader) return 'write';
  const kind = first & spiHeader.mask;
  if (kind === spiHeader.write) return 'write';
  return kind === spiHeader.read ? 'read' : undefined;
}

/** How many bytes the host sends before the chip starts to answer. */
export const spiReadLead = ({ readout }: Chip): number => (readout?.usesControlByte ? 2 : 1);

/** For messages: `A0`, or `80 to 9F`. */
export function describeSpiHeader(header: SpiHeader, direction: 'write' | 'read'): string {
  const lowest = header[direction];
  const highest = lowest | (~header.mask & 0xff);
  return header.holdsFirstByte ? `${hexByte(lowest)} to ${hexByte(highest)}` : hexByte(lowest);
}
