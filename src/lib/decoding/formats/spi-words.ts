/** SPI words from an export that has a row for each, put together into frames. */
import { checkTransferCount } from '../../files/traces/limits.ts';
import { checkedByte, type SpiFrame, type Recording } from '../recording.ts';
import { spiFrameStarts } from './pauses.ts';
import type { NumberReader } from './radix.ts';
import { NONE, TimedRows } from './timed-rows.ts';

export class SpiWords {
  private readonly rows = new TimedRows();
  private boundaries = 0;
  private isAtBoundary = false;
  private isMarked = false;

  constructor(
    private readonly recording: Recording,
    private readonly numberIn: NumberReader,
  ) {}

  /** Notes a boundary that the file records. Without any, pauses separate the frames. */
  markBoundary(): void {
    this.isAtBoundary = this.isMarked = true;
  }

  /** A cell is empty where its channel was not assigned. */
  add(line: number, at: number, mosi: string, miso: string): void {
    if (!mosi && !miso) return this.recording.warn(line, 'the row has no byte, and is left out.');
    if (this.isAtBoundary) checkTransferCount(++this.boundaries, line);
    this.isAtBoundary = false;
    const first = mosi ? checkedByte(this.numberIn(mosi, line), line) : NONE;
    const second = miso ? checkedByte(this.numberIn(miso, line), line) : NONE;
    this.rows.push({ line, at, first, second, mark: this.boundaries });
  }

  end(): void {
    const { rows, recording } = this;
    if (rows.length === 0) return;
    const startsFrame = this.isMarked
      ? (index: number) => rows.row(index).mark !== rows.row(index - 1).mark
      : spiFrameStarts(recording, rows);
    let frame: SpiFrame | undefined;
    for (let index = 0; index < rows.length; index++) {
      const { line, at, first, second } = rows.row(index);
      if (!frame || startsFrame(index)) frame = recording.frame({ line, atUs: at });
      if (first !== NONE) recording.addByte(frame.mosi, first, line);
      if (second !== NONE) recording.addByte(frame.miso, second, line);
    }
  }
}
