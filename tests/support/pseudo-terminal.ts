/** Pseudo-terminals, which give another process a serial port or a terminal that a test holds. */
import koffi from 'koffi';
import { closeSync, constants, openSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { ReadStream } from 'node:tty';
import { chunks } from '../../src/lib/bus/bytes.ts';

const libc = koffi.load(null);
const [unlockpt, ptsname] = [libc.func('int unlockpt(int)'), libc.func('char *ptsname(int)')];
const FLAGS = constants.O_RDWR | constants.O_NOCTTY;

/**
 * `master` is the test's end. The other is kept open too, or the master would see a hang-up. Either
 * test runner can give `onTestFinished`.
 */
export function pseudoTerminal(onTestFinished) {
  const descriptor = openSync('/dev/ptmx', FLAGS);
  unlockpt(descriptor);
  const path = ptsname(descriptor);
  const slave = openSync(path, FLAGS);
  const master = new ReadStream(descriptor, { writable: true });
  onTestFinished(() => {
    master.destroy();
    closeSync(slave);
  });
  return { path, master, slave };
}

/** Puts a serial emulator behind a new pseudo-terminal, which has no modem lines. Bytes reach it at the baud rate. */
export async function servePort(emulator, baudRate, onTestFinished) {
  const { path, master } = pseudoTerminal(onTestFinished);
  await emulator.open({ baudRate });
  const writer = emulator.writable.getWriter();
  const toDevice = async () => {
    for await (const bytes of master) {
      for (const piece of chunks(Uint8Array.from(bytes), 128)) {
        await writer.write(piece);
        await sleep((piece.length * 10_000) / baudRate);
      }
    }
  };
  // It ends with the test, or with a violation, which shows in `emulator.violation`.
  toDevice().catch(() => undefined);
  const toHost = new WritableStream({
    write: (bytes) => void (master.destroyed || master.write(bytes)),
  });
  emulator.readable.pipeTo(toHost).catch(() => undefined);
  return { path, unplug: () => master.destroy() };
}
