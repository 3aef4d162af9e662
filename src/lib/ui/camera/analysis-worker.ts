/** The analyser, off the page's thread, and the files of its runs. */
import { expose } from 'comlink';
import { readRunArchive, writeRunArchive } from '../../files/images/run-archive.ts';
import { Analyser } from '../../procedures/camera/analyser.ts';

class AnalysisWorker extends Analyser {
  async openRun(archive: Uint8Array): Promise<void> {
    this.useRun(await readRunArchive(archive));
  }

  savedRun(): Uint8Array {
    return writeRunArchive(this.lastRun());
  }
}

export type AnalysisApi = AnalysisWorker;

expose(new AnalysisWorker());
