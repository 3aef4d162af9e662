/** Saleae Logic's raw digital export: a row for each change, with a time and every level. */
import Papa from 'papaparse';
import { FileError, lineError } from '../../files/text/text.ts';
import { ChangeLog } from './change-log.ts';
import { MOST_CHANNELS, type Signals } from './signals.ts';

const HEADINGS = /^[\s"]*time ?\[s\][ "]*([,;\t])/i;
const ISO_TIME = /^(\d{4}-\d\d-\d\dT[\d:]+)(\.\d+)?(Z|[-+][\d:]+)?$/;
const BLANK = /^[\s,;"]*$/;

/** Logic's decoded exports open with the same heading, so the first row has to hold levels. */
export function isRawCsv(head: string): boolean {
  const lines = head.split(/[\r\n]+/).filter((line) => !BLANK.test(line));
  const at = lines.findIndex((line) => HEADINGS.test(line));
  const delimiter = HEADINGS.exec(lines[at] ?? '')?.[1];
  if (!delimiter || /packet id|analyzer name/i.test(lines[at] ?? '')) return false;
  const [, ...levels] = cellsOf(lines[at + 1] ?? '', delimiter);
  return levels.length > 0 && levels.every((it) => it === '0' || it === '1');
}

/** Empty cells at the end, which spreadsheets add, are left out. */
function cellsOf(text: string, delimiter: string): string[] {
  const cells = text.includes('"') ? quotedCells(text, delimiter) : text.split(delimiter);
  const trimmed = cells.map((cell) => cell.trim());
  while (trimmed.at(-1) === '') trimmed.pop();
  return trimmed;
}

const quotedCells = (text: string, delimiter: string): string[] =>
  Papa.parse<string[]>(text.trim(), { delimiter }).data[0] ?? [];

export class RawCsvReader {
  private readonly log = new ChangeLog();
  private channels: string[] = [];
  private delimiter: string | undefined;
  private lastNs = -Infinity;
  private lastLevels = 0;
  /** The whole second from which times of day are counted. */
  private originMs: number | undefined;
  private problem: FileError | undefined;

  constructor(private readonly warn: (message: string) => void) {}

  line(text: string, line: number): void {
    if (BLANK.test(text)) return;
    // A bad row is forgiven if it is the last, because that is how a cut-off file ends.
    if (this.problem) throw this.problem;
    if (this.delimiter) {
      const problem = this.row(cellsOf(text, this.delimiter));
      if (problem) this.problem = lineError({ line }, problem);
    } else {
      this.delimiter = HEADINGS.exec(text)?.[1];
      if (this.delimiter) this.channels = cellsOf(text, this.delimiter).slice(1);
    }
  }

  finish(): Signals {
    if (this.channels.length > MOST_CHANNELS)
      throw new FileError(`The export has over ${MOST_CHANNELS} channels. Export fewer.`);
    if (this.problem) this.warn(`${this.problem.message} This last row is left out.`);
    return this.log.finish(this.channels, 1);
  }

  /** Returns what is wrong with the row, if anything. */
  private row(cells: string[]): string | undefined {
    const { length } = this.channels;
    if (cells.length !== length + 1)
      return `the row has ${cells.length} cells, but there are ${length + 1} headings.`;
    let levels = 0;
    for (let channel = 0; channel < length; channel++) {
      const level = cells[channel + 1];
      if (level === '1') levels |= 1 << channel;
      else if (level !== '0') return 'a level is neither 0 nor 1. Export digital channels only.';
    }
    const atNs = Math.round(this.secondsOf(cells[0] || '?') * 1e9);
    if (!Number.isSafeInteger(atNs)) return 'the time is not a number of seconds.';
    if (atNs < this.lastNs) return 'the time goes backwards.';
    if (atNs === this.lastNs && levels !== this.lastLevels)
      return 'two changes have the same time. A spreadsheet may have rounded it: use the file as Logic saved it.';
    this.log.add(atNs, levels);
    this.lastNs = atNs;
    this.lastLevels = levels;
    return undefined;
  }

  private secondsOf(cell: string): number {
    const seconds = Number(cell);
    if (!Number.isNaN(seconds)) return seconds;
    const [, whole, fraction = '0', zone = 'Z'] = ISO_TIME.exec(cell) ?? [];
    if (!whole) return Number(cell.replace(',', '.'));
    // A Date keeps only three decimals.
    const ms = Date.parse(whole + zone);
    this.originMs ??= ms;
    return (ms - this.originMs) / 1000 + Number(fraction);
  }
}
