/** Makes room for `--log FILE` without losing what is there. */
import { existsSync, fstatSync, realpathSync, renameSync, statSync, type Stats } from 'node:fs';
import { format, parse } from 'node:path';

const statusOf = (file: string): Stats | undefined => {
  try {
    return file === '-' ? fstatSync(0) : statSync(file);
  } catch {
    return undefined;
  }
};

/** Links and other spellings of a path count. In `inputs`, `-` is standard input. */
export function checkIsNoInput(file: string, inputs: Iterable<string>): void {
  const log = file === '-' ? undefined : statusOf(file);
  // Some Windows file systems have no such numbers.
  if (!log || log.ino === 0) return;
  for (const input of inputs) {
    const status = statusOf(input);
    if (status?.ino !== log.ino || status.dev !== log.dev) continue;
    const name = input === '-' ? 'standard input' : input;
    throw new Error(
      `The log would overwrite ${name}, which this run uses. Give --log another file.`,
    );
  }
}

/** A terminal or a pipe can take both, but two writers would overwrite each other in a file. */
export function checkIsNoOutput(file: string): void {
  const log = file === '-' ? undefined : statusOf(file);
  if (!log?.isFile() || log.ino === 0) return;
  if ([1, 2].map((it) => fstatSync(it)).some(({ ino, dev }) => ino === log.ino && dev === log.dev))
    throw new Error(`This run's output goes to ${file} too. Give --log another file.`);
}

/** Renames a file that has something in it, from `night.csv` to `night.1.csv`. Gives the new name. */
export function keepOlderFile(file: string): string | undefined {
  const status = existsSync(file) ? statSync(file) : undefined;
  if (!status?.isFile() || status.size === 0) return undefined;
  const path = realpathSync(file);
  const { dir, name, ext } = parse(path);
  for (let number = 1; ; number++) {
    const kept = format({ dir, name: `${name}.${number}`, ext });
    if (existsSync(kept)) continue;
    renameSync(path, kept);
    return kept;
  }
}
