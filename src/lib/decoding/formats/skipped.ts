/** The lines that a reader did not take. Those that look like traffic are never passed over quietly. */
import { checkNoteCount } from '../../files/traces/limits.ts';

const LISTED_LINES = 10;
const QUOTED_CHARACTERS = 60;

const SIGNS_OF_TRAFFIC = [
  // Two bytes with their prefix, or a row of a table that holds one.
  /\b0(x[\da-f]{1,2}|b[01]{8})\b.{0,40}\b0(x[\da-f]{1,2}|b[01]{8})\b|[,;\t]"?0x[\da-f]{1,2}\b/i,
  // A line of nothing but numbers, or a run of bare bytes among other words.
  /^(?=.*\d)((0x)?[\da-f]{1,3}\b[\s,;]*)+$/i,
  /(?<![\w.:-])(?=[\da-f]?\d|\d)[\da-f]{2}([\s,]+[\da-f]{1,2}){2}(?![\w.:])|\b\d[a-f][\s,]+[\da-f]{2}\b|\b\d\d[\s,]+[a-f][\da-f]\b(?<!be)/i,
  // The words of analyzers and adapters, beside a value.
  /\b(n?ack|nak)\b.{0,40}\b0x[\da-f]|\b(0x[\da-f]{1,2}|\d{1,3}|[a-f]\d|\d[a-f])\b\W{1,6}(n?ack|nak)\b/i,
  /\b(write|wrote|read|tx|rx|mosi|miso)\b( to| from)?\W{1,3}(0x[\da-f]|(\d[\da-f]?|[a-f]\d)\b)/i,
  /[,;\t]"?(write|read|address|data|result)"?([,;\t]|$)|\[\s*0[xb]\w|"bus"\s*:/i,
  /\b(i2c(transfer|set|get)\s+-|(i2c|smbus)_(write|reply):|(i2c|spi)-\d+:|(Address|Data) (write|read):)/,
];

export const looksLikeTraffic = (text: string): boolean => {
  const start = text.slice(0, 300);
  // A script's comment may well quote bytes. A spreadsheet's #VALUE! is no comment.
  return (
    !/^(#(?![A-Z/0]+[!?,;\t])|\/\/)/.test(start) &&
    SIGNS_OF_TRAFFIC.some((sign) => sign.test(start))
  );
};

/** A line of the user's file, short enough for a message. */
export const quoted = (text: string): string =>
  `"${text.slice(0, QUOTED_CHARACTERS).replace(/\p{Cc}/gu, ' ')}${text.length > QUOTED_CHARACTERS ? '…' : ''}"`;

export class Skipped {
  readonly lines: number[] = [];
  private readonly trafficLines: number[] = [];
  private firstTraffic = '';

  add(text: string, line: number): void {
    checkNoteCount(this.lines.push(line), line);
    if (!looksLikeTraffic(text)) return;
    this.trafficLines.push(line);
    this.firstTraffic ||= quoted(text);
  }

  warnings(format: string): string[] {
    const { trafficLines, firstTraffic } = this;
    if (trafficLines.length === 0) return [];
    const reason = `The file is read as: ${format}.`;
    return [
      trafficLines.length === 1
        ? `Line ${listed(trafficLines)} looks like traffic, but is left out: ${firstTraffic}. ${reason}`
        : `${trafficLines.length} lines look like traffic, but are left out (${listed(trafficLines)}). The first is ${firstTraffic}. ${reason}`,
    ];
  }
}

const listed = (lines: readonly number[]): string =>
  `${lines.slice(0, LISTED_LINES).join(', ')}${lines.length > LISTED_LINES ? ', …' : ''}`;

export const describeSkipped = (lines: readonly number[]): string =>
  `Skipped as comments: ${lines.length} ${lines.length === 1 ? 'line' : 'lines'} (${listed(lines)})`;
