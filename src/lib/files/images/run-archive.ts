/** A run's folder in one ZIP file. */
import { unzipSync, zipSync } from 'fflate';
import type { CameraRun } from '../../vision/mapping/run.ts';
import { FileError } from '../text/text.ts';
import { MOST_RUN_MEGABYTES } from './photo-limits.ts';
import { readRun, runFiles } from './run-folder.ts';

/** Noise hardly packs, so the quickest level will do. */
export const writeRunArchive = (run: CameraRun): Uint8Array =>
  zipSync(Object.fromEntries(runFiles(run)), { level: 1 });

/** The files may be in a folder, as when the run has been unpacked and packed again. */
export function readRunArchive(archive: Uint8Array): Promise<CameraRun> {
  const files = new Map<string, Uint8Array>();
  for (const [path, file] of Object.entries(unpacked(archive))) {
    const name = path.split(/[/\\]/).at(-1) ?? '';
    if (name && files.has(name))
      throw new FileError(`The archive has ${name} twice. Pack only one run.`);
    files.set(name, file);
  }
  return readRun({
    names: [...files.keys()],
    read: async (name) => files.get(name) ?? new Uint8Array(),
  });
}

function unpacked(archive: Uint8Array): Record<string, Uint8Array> {
  let bytes = 0;
  try {
    return unzipSync(archive, {
      filter({ originalSize }) {
        bytes += originalSize;
        if (bytes > MOST_RUN_MEGABYTES * 1e6)
          throw new FileError(
            `The unpacked run is larger than the limit of ${MOST_RUN_MEGABYTES} MB.`,
          );
        return true;
      },
    });
  } catch (cause) {
    throw cause instanceof FileError
      ? cause
      : new FileError('This is not a saved run: it is not a ZIP file, or it is damaged.', {
          cause,
        });
  }
}
