/**
 * Trace lines as text, in a form that can be sent again:
 * `12.34 ms  +0.10 ms  0x3A W 40 24  # Display_control D=1 (on)`. Only the transfer is required.
 */
import type { Bus } from '../bus/ops.ts';
import { MOST_BYTES, ScriptError, type ScriptItem } from './pirate.ts';
import { describeRecord, type TraceRecord } from '../bus/trace.ts';

/** Pauses are kept, because the chip may need them. A longer one than this was only idle time. */
const LONGEST_PAUSE_MS = 1000;

const TIMES = /^\s*(?:(\d+\.\d+) ms\b)?\s*(?:\+[\d.]+ m?s\b)?\s*/;
const ROUTE = /^(?:SPI|(?:0x)?([\da-f]{2}))\s+([WR])(?!\S)/i;
const PIN = /^pin\s+\w+ (high|low)/;
const BYTE = /^(?:0x)?([\da-f]{1,2})$/i;
const ARROW = /^(→|->)$/;
/**
 * The meaning follows the bytes. It starts with a mark, or with a command's name, which has too many
 * letters to be a mistyped byte such as `Ox24`.
 */
const MEANING = /^([#⚠]|(?![A-Fa-f]+h?$)[A-Z]([A-Za-z]{2,}$|[A-Za-z_-]{4}))/;

/** For example `+0.23 ms`, or nothing if a time is not known. */
export function timeSince(previous: TraceRecord | undefined, { atUs }: TraceRecord): string {
  if (previous?.atUs === undefined || atUs === undefined) return '';
  // Times inside a batch are calculated, so the next batch can seem to start a little earlier.
  const ms = Math.max(0, atUs - previous.atUs) / 1000;
  return ms < 1000 ? `+${ms.toFixed(2)} ms` : `+${(ms / 1000).toFixed(2)} s`;
}

/** A record with all its bytes and without its time, such as `0x3A W 40 24`. */
export function recordText(record: TraceRecord): string {
  const { route, bytes } = describeRecord(record, Infinity);
  const text = `${route} ${bytes}`.trim();
  return record.kind === 'note' || record.kind === 'error' ? `# ${text}` : text;
}

export function writeTraceText(
  lines: readonly { record: TraceRecord; decoded: readonly string[] }[],
): string {
  return lines
    .map(({ record, decoded }, index) => {
      const time = describeRecord(record, 0).time.padStart(12);
      const since = timeSince(lines[index - 1]?.record, record).padStart(10);
      const meaning = decoded.length > 0 ? `  # ${decoded.join(' · ')}` : '';
      return `${time}  ${since}  ${recordText(record).replaceAll('\n', ' ')}${meaning}`;
    })
    .join('\n');
}

const withoutTimes = (line: string): string => line.replace(TIMES, '');

export const isPinLine = (line: string): boolean => PIN.test(withoutTimes(line));

export const isTraceText = (text: string): boolean =>
  text.split('\n').some((line) => {
    const rest = withoutTimes(line);
    return ROUTE.test(rest) || PIN.test(rest) || (rest.startsWith('#') && !text.includes('['));
  });

export function parseTraceText(text: string, bus: Bus): ScriptItem[] {
  const items: ScriptItem[] = [];
  let previousMs: number | undefined;
  for (const { 0: line, index } of text.matchAll(/.+/g)) {
    const [times = '', time] = TIMES.exec(line) ?? [];
    const rest = line.slice(times.length);
    if (rest === '' || rest.startsWith('#')) continue;

    const atMs = time === undefined ? undefined : Number(time);
    const pauseMs = atMs === undefined || previousMs === undefined ? 0 : atMs - previousMs;
    if (pauseMs >= 1)
      items.push({ kind: 'wait', ms: Math.min(Math.ceil(pauseMs), LONGEST_PAUSE_MS) });
    previousMs = atMs;
    items.push(parseTransfer(rest, index + times.length, bus));
  }
  return items;
}

/** `offset` is where the line begins in the whole text. */
function parseTransfer(line: string, offset: number, bus: Bus): ScriptItem {
  const [route, address, direction = ''] = ROUTE.exec(line) ?? [];
  function fail(message: string, at = 0, length = (route ?? line).length): never {
    throw new ScriptError(message, offset + at, length);
  }
  if (PIN.test(line)) fail('The console cannot drive RST or PD. Start-up and power-down do that.');
  if (route === undefined) fail('Expected a trace line. Put "#" before a note.');
  if ((address === undefined) !== (bus === 'spi'))
    fail(`This line is for ${bus === 'spi' ? 'I²C' : 'SPI'}, but the module is on the other bus.`);

  const write: number[] = [];
  let read: number[] | undefined;
  for (const { 0: word, index } of line.matchAll(/→|[^\s,→]+/g)) {
    if (index < route.length) continue;
    const [, digits] = BYTE.exec(word) ?? [];
    if (ROUTE.test(line.slice(index)))
      fail('Put each transfer on a line of its own.', index, word.length);
    if (digits) (read ?? write).push(parseInt(digits, 16));
    else if (ARROW.test(word) && !read) read = [];
    else if (MEANING.test(word)) break;
    else if (word === '…') fail('This line is shortened, so some bytes are missing.', index, 1);
    else fail('Expected a byte in hex, such as 40.', index, word.length);
  }

  const readLength = read?.length ?? 0;
  const isRead = direction.toUpperCase() === 'R';
  if (isRead && readLength === 0)
    fail('A read needs "->" and then any byte for each byte to read, such as -> 00 00.');
  if (!isRead && read) fail('A transfer that reads has "R" instead of "W".');
  if (write.length + readLength > MOST_BYTES)
    fail(`A transfer can have up to ${MOST_BYTES} bytes.`);

  const bytes = { write: Uint8Array.from(write), readLength };
  if (address === undefined) return { kind: 'spi', ...bytes };
  if (parseInt(address, 16) > 0x7f) fail('A trace line has the 7-bit address, up to 0x7F.');
  return { kind: 'i2c', address: parseInt(address, 16), ...bytes };
}
