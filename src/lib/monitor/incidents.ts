/** What has gone wrong during a history, in words. */
import { INCIDENT_KINDS, type HistoryData, type Incident, type IncidentKind } from './history.ts';

const NAMES: Record<IncidentKind, string> = {
  'bus-error': 'bus error',
  reset: 'chip reset',
  unplug: 'unplug',
  fault: 'failed check',
};

/** For example "2 bus errors, 1 chip reset". Empty if nothing has gone wrong. */
export const countIncidents = ({ counts }: HistoryData): string =>
  INCIDENT_KINDS.filter((kind) => counts[kind] > 0)
    .map((kind) => `${counts[kind]} ${NAMES[kind]}${counts[kind] === 1 ? '' : 's'}`)
    .join(', ');

export const describeIncident = ({ text, count, lastMs }: Incident): string =>
  count === 1 ? text : `${text} (${count} times, until ${clockTime(lastMs)})`;

export const clockTime = (atMs: number): string => new Date(atMs).toTimeString().slice(0, 8);

/** The time of day, with the date unless it is today's. */
export function dateAndTime(atMs: number): string {
  const date = new Date(atMs).toLocaleDateString();
  return date === new Date().toLocaleDateString() ? clockTime(atMs) : `${date} ${clockTime(atMs)}`;
}
