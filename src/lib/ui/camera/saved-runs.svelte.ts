/** Saving the last run's patterns and frames, and opening them again. */
import { MOST_RUN_MEGABYTES } from '../../files/photos/limits.ts';
import { download } from '../browser/download.ts';
import { bytesOf } from '../browser/user-files.ts';
import { analyse } from './analysis.ts';

class SavedRuns {
  /** Whether the worker holds a run. */
  canSave = $state(false);

  offer(): void {
    this.canSave = true;
  }

  async save(): Promise<void> {
    download(
      'camera-run.zip',
      new Uint8Array(await analyse((it) => it.savedRun())),
      'application/zip',
    );
  }

  async open(file: File): Promise<void> {
    const archive = await bytesOf(file, MOST_RUN_MEGABYTES);
    await analyse((it) => it.openRun(archive));
    this.offer();
  }
}

export const savedRuns = new SavedRuns();
