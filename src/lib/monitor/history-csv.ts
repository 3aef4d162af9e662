/** A history as CSV. No cell can be taken for a formula. */
import Papa from 'papaparse';
import type { HistoryData, Sample } from './history.ts';
import { describeIncident } from './incidents.ts';

export const CSV_HEADER = 'time,seconds,celsius,vlcd_written_volts,event\r\n';

export interface CsvRow {
  readonly atMs: number;
  readonly cells: readonly [celsius: number | null, vlcdVolts: number | null, event: string];
}

const rounded = (value: number | null, digits: number): number | null =>
  value === null ? null : Number(value.toFixed(digits));

/** A sample that only marks a gap gets no row. */
export const sampleRows = (samples: readonly Sample[]): CsvRow[] =>
  samples
    .filter(({ celsius, vlcdVolts }) => celsius !== null || vlcdVolts !== null)
    .map(({ atMs, celsius, vlcdVolts }) => ({
      atMs,
      cells: [rounded(celsius, 1), rounded(vlcdVolts, 3), ''],
    }));

export const eventRow = (atMs: number, text: string): CsvRow => ({
  atMs,
  cells: [null, null, text],
});

/** The `seconds` column counts from `startMs`. */
export function csvLines(rows: readonly CsvRow[], startMs: number): string {
  const data = rows.map(({ atMs, cells }) => [
    new Date(atMs).toISOString(),
    (atMs - startMs) / 1000,
    ...cells,
  ]);
  return rows.length > 0 ? `${Papa.unparse(data, { escapeFormulae: true })}\r\n` : '';
}

/** Samples, events and incidents in the order of their times. */
export function historyCsv({ samples, events, incidents }: HistoryData): string {
  const rows = [
    ...sampleRows(samples),
    ...events.map(({ atMs, text }) => eventRow(atMs, text)),
    ...incidents.map((it) => eventRow(it.firstMs, describeIncident(it))),
  ].sort((a, b) => a.atMs - b.atMs);
  return CSV_HEADER + csvLines(rows, rows[0]?.atMs ?? 0);
}
