/** A file that cannot be read. The message names the cause and, where there is one, the line. */
export class FileError extends Error {
  override readonly name = 'FileError';
}

export const lineError = ({ line }: { readonly line: number }, message: string): FileError =>
  new FileError(`Line ${line}: ${message}`);

/** Text as editors and shells save it: UTF-8 or UTF-16, with or without a byte-order mark. */
export const decodeText = (bytes: Uint8Array): string =>
  new TextDecoder(encodingOf(bytes)).decode(bytes);

/** The encoding that a file's first two bytes show. */
export function encodingOf([first, second]: Uint8Array): string {
  const isLittleEndian = (first === 0xff && second === 0xfe) || (first !== 0 && second === 0);
  const isBigEndian = (first === 0xfe && second === 0xff) || (first === 0 && second !== 0);
  return isLittleEndian ? 'utf-16le' : isBigEndian ? 'utf-16be' : 'utf-8';
}
