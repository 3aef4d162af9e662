/** Saving the last run's patterns and frames, and opening them again. */
import { MOST_RUN_MEGABYTES } from '../../files/images/photo-limits.ts';
import { download } from '../browser/download.ts';
import { bytesOf } from '../browser/user-files.ts';
import { analyse } from './analysis.ts';

class SavedRuns {
  /** Whether the worker holds a run. */
  canSave = $state(false);

  /** Follows the taking or opening of a run. One that breaks off leaves nothing to save. */
  async track<T>(taking: Promise<T>): Promise<T> {
    this.canSave = false;
    const result = await taking;
    this.canSave = true;
    return result;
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
    await this.track(analyse((it) => it.openRun(archive)));
  }
}

export const savedRuns = new SavedRuns();
