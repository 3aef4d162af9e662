/** What a Bus Pirate prints as it runs a line: each condition and byte, and on I²C each ACK. */
import { checkListLength, type ByteList } from './byte-lists.ts';

export const ECHOED_START = /^(?:I2C (?:REPEATED )?START|\/?CS ENABLED)/i;
const STOP = /^(?:I2C STOP|\/?CS DISABLED)/i;
const LABELLED = /^(?:WRITE|READ|TX|RX):/i;
const GOES_ON = /^(0x[\da-f]{2}\b|N?ACK\b)/i;
const WORDS = /\b(?:0X[\dA-F]+|0B[01]+|\d+)\b(?: TIMES)?|\bN?ACK\b|WRITE|TX|READ|RX/g;

export class Echoes {
  private open: ByteList | undefined;
  private side: 'sent' | 'received' = 'sent';

  constructor(private readonly onEcho: (list: ByteList) => void) {}

  /** Returns false for a line that is no echo. */
  take(text: string, line: number): boolean {
    if (ECHOED_START.test(text)) {
      const isJoined = this.open !== undefined;
      this.close();
      this.open = { line, isJoined, sent: [], received: [] };
      this.side = 'sent';
    } else if (STOP.test(text)) this.close();
    else if (this.open && (LABELLED.test(text) || GOES_ON.test(text)))
      this.takeBytes(this.open, text, line);
    else return /^(DELAY|N?ACK$)/i.test(text);
    return true;
  }

  close(): void {
    if (this.open) this.onEcho(this.open);
    this.open = undefined;
  }

  private takeBytes(list: ByteList, text: string, line: number): void {
    for (const word of text.toUpperCase().match(WORDS) ?? []) {
      const bytes = list[this.side];
      if (word.endsWith('TIMES')) {
        // Old firmware echoes a repeated byte once, with its count.
        const count = Number(word.split(' ')[0]);
        checkListLength(bytes.length + count, line);
        const last = bytes.at(-1) ?? NaN;
        for (let done = 1; done < count; done++) bytes.push(last);
      } else if (/^\d/.test(word)) checkListLength(bytes.push(Number(word)), line);
      else if (!word.endsWith('ACK'))
        this.side = word === 'READ' || word === 'RX' ? 'received' : 'sent';
      else if (this.side === 'sent' && bytes.length > 0) {
        list.hasAcks = true;
        if (word === 'NACK') list.refusedAt ??= bytes.length - 1;
      }
    }
  }
}
