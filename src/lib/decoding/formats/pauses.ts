/** Finding the boundaries of transfers by their timing, where an export has dropped them. */
import { spiDirection } from '../../model/spi-header.ts';
import type { Recording } from '../recording.ts';
import type { TimedRows } from './timed-rows.ts';

/**
 * The longest gap within a transfer, in byte times. On I²C a new phase begins with an address byte,
 * so the gap before its data is about two byte times.
 */
const I2C_GAP = 1.6;
const SPI_GAP = 3;
/**
 * The time of a byte at 10 kHz. A longer gap is never taken for a byte time, even if the file has
 * no shorter ones.
 */
const LONGEST_BYTE_US = 900;
/** An interrupt is taken to hold up a frame for at most this many byte times. */
const LONGEST_STALL = 100;
/** Short gaps can be interrupts only if the next longer gap in the file is this many times longer. */
const STALL_CONTRAST = 8;

function sortedGaps(rows: TimedRows): Float64Array {
  const gaps = new Float64Array(rows.length).map((_, index) => rows.gapBefore(index) || 0).sort();
  const first = gaps.findIndex((gap) => gap > 0);
  return gaps.subarray(first < 0 ? gaps.length : first);
}

/** The lower quartile of all gaps, which is a byte time even if transfers are short. */
const byteTimeOf = (gaps: Float64Array, longest: number): number =>
  Math.min(longest, gaps[Math.floor(gaps.length / 4)] ?? 0);

/** The longest gap that still counts as within an I²C phase. */
export const longestI2cGapUs = (recording: Recording, rows: TimedRows): number =>
  byteTimeOf(sortedGaps(rows), LONGEST_BYTE_US) * recording.guess('gap', I2C_GAP);

/**
 * Makes a test of whether a row of SPI words begins a frame. A row's first value is its MOSI byte.
 * A short pause is either an interrupt or a frame that follows at once, and the chip's header byte
 * tells which.
 */
export function spiFrameStarts(
  recording: Recording,
  words: TimedRows,
  longestByte = LONGEST_BYTE_US,
): (index: number) => boolean {
  const gaps = sortedGaps(words);
  const byteTime = byteTimeOf(gaps, longestByte);
  const longestStall = gaps.findLast(
    (gap, index) =>
      gap <= LONGEST_STALL * byteTime && (gaps[index + 1] ?? 0) >= STALL_CONTRAST * gap,
  );
  const cutAt = (likeliest: number): ((index: number) => boolean) => {
    const longest = byteTime * recording.guess('gap', likeliest);
    return (index) => words.gapBefore(index) > longest;
  };
  if (recording.overrules.gap || !longestStall || longestStall <= SPI_GAP * byteTime)
    return cutAt(SPI_GAP);

  const { chip } = recording;
  const isShort = (index: number): boolean =>
    words.gapBefore(index) > SPI_GAP * byteTime && words.gapBefore(index) <= longestStall;
  const isHeader = (index: number): boolean =>
    chip.spiHeader !== undefined && spiDirection(chip, words.row(index).first) !== undefined;
  const count = { short: 0, beforeHeader: 0, long: 0 };
  let shortestBeforeHeader = Infinity;
  let firstShort = 0;
  for (let index = words.length - 1; index > 0; index--) {
    if (words.gapBefore(index) > longestStall) count.long++;
    if (!isShort(index)) continue;
    count.short++;
    firstShort = index;
    if (!isHeader(index)) continue;
    count.beforeHeader++;
    shortestBeforeHeader = Math.min(shortestBeforeHeader, words.gapBefore(index));
  }

  const warnOfStall = (index: number): void =>
    recording.warn(
      words.row(index).line,
      `a short pause is assumed to be an interrupt within a transfer. If a transfer begins here, set the gap to ${SPI_GAP} byte times.`,
    );
  const areFrames = chip.spiHeader
    ? count.beforeHeader > count.short / 2
    : count.short > count.long;
  if (!areFrames) {
    if (!chip.spiHeader) warnOfStall(firstShort);
    return cutAt(Math.ceil(longestStall / byteTime) + 1);
  }
  const isPause = cutAt(SPI_GAP);
  if (!chip.spiHeader) return isPause;
  return (index) => {
    // A frame that lacks its header follows as late as the others do.
    const isStall = isShort(index) && words.gapBefore(index) < 0.75 * shortestBeforeHeader;
    if (isStall) warnOfStall(index);
    return !isStall && isPause(index);
  };
}
