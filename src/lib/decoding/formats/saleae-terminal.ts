/** The terminal view of Logic 2: `write to 0x38 ack data: 0xC8 0xE0`. */
import type { Format } from './format.ts';
import { withoutTimestamp } from './timestamps.ts';

const PHASE = /^(?:> ?)?(write|read) to (0x[\da-f]{1,2}|\d{2,3}) (n?ack|nak)\b\s*(?:data:)?(.*)/i;
const BYTE = /^(0x[\da-f]{1,2}|0b[01]{8}|\d{1,3})$/i;

export const saleaeTerminal: Format = {
  name: 'Logic 2 terminal text',
  addresses: '7',
  recognises: (text) => PHASE.test(withoutTimestamp(text)),
  open: (recording) => ({
    take(text, line) {
      const [, direction, address, ack = '', rest = ''] = PHASE.exec(withoutTimestamp(text)) ?? [];
      if (!direction) return false;
      const words = rest.replace(/(#|\/\/|<[-=]).*/, '').match(/[^\s,]+/g) ?? [];
      const isPrefixed = /^0x/i.test(address ?? '');
      const end = words.findIndex(
        (word) => !BYTE.test(word) || /^0[xb]/i.test(word) !== isPrefixed,
      );
      const bytes = end < 0 ? words : words.slice(0, end);
      if (
        words.slice(bytes.length).some((word) => /^0x|^[\da-f]{2}$|^(nack|nak|error)/i.test(word))
      )
        recording.warn(
          line,
          `what follows ${bytes.length} bytes is not understood, and is left out.`,
        );

      const isRefused = /^n/i.test(ack);
      const phase = recording.phase({
        line,
        address: Number(address),
        isRead: /^r/i.test(direction),
        isRefused,
        // The terminal shows the address's ACK, but not those of the data.
        hasAcks: isRefused || bytes.length === 0,
      });
      recording.add(phase.bytes, bytes.map(Number), line);
      return true;
    },
  }),
};
