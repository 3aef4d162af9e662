/** A value change dump (IEEE 1364), as logic analysers and simulators write it. */
import { FileError, lineError } from '../../files/text/text.ts';
import { ChangeLog } from './change-log.ts';
import { MOST_CHANNELS, sampleHzIn, type Signals } from './signals.ts';

const UNIT_NS: Record<string, number> = { s: 1e9, ms: 1e6, us: 1e3, ns: 1, ps: 1e-3, fs: 1e-6 };
/** These only bracket ordinary value changes. */
const BRACKETS = ['$dumpvars', '$dumpall', '$dumpon', '$dumpoff', '$end'];
const MOST_VARIABLES = 100_000;
/** Only comments are longer, and their beginning is enough. */
const MOST_SECTION_WORDS = 20;

export const isVcd = (head: string): boolean =>
  /\$(timescale|enddefinitions)\s/.test(head) && /\$var\s+\w+\s+\d+\s/.test(head);

export class VcdReader {
  private readonly log = new ChangeLog();
  private readonly channels: string[] = [];
  /** Each variable's bit by its code. It is 0 for those that are not read, such as vectors. */
  private readonly bits = new Map<string, number>();
  /** The words of the `$keyword … $end` section that is open. */
  private section: string[] | undefined;
  /** A vector's or a real's value, whose code is the next word. */
  private value: string | undefined;
  private isInHeader = true;
  private hasTooMany = false;
  private tickNs: number | undefined;
  private sampleHz: number | undefined;
  private tick = 0;
  private levels = 0;
  private hasLevels = false;
  private problem: FileError | undefined;

  constructor(private readonly warn: (message: string) => void) {}

  line(text: string, line: number): void {
    for (const word of text.split(/\s+/)) {
      if (!word) continue;
      // A bad word is forgiven if it is the last, because that is how a cut-off file ends.
      if (this.problem) throw this.problem;
      const problem = this.word(word);
      if (problem) this.problem = lineError({ line }, problem);
    }
  }

  finish(): Signals {
    if (this.isInHeader) throw new FileError('The VCD ends before "$enddefinitions".');
    if (!this.tickNs) throw new FileError('The VCD has no "$timescale", such as 10 ns.');
    if (this.channels.length === 0)
      throw new FileError('The VCD has no signals of one bit. Export each line as its own signal.');
    if (this.hasTooMany) this.warn(`Only the first ${MOST_CHANNELS} signals are read.`);
    if (this.problem) this.warn(`${this.problem.message} The file seems to be cut off there.`);
    if (this.hasLevels) this.log.add(this.tick, this.levels);
    return this.log.finish(this.channels, this.tickNs, this.sampleHz);
  }

  /** Returns what is wrong with the word, if anything. */
  private word(word: string): string | undefined {
    const { section, value } = this;
    if (section) {
      if (word === '$end') return this.closeSection(section);
      if (section.length < MOST_SECTION_WORDS) section.push(word);
    } else if (value !== undefined) {
      this.value = undefined;
      return this.set(word, value.slice(-1));
    } else if (word[0] === '$') {
      if (!BRACKETS.includes(word)) this.section = [word];
    } else if (!this.isInHeader) {
      const first = word.charAt(0);
      if (first === '#') return this.advance(word);
      if ('01xXzZhHlLuUwW-'.includes(first)) return this.set(word.slice(1), first);
      if (!'bBrRsS'.includes(first)) return `"${word.slice(0, 20)}" is not a time or a value.`;
      this.value = word;
    }
    return undefined;
  }

  private closeSection([keyword, ...words]: string[]): string | undefined {
    this.section = undefined;
    if (keyword === '$enddefinitions') this.isInHeader = false;
    if (keyword === '$timescale') {
      const [, count, unit = ''] = /^([\d.]+)([munpf]?s)$/.exec(words.join('')) ?? [];
      this.tickNs = Number(count) * (UNIT_NS[unit] ?? NaN);
    }
    // sigrok notes the sample rate: "Acquisition with 2/8 channels at 4 MHz".
    if (keyword === '$comment' && words[0] === 'Acquisition')
      this.sampleHz = sampleHzIn(words.slice(-2).join(' '));
    return keyword === '$var' ? this.declare(words) : undefined;
  }

  private declare([type, width, code = '', ...name]: string[]): string | undefined {
    if (this.bits.size >= MOST_VARIABLES) return `there are over ${MOST_VARIABLES} variables.`;
    // A simulator lists a net again, under the same code, in each module that it reaches.
    if (this.bits.has(code)) return undefined;
    const isLine = width === '1' && type !== 'real' && type !== 'event';
    const isRead = isLine && this.channels.length < MOST_CHANNELS;
    this.hasTooMany ||= isLine && !isRead;
    this.bits.set(code, isRead ? 1 << this.channels.length : 0);
    if (isRead) this.channels.push(name.join(' ') || code);
    return undefined;
  }

  private advance(word: string): string | undefined {
    const tick = Number(word.slice(1) || NaN);
    if (!Number.isSafeInteger(tick)) return `"${word.slice(0, 20)}" is not a time.`;
    if (tick < this.tick) return 'the time goes backwards.';
    if (this.hasLevels && tick > this.tick) this.log.add(this.tick, this.levels);
    this.tick = tick;
    return undefined;
  }

  /** A line that nothing drives (z) or that is unknown (x) counts as pulled up. */
  private set(code: string, level: string): string | undefined {
    const bit = this.bits.get(code);
    if (bit === undefined) return `no variable has the code "${code.slice(0, 20)}".`;
    this.levels = '0lL'.includes(level) ? this.levels & ~bit : this.levels | bit;
    this.hasLevels = true;
    return undefined;
  }
}
