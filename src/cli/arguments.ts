/** Parsers for option values, and the options that several commands share. */
import { InvalidArgumentError, Option, type Command } from 'commander';
import { createReadStream } from 'node:fs';
import { stat } from 'node:fs/promises';
import { messageOf } from '../lib/bus/error.ts';
import { CHIPS } from '../lib/chips/registry.ts';
import type { Fields } from '../lib/model/registers.ts';
import { HERTZ, INTEGER, RATIO, VOLTS, type Quantity } from '../lib/numbers/quantities.ts';
import { readNumber } from '../lib/numbers/read.ts';

const parserFor =
  (quantity: Quantity) =>
  (text: string): number => {
    const { value, problem } = readNumber(text, quantity);
    if (value === undefined) throw new InvalidArgumentError(problem);
    return value;
  };

export const parseVolts = parserFor(VOLTS);
export const parseHertz = parserFor(HERTZ);
export const parseInteger = parserFor(INTEGER);
export const parseSeconds = parserFor({
  expected: 'seconds, such as 90 or 500 ms',
  units: [
    { spellings: ['s', 'sec', 'second', 'seconds'], exponent: 0, hasThousands: true },
    { spellings: ['ms'], exponent: -3, hasThousands: true },
  ],
});
export const parseRatio = parserFor(RATIO);

/** A field's symbol and its code, with `separator` or `=` between them. */
export function parseField(text: string, separator: ':' | '='): Fields {
  const [, symbol, code] = new RegExp(`^\\s*(\\w+)\\s*[=${separator}](.+)$`).exec(text) ?? [];
  if (symbol && code) return { [symbol.toUpperCase()]: parseInteger(code) };
  throw new InvalidArgumentError(`Expected FIELD${separator}NUMBER, such as FF${separator}7.`);
}

function parseAddress(text: string): number {
  const address = parseInteger(text);
  if (address < 0x80) return address;
  const hint =
    address < 0x100 ? ` As a 7-bit address, that is 0x${(address >> 1).toString(16)}.` : '';
  throw new InvalidArgumentError(`Addresses have 7 bits.${hint}`);
}

/** An option that takes one of `words`, in any letter case. */
export const choice = (flags: string, description: string, words: readonly string[]): Option =>
  new Option(flags, description).choices(words).argParser((text) => {
    if (words.includes(text.toLowerCase())) return text.toLowerCase();
    throw new InvalidArgumentError(`Expected ${words.join(' or ')}.`);
  });

export const chipOption = (): Option =>
  new Option('--chip <id>', CHIPS.map(({ id }) => id).join(', '));

export const moduleOptions = (): Option[] => [
  new Option('--address <n>', '7-bit I²C address').argParser(parseAddress),
  new Option('--subaddress <n>', "the first chip's subaddress pins").argParser(parseInteger),
  new Option('--cascade <n>', 'the number of chips in the display').argParser(parseInteger),
  choice('--supply <source>', 'where V_LCD comes from', ['internal', 'external']),
  new Option('--vdd <volts>', 'the logic supply').argParser(parseVolts),
  new Option(
    '--vdd2 <volts>',
    'the supply of the charge pump and the analog circuits (default: --vdd)',
  ).argParser(parseVolts),
  new Option('--max-vlcd <volts>', 'the highest V_LCD that the glass allows').argParser(parseVolts),
];

export interface ModuleFlags {
  address?: number;
  subaddress?: number;
  cascade?: number;
  supply?: 'internal' | 'external';
  vdd?: number;
  vdd2?: number;
  maxVlcd?: number;
}

interface Input {
  /** Not known for standard input or a pipe. */
  readonly size: number | undefined;
  readonly chunks: AsyncIterable<Uint8Array>;
}

export const cannotRead = (file: string, cause: unknown): Error =>
  new Error(`Cannot read ${file}: ${messageOf(cause)}`, { cause });

/** `-` is standard input. */
export async function openInput(file: string): Promise<Input> {
  async function* chunks(): AsyncGenerator<Uint8Array> {
    try {
      yield* file === '-' ? process.stdin : createReadStream(file);
    } catch (cause) {
      throw cannotRead(file, cause);
    }
  }
  if (file === '-') return { size: undefined, chunks: chunks() };
  const status = await stat(file).catch((cause) => Promise.reject(cannotRead(file, cause)));
  return { size: status.isFile() ? status.size : undefined, chunks: chunks() };
}

const MOST_MEGABYTES = 10;

let standardInput: Promise<Uint8Array> | undefined;
let isStandardInputReserved = false;

/** The names of the small files that this command reads, so that it does not write over one. */
export const filesRead = new Set<string>();

/** From now on standard input holds steps, and cannot be read as a file. */
export function reserveStandardInput(): void {
  isStandardInputReserved = true;
  filesRead.add('-');
}

/** Reads a small file whole. Standard input is kept, so that it can be asked for again. */
export async function readInput(file: string): Promise<Uint8Array> {
  filesRead.add(file);
  if (file !== '-') return readWhole(file);
  if (isStandardInputReserved) throw new Error('Standard input holds the steps, so give a file.');
  return (standardInput ??= readWhole(file));
}

async function readWhole(file: string): Promise<Uint8Array> {
  const pieces: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of (await openInput(file)).chunks) {
    size += chunk.length;
    if (size > MOST_MEGABYTES * 1e6)
      throw cannotRead(file, new Error(`it is larger than ${MOST_MEGABYTES} MB.`));
    pieces.push(chunk);
  }
  return Buffer.concat(pieces);
}

/** The flags that were given again, in place of their earlier value. */
export const repeatedFlags = new Set<string>();

export function noteRepeatedFlags(command: Command): void {
  for (const option of command.options) {
    if (!option.required || option.description.includes('can be repeated')) continue;
    let count = 0;
    command.on(`option:${option.name()}`, () => {
      if (++count > 1) repeatedFlags.add(`--${option.name()}`);
    });
  }
}
