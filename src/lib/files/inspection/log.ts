/** The log of inspected units, as it is stored in the browser and saved as CSV. */
import Papa from 'papaparse';
import * as z from 'zod/mini';

const VERSION = 1;

const row = z.object({
  atMs: z.number(),
  serial: z.string(),
  faultyElements: z.int(),
  /** One sentence for each faulty line or element. A unit without any has passed. */
  faults: z.readonly(z.array(z.string())),
  vlcdVolts: z.number(),
});

export type LogRow = z.output<typeof row>;

const schema = z.object({ version: z.literal(VERSION), rows: z.array(row) });

export const writeLogRecord = (rows: readonly LogRow[]): object => ({ version: VERSION, rows });

/** `undefined` for anything that is not a log of a known version. */
export const readLogRecord = (stored: unknown): LogRow[] | undefined =>
  schema.safeParse(stored).data?.rows;

export const hasPassed = ({ faults }: Pick<LogRow, 'faults'>): boolean => faults.length === 0;

/** No cell can be taken for a formula. The byte order mark makes Excel read it as UTF-8. */
export function logCsv(rows: readonly LogRow[]): string {
  const fields = ['time', 'serial', 'result', 'faulty_elements', 'vlcd_volts', 'faults'];
  const data = rows.map((it) => [
    new Date(it.atMs).toISOString(),
    it.serial,
    hasPassed(it) ? 'pass' : 'fail',
    it.faultyElements,
    Number(it.vlcdVolts.toFixed(2)),
    it.faults.join(' '),
  ]);
  return `\uFEFF${Papa.unparse({ fields, data }, { escapeFormulae: true })}\r\n`;
}

/** Counts the last number in a serial number up, keeping its width. Without one, there is no next. */
export function nextSerial(serial: string): string {
  const [, head, digits, tail] = /^(.*?)(\d+)(\D*)$/su.exec(serial) ?? [];
  return digits ? `${head}${`${BigInt(digits) + 1n}`.padStart(digits.length, '0')}${tail}` : '';
}
