/**
 * Output that never holds the process up. Node's own writes to a terminal block, so Ctrl-S would
 * keep a glass lit.
 */
import { fstatSync, write } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { promisify } from 'node:util';

/** How long to wait for a full pipe that another program has made non-blocking. */
const FULL_PIPE_MS = 20;

export class Outlet {
  private waiting = '';
  private writing: Promise<void> | undefined;
  private isBroken = false;

  /** After the first error, whatever is written is dropped. */
  constructor(
    private readonly descriptor: number,
    private readonly onError: (error: NodeJS.ErrnoException) => void,
  ) {}

  write(text: string): void {
    if (this.isBroken) return;
    this.waiting += text;
    this.writing ??= this.drain();
  }

  writeLine(text: string): void {
    this.write(`${text}\n`);
  }

  /** Resolves once all that has been written is out, or has failed. */
  async flushed(): Promise<void> {
    await this.writing;
  }

  private async drain(): Promise<void> {
    try {
      do {
        const text = this.waiting;
        this.waiting = '';
        await writeWhole(this.descriptor, text);
      } while (this.waiting);
    } catch (error) {
      this.isBroken = true;
      this.onError(error as NodeJS.ErrnoException);
    }
    this.writing = undefined;
  }
}

async function writeWhole(descriptor: number, text: string): Promise<void> {
  const stream = descriptor === 1 ? 'stdout' : descriptor === 2 ? 'stderr' : undefined;
  // A Windows console would take the bytes for its own code page, and its streams do not block.
  if (process.platform === 'win32' && stream && process[stream].isTTY)
    return new Promise((resolve) => process[stream].write(text, () => resolve()));
  let bytes = Buffer.from(text);
  while (bytes.length > 0) {
    try {
      bytes = bytes.subarray((await promisify(write)(descriptor, bytes)).bytesWritten);
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'EAGAIN') throw error;
      await sleep(FULL_PIPE_MS);
    }
  }
}

export interface StandardOutlets {
  readonly out: Outlet;
  readonly err: Outlet;
}

/** Where stdout and stderr lead to one place they share an outlet, which keeps their lines in order. */
export function standardOutlets(onError: (error: NodeJS.ErrnoException) => void): StandardOutlets {
  const out = new Outlet(1, onError);
  const [one, two] = [fstatSync(1), fstatSync(2)];
  const isOnePlace = one.ino > 0 && one.ino === two.ino && one.dev === two.dev;
  return { out, err: isOnePlace ? out : new Outlet(2, onError) };
}
