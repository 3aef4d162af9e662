/** Batch scripts for Total Phase's adapters. A script says what to send, so it has no replies. */
import { lineError } from '../text/text.ts';
import type { Reader } from './recording.ts';

const MARKUP = /<!--[^]*?(?:-->|$)|<(\w+)\b([^<>]*)>|([^<]+)|<[^<>]*>?/g;

export const totalPhase: Reader = {
  name: 'Total Phase batch script',
  addresses: '7',
  recognises: (text) => /<(aardvark|adapter)>/i.test(text),
  read(lines, recording) {
    let line = 1;
    let isJoined = false;
    /** The write whose bytes are being read. Comments may stand between them. */
    let open: { line: number; bytes: number[]; radix: number; count: number } | undefined;

    for (const [whole, tag = '', attributes = '', text] of lines.join('\n').matchAll(MARKUP)) {
      const attribute = (name: string): string | undefined =>
        new RegExp(`\\b${name}\\s*=\\s*["']([^"']*)`, 'i').exec(attributes)?.[1];
      const name = tag.toLowerCase();
      const stamp = { line, atUs: recording.scriptUs };
      const writing = (bytes: number[]): typeof open => ({
        line,
        bytes,
        radix: Number(attribute('radix') ?? 16),
        count: Number(attribute('count')),
      });

      if (text !== undefined && open) {
        const { radix } = open;
        recording.add(
          open.bytes,
          (text.match(/[^\s,]+/g) ?? []).map((word) => valueOf(word, radix)),
          open.line,
        );
      } else if (text?.trim()) {
        recording.skipped.push(line + (/^\s*/.exec(text)?.[0].split('\n').length ?? 1) - 1);
      } else if (open && !whole.startsWith('<!--')) {
        if (open.count >= 0 && open.count !== open.bytes.length) {
          recording.warn(
            open.line,
            `count is ${open.count}, but ${open.bytes.length} bytes follow. They are taken as they stand.`,
          );
        }
        open = undefined;
      }

      if (name === 'i2c_write' || name === 'i2c_read') {
        const address = Number(attribute('addr'));
        if (!Number.isInteger(address)) throw lineError(stamp, `${name} has no valid addr.`);
        const { bytes } = recording.phase({
          ...stamp,
          address,
          isRead: name === 'i2c_read',
          isJoined,
        });
        isJoined = attribute('nostop') === '1';
        if (name === 'i2c_write' && !attributes.endsWith('/')) open = writing(bytes);
      } else if (name === 'spi_write') {
        open = writing(recording.frame(stamp).mosi);
      } else if (name === 'sleep') {
        recording.scriptUs += 1000 * (Number(attribute('ms')) || 0);
      } else if (attribute('tpower') === '1') {
        recording.warn(line, 'the script switches target power on, which cogbench does not.');
      }
      line += whole.split('\n').length - 1;
    }
  },
};

function valueOf(word: string, radix: number): number {
  const prefix = { 2: '0b', 8: '0o', 10: '', 16: '0x' }[radix];
  return Number(/^0x/i.test(word) ? word : `${prefix}${word}`);
}
