/** The annotations of sigrok-cli and PulseView. They have sample numbers at most, and so no times. */
import { checkTransferCount } from '../../files/traces/limits.ts';
import type { I2cPhase, Recording } from '../recording.ts';
import { NO_ADDRESS, type Format } from './format.ts';
import { SigrokSpi } from './sigrok-spi.ts';
import { TimedRows } from './timed-rows.ts';

/**
 * The ² of I²C may be garbled by a wrong text encoding, so any one to three characters match it.
 */
const LINE = /^(?:(\d+)-\d+ )?((?:i[^\s:]{1,3}c|spi)(?:[- ]\d+)?):\s*(.*)$/i;
const I2C_BYTE = /\b(?:(A)ddress (write|read)|Data (?:write|read)|(A)([WR])|D[WR]): (?:0x)?(\w*)/i;
const I2C_MARK = /(?:^|[:"]\s*)(Start repeat|Start|Stop|NACK|ACK)(?:"|$)/i;
/** Single bits and the direction repeat what the other annotations say. */
const REDUNDANT = /(?:^|[:"]\s*)(?:[01]|Write|Read)(?:"|$)/i;
const KINDS = ['write', 'read', 'data', 'ack', 'nack', 'start repeat', 'start', 'stop'];

export const sigrok: Format = {
  name: 'sigrok-cli or PulseView annotations',
  addresses: 'usually 7',
  recognises: (text) => /^(\d+-\d+ (i[^\s:]{1,3}c|spi)\S*|(i2c|spi)-\d+):/i.test(text),
  open(recording) {
    const i2c = new Map<string, TimedRows>();
    const spi = new Map<string, SigrokSpi>();
    let addresses = 0;

    const take = (content: string, line: number): boolean => {
      const [, sample, decoder, text = ''] = LINE.exec(content) ?? [];
      if (!decoder) return false;
      if (REDUNDANT.test(text) || !recording.includesAnalyzer(decoder, line)) return true;
      const at = Number(sample);
      if (/^spi/i.test(decoder)) {
        const bus = spi.get(decoder) ?? new SigrokSpi(recording);
        spi.set(decoder, bus);
        return bus.take(text, line, at);
      }
      const [kind, value] = i2cAnnotation(text) ?? [];
      if (kind === undefined || value === undefined) return false;
      if (kind === 'write' || kind === 'read') checkTransferCount(++addresses, line);
      const rows = i2c.get(decoder) ?? new TimedRows();
      i2c.set(decoder, rows);
      rows.push({ line, at, first: value, second: 0, mark: KINDS.indexOf(kind) });
      return true;
    };
    const end = (): void => {
      for (const rows of i2c.values()) recordPhases(rows, recording);
      for (const bus of spi.values()) bus.end();
      if (i2c.size + spi.size > 1) recording.traffic.sort((a, b) => a.line - b.line);
    };
    return { take, end };
  },
};

function i2cAnnotation(text: string): [kind: string, value: number] | undefined {
  const [isByte, long, longDirection, short, direction = longDirection ?? '', digits = ''] =
    I2C_BYTE.exec(text) ?? [];
  if (!isByte) {
    const mark = I2C_MARK.exec(text)?.[1]?.toLowerCase();
    return mark === undefined ? undefined : [mark, 0];
  }
  if (!/^[\da-f]{2}$/i.test(digits)) return undefined;
  const address = /^r/i.test(direction) ? 'read' : 'write';
  return [long || short ? address : 'data', parseInt(digits, 16)];
}

function recordPhases(rows: TimedRows, recording: Recording): void {
  let phase: I2cPhase | undefined;
  let isJoined: boolean | undefined;
  // PulseView writes its rows out of order.
  for (const { line, first: value, mark } of rows.byTime()) {
    const kind = KINDS[mark];
    if (kind === 'write' || kind === 'read') {
      phase = recording.phase({ line, address: value, isRead: kind === 'read', isJoined });
      isJoined = undefined;
    } else if (kind === 'data') {
      if (phase) recording.addByte(phase.bytes, value, line);
      else recording.warn(line, NO_ADDRESS);
    } else if (kind !== 'ack' && kind !== 'nack') {
      phase = undefined;
      isJoined = kind === 'start repeat';
    } else if (phase) {
      phase.hasAcks = true;
      if (kind === 'nack' && phase.bytes.length === 0) phase.isRefused = true;
      else if (kind === 'nack') phase.refusedAt ??= phase.bytes.length - 1;
    }
  }
}
