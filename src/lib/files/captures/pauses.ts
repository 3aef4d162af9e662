/** Finding the boundaries of transfers by their timing, where an export has dropped them. */
import type { Bus } from '../../bus/ops.ts';
import type { Recording } from './recording.ts';

/**
 * The longest gap within a transfer, in byte times. On I²C a new phase begins with an address byte,
 * so the gap before its data is about two byte times.
 */
const DEFAULT_GAP: Record<Bus, number> = { i2c: 1.6, spi: 3 };
/**
 * The time of a byte at 10 kHz. A longer gap is never taken for a byte time, even if the file has
 * no shorter ones.
 */
const LONGEST_BYTE_US = 900;

/**
 * The longest gap that still counts as within a transfer. The byte time is taken as the lower
 * quartile of all gaps, which holds even if transfers are short.
 */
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
  return byteUs * recording.guess('gap', DEFAULT_GAP[bus]);
}
