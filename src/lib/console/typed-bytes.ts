/** Bytes typed in hex, in any of the usual spellings: `DE AD`, `DEAD`, `0xDE, 0xAD`, `{ DEh; ADh }`. */
export type TypedBytes = { bytes: Uint8Array; problem?: undefined } | { problem: string };

/** One digit is a byte only with a mark of hex, because `1 F` could be a split `1F`. */
const MARKED_BYTE = /^(?:(?:0x|\$)([\da-f]{1,2})|([\da-f]{1,2})h)$/i;
const PAIRS = /^([\da-f]{2})+$/i;
/** It is also a run of hex digits, but nobody means it so. */
const BINARY = /^0b[01]{8}$/;

export function readTypedBytes(text: string): TypedBytes {
  const bytes: number[] = [];
  for (const word of text.match(/[^\s,;{}[\]]+/g) ?? []) {
    const [, afterPrefix, beforeSuffix] = MARKED_BYTE.exec(word) ?? [];
    const isPairs = PAIRS.test(word) && !BINARY.test(word);
    const digits = afterPrefix ?? beforeSuffix ?? (isPairs ? word : undefined);
    if (digits === undefined)
      return { problem: `"${word.slice(0, 20)}" is not a byte in hex, such as 0A or 0x0A.` };
    for (const [pair] of digits.matchAll(/..?/g)) bytes.push(parseInt(pair, 16));
  }
  return { bytes: Uint8Array.from(bytes) };
}
