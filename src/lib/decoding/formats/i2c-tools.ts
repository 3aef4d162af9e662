/** Shell scripts with `i2ctransfer`, `i2cset` and `i2cget`. They are read, and never run. */
import type { Recording } from '../recording.ts';
import type { Format } from './format.ts';
import { MOST_MESSAGES } from './linux-trace.ts';
import { commandsIn, shellReader } from './shell.ts';

interface Message {
  readonly address: number;
  readonly isRead: boolean;
  readonly bytes: readonly number[];
}

/** A command that cannot be followed without running it, or that the tool would turn down. */
class Unresolved extends Error {}

const TOOL = /(?:^|[$#] |\b(?:sudo|do|then|else|busybox) |[/(`])(i2c(?:transfer|set|get))\s+(.*)/;
const SLEEP = /^(u?)sleep\s+(\d+(?:\.\d*)?|\.\d+)s?$/;
const MESSAGE = /^([rw])(\d+|0x[\da-f]+|\?)(?:@(.+))?$/i;
const LONGEST_MESSAGE = 0xffff;

export const i2cTools: Format = {
  name: 'i2c-tools script',
  addresses: '7',
  recognises: (text) =>
    text.includes('i2c') &&
    commandsIn(text).some((it) => /^[-\d"$]/.test(TOOL.exec(it)?.[2] ?? '')),
  open: (recording) =>
    shellReader(recording, (command, line) => readCommand(command, line, recording)),
};

function readCommand(command: string, line: number, recording: Recording): boolean {
  const [, micro, duration] = SLEEP.exec(command) ?? [];
  if (duration) recording.scriptUs += Math.round(Number(duration) * (micro ? 1 : 1e6));
  else if (/^u?sleep\s/.test(command)) {
    recording.scriptUs += 1e6;
    recording.mention(line, 'the length of this sleep is unknown, so 1 s is assumed.');
    return true;
  }
  const [, tool, rest = ''] = (/^(echo|printf)\b/.test(command) ? null : TOOL.exec(command)) ?? [];
  if (!tool) return duration !== undefined;

  const words = rest
    .replace(/\s\d?>.*|["'`)]/g, '')
    .trim()
    .split(/\s+/);
  const operandsAt = words.findIndex((word) => !word.startsWith('-'));
  try {
    if (words.includes('-m')) throw new Unresolved('with -m, what it writes depends on a read');
    // The first operand is the bus.
    const operands = words.slice(operandsAt + 1);
    const messages =
      tool === 'i2ctransfer' ? transferMessages(operands) : smbusMessages(tool, operands);
    messages.forEach(({ address, isRead, bytes }, index) => {
      const atUs = recording.scriptUs;
      const phase = recording.phase({ line, atUs, address, isRead, isJoined: index > 0 });
      recording.add(phase.bytes, bytes, line);
    });
  } catch (error) {
    if (!(error instanceof Unresolved)) throw error;
    recording.warn(line, `${tool} is left out: ${error.message}.`);
  }
  return true;
}

/** Reads a number as C does, so a leading zero means octal. */
function numberOf(word = '', most = 0xff): number {
  const value = /^(0x[\da-f]+|0[0-7]*|[1-9]\d*)$/i.test(word)
    ? Number(word.replace(/^0(?=\d)/, '0o'))
    : NaN;
  if (value <= most) return value;
  throw new Unresolved(
    word
      ? `"${word}" is not a literal number up to 0x${most.toString(16)}`
      : 'an operand is missing',
  );
}

function transferMessages(operands: string[]): Message[] {
  const words = operands.toReversed();
  const messages: Message[] = [];
  for (let word = words.pop(); word !== undefined; word = words.pop()) {
    const [, direction, length = '', spelled] = MESSAGE.exec(word) ?? [];
    if (!direction) throw new Unresolved(`"${word}" is not a message such as w2@0x38`);
    const address =
      spelled === undefined && messages[0]
        ? (messages.at(-1)?.address ?? 0)
        : numberOf(spelled, 0x7f);
    const isRead = direction.toLowerCase() === 'r';
    const bytes = isRead ? [] : dataOf(words, numberOf(length, LONGEST_MESSAGE));
    messages.push({ address, isRead, bytes });
    if (messages.length > MOST_MESSAGES)
      throw new Unresolved(`it has over ${MOST_MESSAGES} messages`);
  }
  return messages;
}

/**
 * Pops one message's data off `words`, which is in reverse order. A value with the suffix `=`, `+`
 * or `-` fills the rest of the message.
 */
function dataOf(words: string[], length: number): number[] {
  const bytes: number[] = [];
  while (bytes.length < length) {
    const word = words.pop() ?? '';
    const step = { '=': 0, '+': 1, '-': -1 }[word.slice(-1)];
    const value = numberOf(step === undefined ? word : word.slice(0, -1));
    const count = step === undefined ? 1 : length - bytes.length;
    for (let index = 0; index < count; index++) bytes.push((value + index * (step ?? 0)) & 0xff);
  }
  return bytes;
}

function smbusMessages(tool: string, [spelled, ...words]: string[]): Message[] {
  const address = numberOf(spelled, 0x7f);
  const mode = /^[bcwis]p?$/.test(words.at(-1) ?? '') ? words.pop() : 'b';
  if (mode?.endsWith('p')) throw new Unresolved('it adds a checksum byte');
  const write = (...bytes: number[]): Message => ({ address, isRead: false, bytes });
  const [first, ...values] = words;
  if (tool === 'i2cget')
    return [...(first ? [write(numberOf(first))] : []), { address, isRead: true, bytes: [] }];

  if (values.length > 1 && mode !== 'i' && mode !== 's')
    throw new Unresolved('several values need the mode i or s');
  const word = mode === 'w' ? numberOf(values[0], 0xffff) : undefined;
  const data = word === undefined ? values.map((it) => numberOf(it)) : [word & 0xff, word >> 8];
  if (data.length > 32) throw new Unresolved('a block has up to 32 bytes');
  return [write(numberOf(first), ...(mode === 's' ? [data.length] : []), ...data)];
}
