/** The ways in which a command is ended from outside. */
import { constants } from 'node:os';
import { messageOf } from '../lib/bus/error.ts';

/** SIGHUP is a closed terminal or a lost remote login, and SIGBREAK is Windows' Ctrl-Break. */
const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP', 'SIGQUIT', 'SIGBREAK'] as const;
const SIGPIPE = 13;

export class Interruption extends Error {
  override readonly name = 'Interruption';
  /** What a shell reports for a program that this signal has killed. */
  readonly exitCode: number;

  constructor(message: string, signalNumber: number) {
    super(message);
    this.exitCode = 128 + signalNumber;
  }
}

/** A reader such as `head` may leave early, which is no failure of a command that only prints. */
export function exitWhenReaderLeaves(error: NodeJS.ErrnoException): void {
  if (error.code !== 'EPIPE') throw error;
  process.exit();
}

/** From now on, whatever would end the process at once only aborts `stopper`, with the reason. */
export function catchInterruptions(stopper: AbortController): void {
  for (const name of SIGNALS) {
    const message = `Stopped by ${name === 'SIGINT' ? 'Ctrl-C' : name}.`;
    process.on(name, () => stopper.abort(new Interruption(message, constants.signals[name])));
  }
  process.stdout.off('error', exitWhenReaderLeaves);
  for (const stream of [process.stdout, process.stderr])
    stream.on('error', (error) => stopper.abort(outputError(error)));
  process.on('uncaughtException', (error) => stopper.abort(error));
}

/** Resolves once all that has been printed is out, and rejects if that is not to be. */
export const flushOutput = (): Promise<void> =>
  new Promise((resolve, reject) =>
    process.stdout.write('', (error) => (error ? reject(outputError(error)) : resolve())),
  );

const outputError = (cause: NodeJS.ErrnoException): Error =>
  cause.code === 'EPIPE'
    ? new Interruption('Stopped, because the pipe was closed.', SIGPIPE)
    : new Error(`The output cannot be written: ${messageOf(cause)}`, { cause });
