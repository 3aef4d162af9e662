/** The annotations of one sigrok SPI decoder. A line is a word or a frame, of MOSI or of MISO. */
import { BytePool } from '../byte-run.ts';
import { checkByteCount } from '../../files/traces/limits.ts';
import type { SpiFrame, Recording } from '../recording.ts';
import { spiFrameStarts } from './pauses.ts';
import { TimedRows, type TimedRow } from './timed-rows.ts';

const BYTES = /(?:^|: ?)"?((?:[\da-f]{2} ?)*)"?$/i;
const ROW = /\b(mosi|miso)[ -](transfer|data)/i;
/** The bits of a row's mark. Its values are where its bytes start and end in the pool. */
const MARK = { mosi: 1, miso: 2, transfer: 4 };

export class SigrokSpi {
  private readonly rows = new TimedRows();
  private readonly pool = new BytePool();
  /** All the marks that have occurred. */
  private marks = 0;
  private hasLongLines = false;

  constructor(private readonly recording: Recording) {}

  take(text: string, line: number, at: number): boolean {
    const digits = BYTES.exec(text)?.[1]?.replaceAll(' ', '');
    if (digits === undefined) return false;
    const [, side, kind] = ROW.exec(text.toLowerCase()) ?? [];
    const mark =
      (side ? MARK[side === 'mosi' ? 'mosi' : 'miso'] : 0) |
      (kind === 'transfer' ? MARK.transfer : 0);
    const { pool } = this;
    const start = pool.used;
    pool.extend(digits.length / 2);
    checkByteCount(pool.used, line);
    for (let index = 0; index < digits.length; index += 2)
      pool.buffer[start + index / 2] = parseInt(digits.slice(index, index + 2), 16);
    this.rows.push({ line, at, first: start, second: pool.used, mark });
    this.marks |= mark;
    this.hasLongLines ||= digits.length !== 2;
    return true;
  }

  end(): void {
    const { recording } = this;
    if (this.rows.length === 0) return;
    const { sent, received } = this.directions();
    const startsFrame = this.boundaries(sent);
    let frame: SpiFrame | undefined;
    for (let index = 0; index < sent.length; index++) {
      const { line } = sent.row(index);
      if (!frame || startsFrame(index)) frame = recording.frame({ line });
      recording.add(frame.mosi, this.bytesOf(sent.row(index)), line);
      if (index < received.length)
        recording.add(frame.miso, this.bytesOf(received.row(index)), line);
    }
  }

  private bytesOf({ first, second }: TimedRow): Uint8Array {
    return this.pool.buffer.subarray(first, second);
  }

  private directions(): { sent: TimedRows; received: TimedRows } {
    const { rows, marks } = this;
    const sent = new TimedRows();
    const received = new TimedRows();
    let arePaired = rows.length % 2 === 0;
    for (let index = 1; index < rows.length; index += 2) arePaired &&= rows.gapBefore(index) === 0;
    const order =
      marks === 0 && this.recording.guess('spiLines', arePaired ? 'miso-first' : 'mosi');

    let index = 0;
    for (const row of rows.byTime()) {
      // Where whole transfers are listed, the single words only repeat them.
      if (marks & MARK.transfer && !(row.mark & MARK.transfer)) continue;
      const isFirst = index++ % 2 === 0;
      const isMiso = order
        ? order !== 'mosi' && isFirst === (order === 'miso-first')
        : row.mark & MARK.miso;
      (isMiso ? received : sent).push(row);
    }
    return { sent, received };
  }

  /** A line is a frame if its row says so, or if any line has several bytes. Otherwise it is one word. */
  private boundaries(sent: TimedRows): (index: number) => boolean {
    if (this.marks & MARK.transfer || this.hasLongLines || sent.length === 0) return () => true;
    if (Number.isNaN(sent.timeOf(0))) {
      this.recording.warn(
        sent.row(0).line,
        'each line is assumed to be one transfer. If they are single words, export with -A spi=mosi-transfer.',
      );
      return () => true;
    }
    const words = new TimedRows();
    for (const row of sent) words.push({ ...row, first: this.pool.buffer[row.first] ?? 0 });
    return spiFrameStarts(this.recording, words, Infinity);
  }
}
