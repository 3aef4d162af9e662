/** How large a capture may be. Each limit is checked while the file is read. */
import { FileError, lineError } from '../text/text.ts';

export const MOST_CAPTURE_MEGABYTES = 150;

const LONGEST_LINE = 200_000;
const MOST_BYTES = 30_000_000;
const MOST_TRANSFERS = 2_000_000;
const MOST_NOTES = 1_000_000;
const MOST_ANALYZERS = 100;

export function checkFileSize(size: number): void {
  if (size > MOST_CAPTURE_MEGABYTES * 1e6)
    throw new FileError(`The file has over ${MOST_CAPTURE_MEGABYTES} MB. Export a part of it.`);
}

export function checkLineLength(length: number, line: number): void {
  if (length > LONGEST_LINE) throw lineError({ line }, `it has over ${LONGEST_LINE} characters.`);
}

export function checkByteCount(count: number, line: number): void {
  if (count > MOST_BYTES)
    throw lineError({ line }, 'the capture has over 30 million bytes. Export a part of it.');
}

export function checkTransferCount(count: number, line: number): void {
  if (count > MOST_TRANSFERS)
    throw lineError({ line }, 'the capture has over 2 million transfers. Export a part of it.');
}

export function checkNoteCount(count: number, line: number): void {
  if (count > MOST_NOTES)
    throw lineError({ line }, 'over a million lines are not traffic. Export the bus alone.');
}

export function checkAnalyzerCount(count: number, line: number): void {
  if (count > MOST_ANALYZERS)
    throw lineError({ line }, `the capture has over ${MOST_ANALYZERS} analyzers.`);
}
