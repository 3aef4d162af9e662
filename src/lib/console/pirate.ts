/** Transfers in Bus Pirate syntax: `[0x70 0x80 0xC8] D:10 [0x74 0x00 0x04 [0x75 r]`. */
import { hexByte } from '../bus/hex.ts';
import type { Bus, I2cOp, SpiOp, Wait } from '../bus/ops.ts';

export type ScriptItem = I2cOp | SpiOp | Wait;

/** `position` and `length` mark the characters at fault. */
export class ScriptError extends Error {
  override readonly name = 'ScriptError';

  constructor(
    message: string,
    readonly position: number,
    readonly length: number,
  ) {
    super(message);
  }
}

export const MOST_BYTES = 4096;
const LONGEST_WAIT_MS = 10_000;
export const WAIT_MS: Record<string, number> = { D: 1, '%': 1, d: 0.001, '&': 0.001 };
const NUMBER = /^(0x[\da-f]+|0b[01]+|\d+)$/i;

export interface Token {
  /** The token's text without its repeat count. */
  readonly word: string;
  readonly count: number;
  fail(message: string): never;
}

export function parseScript(text: string, bus: Bus): ScriptItem[] {
  const items: ScriptItem[] = [];
  let transfer: OpenTransfer | undefined;
  for (const token of tokens(text)) {
    const { word, count } = token;
    if (Object.hasOwn(WAIT_MS, word)) {
      const ms = (WAIT_MS[word] ?? 0) * count;
      if (transfer) token.fail('Put the wait between transfers, outside the brackets.');
      if (ms > LONGEST_WAIT_MS) token.fail(`A wait can last up to ${LONGEST_WAIT_MS} ms.`);
      items.push({ kind: 'wait', ms });
    } else if (!transfer) {
      if (word !== '[') token.fail('A transfer starts with "[".');
      transfer = new OpenTransfer(bus, token);
    } else if (word === ']') {
      items.push(transfer.close(token));
      transfer = undefined;
    } else {
      transfer.add(token);
    }
  }
  transfer?.opening.fail('This transfer is not closed with "]".');
  return items;
}

export function* tokens(text: string): Generator<Token> {
  for (const { 0: whole, index } of text.matchAll(/[[\]]|"[^"]*"?|[^\s,[\]"]+/g)) {
    const fail = (message: string): never => {
      throw new ScriptError(message, index, whole.length);
    };
    const [word = '', count = '1', ...more] = whole.startsWith('"') ? [whole] : whole.split(':');
    if (more.length > 0 || !NUMBER.test(count) || Number(count) === 0) {
      fail('A repeat is ":" and a count of 1 or more, such as 0x00:20.');
    }
    yield { word, count: Number(count), fail };
  }
}

export function bytesOf({ word, fail }: Token): number[] {
  if (word.startsWith('"')) {
    if (!/^"[ -~]*"$/.test(word)) fail('Text must be ASCII, and must end with a second quote.');
    return Array.from(word.slice(1, -1), (character) => character.charCodeAt(0));
  }
  if (/^[\da-f]{1,2}$/i.test(word) && !NUMBER.test(word))
    fail(`Write hex with its prefix: 0x${word}.`);
  if (!NUMBER.test(word)) fail('Expected a byte such as 0x80, "r" to read, or "]".');
  if (Number(word) > 0xff) fail('A byte goes up to 0xFF.');
  return [Number(word)];
}

/**
 * A transfer between its brackets. It can write and then read, which is all that these chips need.
 */
class OpenTransfer {
  private address: number | undefined;
  private expectsAddress: boolean;
  private isReading = false;
  private readonly write: number[] = [];
  private readLength = 0;

  constructor(
    private readonly bus: Bus,
    readonly opening: Token,
  ) {
    this.expectsAddress = bus === 'i2c';
  }

  add(token: Token): void {
    if (token.word === '[') return this.restart(token);
    const isRead = /^r+$/i.test(token.word);
    const bytes = isRead ? [] : bytesOf(token);
    const added = (isRead ? token.word : bytes).length * token.count;
    if (this.write.length + this.readLength + added > MOST_BYTES) {
      token.fail(`A transfer can have up to ${MOST_BYTES} bytes.`);
    }
    if (this.expectsAddress) return this.takeAddress(token, added === 1 ? bytes[0] : undefined);
    if (isRead) {
      if (this.bus === 'i2c' && !this.isReading)
        token.fail('A read needs "[" and the read address first.');
      this.isReading = true;
      this.readLength += added;
    } else {
      if (this.isReading) token.fail('Nothing can be written after a read has begun.');
      this.write.push(...Array.from({ length: token.count }, () => bytes).flat());
    }
  }

  close(token: Token): I2cOp | SpiOp {
    const { address, readLength } = this;
    const write = Uint8Array.from(this.write);
    if (this.bus === 'spi') return { kind: 'spi', write, readLength };
    if (this.expectsAddress || address === undefined) token.fail('The address is missing.');
    if (this.isReading && readLength === 0) token.fail('A read address must be followed by "r".');
    return { kind: 'i2c', address, write, readLength };
  }

  private restart(token: Token): void {
    if (this.bus === 'spi' || this.isReading || this.expectsAddress)
      token.fail('Close the transfer with "]" first.');
    this.expectsAddress = true;
  }

  private takeAddress(token: Token, byte: number | undefined): void {
    if (byte === undefined) token.fail('Expected the 8-bit address, such as 0x70.');
    if (this.address !== undefined && byte !== this.address * 2 + 1) {
      token.fail(
        `A repeated START must be followed by the read address, 0x${hexByte(this.address * 2 + 1)}.`,
      );
    }
    this.address = byte >> 1;
    this.isReading = (byte & 1) === 1;
    this.expectsAddress = false;
  }
}
