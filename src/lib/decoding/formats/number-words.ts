/** A line that holds nothing but numbers, apart from a time, a label, ACKs and a comment. */
import { isAckState, isRefusal } from './format.ts';
import { withoutTimestamp } from './timestamps.ts';

const LABEL = /^(?:(?:i2c|spi|lcd|tx|mosi|write|wr|w|send|sent|sending)\b\s*[:=>]?\s*){1,2}/i;
/** What Arduino's `endTransmission` returned. */
const RESULT = /\bresult=(\d+)$/;

/** A line's numbers without their prefixes, and its marks such as ACK. */
export interface Words {
  readonly numbers: string[];
  readonly isPrefixed: boolean;
  readonly hasAcks: boolean;
  readonly refusedAt: number | undefined;
  readonly result: number | undefined;
}

export function wordsIn(content: string): Words | undefined {
  const text = withoutTimestamp(content)
    .replace(LABEL, '')
    .replace(/(#|\/\/).*/, '')
    .trimEnd();
  const result = RESULT.exec(text)?.[1];
  const numbers: string[] = [];
  let acks = 0;
  let refusedAt: number | undefined;
  for (const word of text.replace(RESULT, '').match(/[^\s,;:{}"]+/g) ?? []) {
    const digits = /^0x[\da-f]$/i.test(word) ? `0${word.slice(2)}` : word.replace(/^0x/i, '');
    if (/^[\da-f]+$/i.test(digits)) numbers.push(digits);
    else if (word.length > 4 || !isAckState(word) || numbers.length === 0) return undefined;
    else {
      acks++;
      if (isRefusal(word)) refusedAt ??= numbers.length - 1;
    }
  }
  if (numbers.length === 0) return undefined;
  const isPrefixed = /0x/i.test(text);
  return {
    numbers,
    isPrefixed,
    hasAcks: acks > 0,
    refusedAt,
    result: result === undefined ? undefined : Number(result),
  };
}

export function hexBytes({ numbers, isPrefixed }: Words): number[] | undefined {
  // A word such as "face" or "2024" is more likely a note than a transfer.
  const [only = ''] = numbers;
  const isRun = numbers.length === 1 && only.length % 2 === 0 && /^(?=.*\d).{6}/.test(only);
  const words = isRun ? (only.match(/../g) ?? []) : numbers;
  const isProse = !isPrefixed && numbers.length === 1 && /^([Aa]|[Bb]e|[Aa]d)$/.test(only);
  if (isProse || words.some(({ length }) => length > 2)) return undefined;
  return words.map((it) => parseInt(it, 16));
}

export const decimalBytes = ({ numbers, isPrefixed }: Words): number[] | undefined =>
  !isPrefixed && numbers.every((it) => /^(0|[1-9]\d{0,2})$/.test(it) && Number(it) <= 0xff)
    ? numbers.map(Number)
    : undefined;
