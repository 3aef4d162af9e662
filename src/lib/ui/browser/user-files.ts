/** Reading the files that a user picks. */
import { decodeText, FileError } from '../../files/text/text.ts';

const MB = 1_000_000;

export function checkSize(file: File, mostMegabytes: number): void {
  if (file.size > mostMegabytes * MB) {
    throw new FileError(
      `${file.name} is ${(file.size / MB).toFixed(1)} MB, and the limit is ${mostMegabytes} MB.`,
    );
  }
}

export async function bytesOf(file: File, mostMegabytes: number): Promise<Uint8Array<ArrayBuffer>> {
  checkSize(file, mostMegabytes);
  return new Uint8Array(await file.arrayBuffer());
}

export const textOf = async (file: File): Promise<string> => decodeText(await bytesOf(file, 2));

/**
 * Runs a parser and returns its value, or the message of its `FileError`. For text that is parsed
 * as it is typed.
 */
export function reading<T>(read: () => T): { value?: T; problem?: string } {
  try {
    return { value: read() };
  } catch (error) {
    if (error instanceof FileError) return { problem: error.message };
    throw error;
  }
}
