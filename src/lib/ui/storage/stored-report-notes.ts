/**
 * The report's operator, serial number and notes. They are stored beside a profile and not in it,
 * because a profile is shared as the description of a kind of module.
 */
import { drop, load, store } from './local-storage.ts';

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
