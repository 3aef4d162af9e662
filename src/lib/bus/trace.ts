import { hex, hexByte } from './hex.ts';
import { PIN_NAMES, type BusEvent } from './ops.ts';

/** What a trace holds: traffic, batches that failed, and notes. */
export type TraceRecord =
  | BusEvent
  | {
      readonly kind: 'error';
      readonly atUs?: number | undefined;
      readonly message: string;
      /** Any part of these may have reached the chip. */
      readonly attempted: readonly BusEvent[];
    }
  | {
      readonly kind: 'note';
      readonly atUs?: number | undefined;
      readonly text: string;
      /** Set where the adapter was away, so that anything may have happened to the module. */
      readonly isGap?: boolean;
    };

/** A record in three columns for people to read. Bytes beyond `mostBytes` are only counted. */
export function describeRecord(
  record: TraceRecord,
  mostBytes: number,
): { time: string; route: string; bytes: string } {
  const time = record.atUs === undefined ? '' : `${(record.atUs / 1000).toFixed(2)} ms`;
  if (record.kind === 'note') return { time, route: record.isGap ? 'gap' : '', bytes: record.text };
  if (record.kind === 'error') return { time, route: 'failed', bytes: record.message };
  if (record.kind === 'pin') {
    return {
      time,
      route: 'pin',
      bytes: `${PIN_NAMES[record.pin]} ${record.high ? 'high' : 'low'}`,
    };
  }
  const shorten = (bytes: Uint8Array): string =>
    bytes.length > mostBytes
      ? `${hex(bytes.subarray(0, mostBytes))} … (${bytes.length} bytes)`
      : hex(bytes);
  const { write, read } = record;
  const target = record.kind === 'i2c' ? `0x${hexByte(record.address)}` : 'SPI';
  return read.length > 0
    ? { time, route: `${target} R`, bytes: `${shorten(write)} → ${shorten(read)}`.trim() }
    : { time, route: `${target} W`, bytes: shorten(write) };
}
