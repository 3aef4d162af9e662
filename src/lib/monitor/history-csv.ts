import Papa from 'papaparse';
import type { HistoryData } from '../bench/history.ts';
import { describeIncident } from './incidents.ts';

/** Samples and events in the order of their times. No cell can be taken for a formula. */
export function historyCsv({ samples, events, incidents }: HistoryData): string {
  const rounded = (value: number | null, digits: number): number | null =>
    value === null ? null : Number(value.toFixed(digits));
  const rows = [
    ...samples
      .filter(({ celsius, vlcdVolts }) => celsius !== null || vlcdVolts !== null)
      .map(({ atMs, celsius, vlcdVolts }) => ({
        atMs,
        cells: [rounded(celsius, 1), rounded(vlcdVolts, 3), ''],
      })),
    ...events.map(({ atMs, text }) => ({ atMs, cells: [null, null, text] })),
    ...incidents.map((it) => ({ atMs: it.firstMs, cells: [null, null, describeIncident(it)] })),
  ].sort((a, b) => a.atMs - b.atMs);

  const startMs = rows[0]?.atMs ?? 0;
  const data = rows.map(({ atMs, cells }) => [
    new Date(atMs).toISOString(),
    (atMs - startMs) / 1000,
    ...cells,
  ]);
  const fields = ['time', 'seconds', 'celsius', 'vlcd_written_volts', 'event'];
  return `${Papa.unparse({ fields, data }, { escapeFormulae: true })}\r\n`;
}
