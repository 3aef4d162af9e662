import { hex } from '../../src/lib/bus/hex.ts';
import { findChip } from '../../src/lib/chips/registry.ts';
import { readCapture } from '../../src/lib/decoding/read.ts';

/** Reads a file for a PCA8539, in chunks of an awkward size. */
export function readRaw(file: Uint8Array | string, overrules = {}) {
  const bytes = Buffer.from(file);
  async function* chunks() {
    for (let at = 0; at < bytes.length; at += 997) yield bytes.subarray(at, at + 997);
  }
  return readCapture(chunks(), findChip('PCA8539'), overrules);
}

/** Each transfer as `address: written < read`. */
export const spelled = ({ records }) =>
  records.map(({ record: { address, write, read } }) =>
    [
      address === undefined ? '' : `${hex([address])}:`,
      hex(write),
      read.length > 0 ? `< ${hex(read)}` : '',
    ]
      .filter(Boolean)
      .join(' '),
  );
