/** Traces are JSON Lines; docs/command-line.md has the format. */
import { hex } from '../../bus/hex.ts';
import type { TraceRecord } from '../../bus/trace.ts';
import type { Setup } from '../../model/setup.ts';

export const TRACE_FORMAT = 'cogbench-trace';
export const TRACE_VERSION = 1;

/** A long trace lacks records: `dropped` from its start, and `pollsLeftOut` in between. */
export const traceHeader = (
  chipId: string,
  setup: Setup,
  { dropped = 0, pollsLeftOut = 0 } = {},
): string =>
  JSON.stringify({
    format: TRACE_FORMAT,
    version: TRACE_VERSION,
    chip: chipId,
    setup,
    ...(dropped > 0 && { dropped }),
    ...(pollsLeftOut > 0 && { pollsLeftOut }),
  });

export const traceLine = (record: TraceRecord): string => JSON.stringify(traceObject(record));

export function traceObject(record: TraceRecord): object {
  const { atUs } = record;
  switch (record.kind) {
    case 'i2c':
    case 'spi': {
      const address = record.kind === 'i2c' ? record.address : undefined;
      return { atUs, bus: record.kind, address, write: hex(record.write), read: hex(record.read) };
    }
    case 'pin':
      return { atUs, pin: record.pin, high: record.high };
    case 'error':
      return { atUs, error: record.message, attempted: record.attempted.map(traceObject) };
    case 'note':
      return { atUs, note: record.text, ...(record.isGap && { gap: true }) };
  }
}
