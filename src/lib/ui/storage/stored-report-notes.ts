/**
 * The report's operator, serial number and notes. They are stored beside a profile and not in it,
 * because a profile is shared as the description of a kind of module.
 */
import { readReportNotes, writeReportNotes, type ReportNotes } from './formats/report-notes.ts';
import { drop, load, store } from './local-storage.ts';

const EMPTY: ReportNotes = { operator: '', serialNumber: '', notes: '' };

/** Keeps the texts until a reload, even if the browser's storage is full or blocked. */
const unstored = new Map<string, ReportNotes>();

const keyOf = (profileKey: string): string => `report.${profileKey}`;

export const storedReportNotes = (profileKey: string): ReportNotes =>
  unstored.get(profileKey) ?? readReportNotes(load(keyOf(profileKey))) ?? EMPTY;

export function storeReportNotes(profileKey: string, notes: ReportNotes): void {
  if (store(keyOf(profileKey), writeReportNotes(notes))) unstored.delete(profileKey);
  else unstored.set(profileKey, notes);
}

export const forgetReportNotes = (profileKey: string): void => drop(keyOf(profileKey));
