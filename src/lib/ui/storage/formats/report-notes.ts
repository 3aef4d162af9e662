/** How the texts that a user adds to the bring-up report are stored. */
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
