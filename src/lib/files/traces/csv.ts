import Papa from 'papaparse';
import { hex } from '../../bus/hex.ts';
import { describeRecord, type TraceRecord } from '../../bus/trace.ts';
import { literal } from '../exports/program.ts';

/**
 * Bytes are written with 0x, or a spreadsheet would take some for numbers. Cells that look like
 * formulas are escaped.
 */
export function traceCsv(
  entries: readonly { record: TraceRecord; decoded: readonly string[] }[],
): string {
  const bytes = (values: Uint8Array): string => hex(values).replace(/\w\w/g, '0x$&');
  const data = entries.map(({ record, decoded }) =>
    record.kind === 'i2c' || record.kind === 'spi'
      ? [
          record.atUs,
          record.kind,
          'address' in record ? literal(record.address) : '',
          bytes(record.write),
          bytes(record.read),
          decoded.join('; '),
        ]
      : [record.atUs, record.kind, '', '', '', describeRecord(record, 0).bytes],
  );
  const fields = ['microseconds', 'kind', 'address', 'write', 'read', 'meaning'];
  return `\uFEFF${Papa.unparse({ fields, data }, { escapeFormulae: true })}\r\n`;
}
