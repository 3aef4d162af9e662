/**
 * The report's operator, serial number and notes. They are stored beside a profile and not in it,
 * because a profile is shared as the description of a kind of module.
 */
import { loadRecord, storeRecord } from './local-storage.ts';

export interface ReportNotes {
  readonly operator: string;
  readonly serialNumber: string;
  readonly notes: string;
}

const VERSION = 1;

export const writeReportNotes = (notes: ReportNotes): string =>
  JSON.stringify({ version: VERSION, ...notes });

/** `undefined` if the text is damaged or of an unknown version. */
export function readReportNotes(text: string): ReportNotes | undefined {
  try {
    const { version, operator, serialNumber, notes } = JSON.parse(text);
    const areTexts = [operator, serialNumber, notes].every((it) => typeof it === 'string');
    return version === VERSION && areTexts ? { operator, serialNumber, notes } : undefined;
  } catch {
    return undefined;
  }
}

const EMPTY: ReportNotes = { operator: '', serialNumber: '', notes: '' };

export const reportNotesKey = (profileKey: string): string => `report.${profileKey}`;

export const storedReportNotes = (profileKey: string): ReportNotes =>
  readReportNotes(loadRecord(reportNotesKey(profileKey))) ?? EMPTY;

export const storeReportNotes = (profileKey: string, notes: ReportNotes): void =>
  storeRecord(reportNotesKey(profileKey), writeReportNotes(notes));
