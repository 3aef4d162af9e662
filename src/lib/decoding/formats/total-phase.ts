/** Batch scripts for Total Phase's adapters. A script says what to send, so it has no replies. */
import { lineError } from '../../files/text/text.ts';
import type { ByteRun } from '../byte-run.ts';
import { checkLineLength } from '../../files/traces/limits.ts';
import type { Recording } from '../recording.ts';
import type { Format } from './format.ts';

const TAG = /^<\s*(\w*)([^>]*)>$/;
const ATTRIBUTE = /(\w{1,20})\s*=\s*["']([^"']*)/g;
const SETTINGS = /^(i2c_bitrate|i2c_free_bus|spi_bitrate|spi_config)$/;
const PREFIXES: Record<number, string> = { 2: '0b', 8: '0o', 10: '', 16: '0x' };

export const totalPhase: Format = {
  name: 'Total Phase batch script',
  addresses: '7',
  recognises: (text) => /<(aardvark|adapter)>|^<(i2c|spi)_write\s/i.test(text),
  open(recording) {
    const script = new Script(recording);
    /** A tag or comment that has begun. Either may run over several lines. */
    let open: { closer: string; text: string; line: number } | undefined;

    const take = (text: string, line: number): boolean => {
      let isUnderstood = true;
      for (let at = 0; at < text.length;) {
        if (!open) {
          const start = text.indexOf('<', at);
          const content = text.slice(at, start < 0 ? undefined : start);
          if (content.trim() && !script.takeContent(content, line)) isUnderstood = false;
          if (start < 0) break;
          open = { closer: text.startsWith('<!--', start) ? '-->' : '>', text: '', line };
          at = start;
        }
        const close = text.indexOf(open.closer, at);
        const end = close < 0 ? text.length : close + open.closer.length;
        if (open.closer === '>') open.text += ` ${text.slice(at, end)}`;
        checkLineLength(open.text.length, open.line);
        at = end;
        if (close < 0) break;
        if (open.closer === '>') script.takeTag(open.text.trim(), open.line);
        open = undefined;
      }
      return isUnderstood;
    };
    const end = (): void => {
      if (open)
        recording.warn(open.line, 'a tag or comment is not closed, so all after it is left out.');
      script.closeWrite();
    };
    return { take, end };
  },
};

class Script {
  private isJoined = false;
  /** The write whose bytes are being read. Comments may stand between them. */
  private write: { line: number; bytes: ByteRun; radix: number; count: number } | undefined;

  constructor(private readonly recording: Recording) {}

  takeContent(text: string, line: number): boolean {
    if (!this.write) return false;
    const { bytes, radix } = this.write;
    for (const word of text.match(/[^\s,]+/g) ?? [])
      this.recording.addByte(
        bytes,
        Number(/^0x/i.test(word) ? word : `${PREFIXES[radix]}${word}`),
        line,
      );
    return true;
  }

  takeTag(text: string, line: number): void {
    const { recording } = this;
    const [, tag = '', rest = ''] = TAG.exec(text) ?? [];
    // A "<" in a note swallows the tag that follows it.
    if (rest.includes('<')) return this.takeTag(text.slice(text.lastIndexOf('<')), line);
    this.closeWrite();
    const name = tag.toLowerCase();
    if (!name) return;
    const attributes = new Map<string | undefined, string | undefined>();
    for (const [, key, value] of rest.matchAll(ATTRIBUTE))
      attributes.set(key?.toLowerCase(), value);
    const atUs = recording.scriptUs;
    const beginWrite = (bytes: ByteRun): void => {
      const radix = Number(attributes.get('radix') ?? 16);
      this.write = { line, bytes, radix, count: Number(attributes.get('count')) };
      if (rest.endsWith('/')) this.closeWrite();
    };

    if (name === 'i2c_write' || name === 'i2c_read') {
      const address = Number(attributes.get('addr'));
      if (!Number.isInteger(address)) throw lineError({ line }, `${name} has no valid addr.`);
      const isRead = name === 'i2c_read';
      const { bytes } = recording.phase({ line, atUs, address, isRead, isJoined: this.isJoined });
      this.isJoined = attributes.get('nostop') === '1';
      if (!isRead) beginWrite(bytes);
    } else if (name === 'spi_write') {
      beginWrite(recording.frame({ line, atUs }).mosi);
    } else if (name === 'sleep') {
      recording.scriptUs += 1000 * (Number(attributes.get('ms')) || 0);
    } else if (attributes.get('tpower') === '1') {
      recording.mention(line, 'the script switches target power on, which cogbench does not do.');
    } else if (/^(i2c|spi)_/.test(name) && !SETTINGS.test(name)) {
      recording.warn(line, `${name.slice(0, 40)} is not known, and is left out.`);
    }
  }

  closeWrite(): void {
    const { write } = this;
    this.write = undefined;
    if (!write || !(write.count >= 0) || write.count === write.bytes.length) return;
    this.recording.warn(
      write.line,
      `count is ${write.count}, but ${write.bytes.length} bytes follow. These bytes are decoded.`,
    );
  }
}
