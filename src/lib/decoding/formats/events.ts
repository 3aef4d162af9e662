/**
 * Tables that tell in words what happened, such as `Setup Write to [0x70] + ACK`: the search results
 * of Logic 1, and the event lists of other analyzers. People often paste them without their header.
 */
import type { I2cPhase, Recording } from '../recording.ts';
import { clockReader, delimiterOf, hasHeadings, headingsIn, splitter } from './columns.ts';
import { isAckState, isRefusal, NO_ADDRESS, type Format } from './format.ts';
import { numberReader, type NumberReader } from './radix.ts';
import { SpiWords } from './spi-words.ts';

const ACK = String.raw`\.?\s?\+\s?(ACK|NAK|NACK|Missing)`;
const SETUP = new RegExp(String.raw`^Setup (Write|Read) (?:to|from) (?:\[(.+)\]|(\w+))${ACK}`, 'i');
const BYTE = new RegExp(
  String.raw`^(?:(?:Wrote|Read) (\w+)(?: (?:to|from) \w+)?|(.{1,24}?))${ACK}`,
  'i',
);
const CONDITION = /^(?:Stop|Start|Re-?start|Repeated start|Start repeat)(?: condition| bit)?$/i;
const SPI_WORD = /^M(OSI|ISO):/i;
/** In seconds. */
const TIME_UNITS: Record<string, number> = { ms: 1e-3, us: 1e-6, µs: 1e-6, ns: 1e-9 };
const HEADINGS = /^(decoded protocol result|event)$/;

const isEvent = (cell: string): boolean =>
  [SETUP, BYTE, CONDITION, SPI_WORD].some((it) => it.test(cell));

/** The semicolon between MOSI and MISO may also be the file's delimiter, so these take the whole line. */
const MOSI = /MOSI: ('.'|[^\s"]+?)(?=[;,]*(?:\s|"|$)|[;,])/i;
const MISO = new RegExp(MOSI.source.replace('MOSI', 'MISO'), 'i');

function numbersIn(event: string, text: string): string[] {
  const setup = SETUP.exec(event);
  const cells = SPI_WORD.test(event)
    ? [MOSI.exec(text)?.[1], MISO.exec(text)?.[1]]
    : (setup?.slice(2, 4) ?? BYTE.exec(event)?.slice(1, 3) ?? []);
  return cells.filter((it) => it !== undefined);
}

export const events: Format = {
  name: 'List of bus events',
  addresses: 'usually 8',
  recognises: (text) =>
    /setup|mosi:/i.test(text) &&
    headingsIn(text).some((cell, index) => SETUP.test(cell) || (index > 0 && SPI_WORD.test(cell))),
  open(recording, opening) {
    const header = opening.find((text) => headingsIn(text).some((it) => HEADINGS.test(it)));
    const example = header ?? opening.find((text) => events.recognises(text, recording.chip)) ?? '';
    const split = splitter(delimiterOf(example));
    const headings = headingsIn(example);
    // Without a header, the time comes first and the analyzer's name second.
    const timeAt = header ? headings.findIndex((it) => it.startsWith('time')) : 0;
    const nameAt = header ? headings.indexOf('analyzer name') : headings.length > 2 ? 1 : -1;
    const scale = TIME_UNITS[/[[(]([mnuµ]?s)[\])]/.exec(headings[timeAt] ?? '')?.[1] ?? 's'] ?? 1;
    const microsecondsOf = clockReader();
    const valueOf = numberReader(
      recording,
      opening.flatMap((text) => numbersIn(split(text).find(isEvent) ?? '', text)),
    );
    const buses = new Map<string, { takeI2c: EventTaker; words: SpiWords }>();

    const take = (text: string, line: number): boolean => {
      const cells = split(text);
      const event = cells.find(isEvent);
      if (event === undefined) return text === header;
      const name = cells[nameAt] ?? '';
      if (name && !recording.includesAnalyzer(name, line)) return true;
      const bus = buses.get(name) ?? {
        takeI2c: i2cEvents(recording, valueOf),
        words: new SpiWords(recording, valueOf),
      };
      buses.set(name, bus);
      const atUs = microsecondsOf(cells[timeAt] ?? '') * scale;
      const isTimed = Number.isFinite(atUs);
      if (!SPI_WORD.test(event)) bus.takeI2c(event, line, isTimed ? atUs : undefined);
      // Only their times can put SPI words together into frames.
      else if (isTimed)
        bus.words.add(line, atUs, MOSI.exec(text)?.[1] ?? '', MISO.exec(text)?.[1] ?? '');
      else return false;
      return true;
    };
    const end = (): void => {
      for (const { words } of buses.values()) words.end();
      recording.traffic.sort((a, b) => a.line - b.line);
    };
    return { take, end };
  },
};

/** With its header, a table is known even if it has no address in its opening lines. */
export const saleaeSearch: Format = {
  ...events,
  name: 'Logic 1 search results',
  recognises: (text) => hasHeadings(text, ['Decoded Protocol Result']),
};

type EventTaker = (event: string, line: number, atUs: number | undefined) => void;

function i2cEvents(recording: Recording, valueOf: NumberReader): EventTaker {
  let phase: I2cPhase | undefined;
  let isJoined: boolean | undefined;
  return (event, line, atUs) => {
    const [, direction, bracketed, bare = '', addressAck = ''] = SETUP.exec(event) ?? [];
    const [, spelled, alone = spelled, ack = ''] = (direction ? null : BYTE.exec(event)) ?? [];
    if (direction) {
      phase = recording.phase({
        line,
        atUs,
        address: valueOf(bracketed ?? bare, line),
        isRead: /^r/i.test(direction),
        isJoined,
        hasAcks: isAckState(addressAck),
        isRefused: isRefusal(addressAck),
      });
      isJoined = undefined;
    } else if (alone === undefined) {
      phase = undefined;
      if (/^stop/i.test(event)) isJoined = false;
    } else if (phase) {
      if (isRefusal(ack)) phase.refusedAt ??= phase.bytes.length;
      recording.addByte(phase.bytes, valueOf(alone, line), line);
    } else recording.warn(line, NO_ADDRESS);
  };
}
