/** Finding the boundaries of transfers by their timing, where an export has dropped them. */
import type { Bus } from '../../bus/ops.ts';
import type { Recording } from './recording.ts';

/** On I²C a new phase costs an address byte, so its gap is about twice a byte's. */
const ORDINARY_GAP: Record<Bus, number> = { i2c: 1.6, spi: 3 };
/** A byte at 10 kHz. Longer gaps are pauses, even in a file that has no others. */
const LONGEST_BYTE_US = 900;

/** The longest gap within a transfer. The lower quartile is a byte's time even if transfers are short. */
export function longestGapUs(
  recording: Recording,
  bus: Bus,
  rows: readonly { atUs: number }[],
  longestByte = LONGEST_BYTE_US,
): number {
  const gaps = Float64Array.from(rows, ({ atUs }, index) => atUs - (rows[index - 1]?.atUs ?? atUs))
    .filter((gap) => gap > 0)
    .sort();
  const byteUs = Math.min(longestByte, gaps[Math.floor(gaps.length / 4)] ?? 0);
  return byteUs * recording.guess('gap', ORDINARY_GAP[bus]);
}
