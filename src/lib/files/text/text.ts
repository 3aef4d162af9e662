/** A file that cannot be read. The message names the cause and, where there is one, the line. */
export class FileError extends Error {
  override readonly name = 'FileError';
}

export const lineError = ({ line }: { readonly line: number }, message: string): FileError =>
  new FileError(`Line ${line}: ${message}`);

/** Text as editors and shells save it: UTF-8 or UTF-16, with or without a byte-order mark. */
export function decodeText(bytes: Uint8Array): string {
  const [first, second] = bytes;
  const isLittleEndian = (first === 0xff && second === 0xfe) || (first !== 0 && second === 0);
  const isBigEndian = (first === 0xfe && second === 0xff) || (first === 0 && second !== 0);
  return new TextDecoder(isLittleEndian ? 'utf-16le' : isBigEndian ? 'utf-16be' : 'utf-8').decode(
    bytes,
  );
}
