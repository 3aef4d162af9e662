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

export const outputError = (cause: NodeJS.ErrnoException): Error =>
  cause.code === 'EPIPE'
    ? new Interruption('Stopped, because the pipe was closed.', SIGPIPE)
    : new Error(`The output cannot be written: ${messageOf(cause)}`, { cause });

export const isClosedPipe = (error: unknown): boolean =>
  error instanceof Interruption && error.exitCode === 128 + SIGPIPE;

/** For a command that only prints. A reader such as `head` may leave early, which is no failure. */
export function exitWhenOutputFails(cause: NodeJS.ErrnoException): void {
  const error = outputError(cause);
  if (isClosedPipe(error)) process.exit();
  console.error(`error: ${error.message}`);
  process.exit(1);
}

/**
 * Until the returned function is called, whatever would end the process at once only aborts
 * `stopper`, with the reason.
 */
export function catchInterruptions(stopper: AbortController): () => void {
  const onSignal = (name: NodeJS.Signals): void => {
    const message = `Stopped by ${name === 'SIGINT' ? 'Ctrl-C' : name}.`;
    stopper.abort(new Interruption(message, constants.signals[name]));
  };
  const onException = (error: Error): void => stopper.abort(error);
  for (const name of SIGNALS) process.on(name, onSignal);
  process.on('uncaughtException', onException);
  return () => {
    for (const name of SIGNALS) process.off(name, onSignal);
    process.off('uncaughtException', onException);
  };
}
