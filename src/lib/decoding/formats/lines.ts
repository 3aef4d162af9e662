/** Cuts a file into lines as its bytes arrive, so that its text is never held whole. */
import { encodingOf, FileError } from '../../files/text/text.ts';
import { checkLineLength } from '../../files/traces/limits.ts';

const LINE_FEED = 10;

export class LineSplitter {
  private decoder: InstanceType<typeof TextDecoder> | undefined;
  /** The start of a line whose end has not arrived. */
  private rest = '';
  private endedInReturn = false;
  private count = 0;

  /** `take` gets each line that is not empty, with its number counted from 1. */
  constructor(private readonly take: (text: string, line: number) => void) {}

  /** The first chunk tells the encoding, and needs two bytes for that. */
  push(chunk: Uint8Array): void {
    this.decoder ??= new TextDecoder(encodingOf(chunk));
    this.split(this.decoder.decode(chunk, { stream: true }));
  }

  end(): void {
    this.split(`${this.decoder?.decode() ?? ''}\n`);
  }

  private split(piece: string): void {
    if (piece.includes('\0')) {
      throw new FileError(
        'This is not text. From a .sal session, export the decoded I²C or SPI data.',
      );
    }
    const fresh = this.endedInReturn && piece.startsWith('\n') ? piece.slice(1) : piece;
    if (piece) this.endedInReturn = piece.endsWith('\r');
    const text = fresh.includes('\r') ? fresh.replace(/\r\n?/g, '\n') : fresh;

    let start = 0;
    while (start < text.length) {
      const end = text.charCodeAt(start) === LINE_FEED ? start : text.indexOf('\n', start);
      if (end < 0) break;
      this.count++;
      if (end > start || this.rest) this.emit(this.rest + text.slice(start, end));
      start = end + 1;
    }
    this.rest += text.slice(start);
    checkLineLength(this.rest.length, this.count + 1);
  }

  private emit(text: string): void {
    this.rest = '';
    checkLineLength(text.length, this.count);
    this.take(text, this.count);
  }
}
