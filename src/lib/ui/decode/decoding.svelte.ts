/** The capture that is open. It stays open while the user visits other pages. */
import { proxy, wrap, type Remote } from 'comlink';
import { messageOf } from '../../bus/error.ts';
import { MOST_CAPTURE_MEGABYTES } from '../../files/traces/limits.ts';
import { checkSize } from '../browser/user-files.ts';
import type { Summary } from './summary.ts';
import type { Choices, Decoder, Snapshot } from './worker.ts';

interface Opened {
  readonly file: File;
  readonly choices: Choices;
  readonly summary: Summary;
  readonly decoder: Remote<Decoder>;
  readonly worker: Worker;
}

class Decoding {
  opened = $state.raw<Opened>();
  moment = $state.raw<Snapshot>();
  /** From 0 to 1 while a file is being read. */
  progress = $state<number>();
  problem = $state<string>();

  private reading: Worker | undefined;
  private wanted: number | undefined;

  /** What is open stays so until the new file has been read. */
  async open(file: File, choices: Choices): Promise<void> {
    this.cancel();
    const worker = new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' });
    const crashed = new Promise<never>(
      (_, reject) =>
        (worker.onerror = () =>
          reject(
            new Error('The decoder stopped unexpectedly. Try a smaller part of the capture.'),
          )),
    );
    this.reading = worker;
    this.progress = 0;
    this.problem = undefined;
    try {
      checkSize(file, MOST_CAPTURE_MEGABYTES);
      const decoder = wrap<Decoder>(worker);
      const onProgress = proxy(
        (share: number) => this.reading === worker && (this.progress = share),
      );
      const summary = await Promise.race([decoder.open(file, choices, onProgress), crashed]);
      const moment = await decoder.moment(summary.count);
      if (this.reading !== worker) return;
      this.opened?.worker.terminate();
      this.opened = { file, choices, summary, decoder, worker };
      this.moment = moment;
      this.reading = undefined;
      this.wanted = undefined;
    } catch (error) {
      if (this.reading !== worker) return;
      this.problem = messageOf(error);
    }
    this.cancel();
  }

  cancel(): void {
    this.reading?.terminate();
    this.reading = undefined;
    this.progress = undefined;
  }

  /**
   * Shows the module after `at` entries. Requests made while the worker is busy are dropped, except
   * for the newest.
   */
  async scrub(at: number): Promise<void> {
    const isBusy = this.wanted !== undefined;
    this.wanted = at;
    if (isBusy) return;
    while (this.opened && this.moment?.at !== this.wanted)
      this.moment = await this.opened.decoder.moment(this.wanted);
    this.wanted = undefined;
  }
}

export const decoding = new Decoding();
