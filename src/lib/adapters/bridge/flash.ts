/** Writes the bridge's firmware to a board, reads it back, and checks that it runs. */
import MemoryMap from 'nrf-intel-hex';
import type { Clock } from '../../bus/clock.ts';
import type { SerialDevice } from '../../bus/devices.ts';
import { protocolError, unavailable } from '../../bus/error.ts';
import { hex } from '../../bus/hex.ts';
import { busError } from '../../transport/browser-errors.ts';
import type { Firmware } from '../facts.ts';
import { SerialLine } from '../../transport/serial-line.ts';
import { BRIDGE_BOARDS } from './boards.ts';
import { Bootloader, PAGE_BYTES } from './bootloader.ts';
import { BAUD_RATE, BridgeChannel } from './channel.ts';

const ATMEGA328P = '1E 95 0F';
/** By signature, the other chips that boards of this shape are sold with. */
const OTHER_CHIPS: Record<string, string> = {
  '1E 95 16': 'ATmega328PB',
  '1E 95 14': 'ATmega328',
  '1E 94 06': 'ATmega168',
  '1E 94 0B': 'ATmega168P',
};
/** The largest of the usual bootloaders begins here. */
const BOOTLOADER_START = 0x7800;

export interface FlashJob extends Firmware {
  readonly port: SerialDevice;
  readonly intelHex: string;
  readonly clock: Clock;
  /** From 0 to 1, over writing and verifying. */
  readonly onProgress?: (share: number) => void;
}

type Pages = [address: number, bytes: Uint8Array][];

export async function flash(job: FlashJob): Promise<void> {
  const pages = [...MemoryMap.fromHex(job.intelHex).paginate(PAGE_BYTES, 0xff)];
  if (pages.some(([address]) => address >= BOOTLOADER_START)) {
    throw unavailable('The firmware would overwrite the bootloader.');
  }
  for (const baudRate of job.baudRates) {
    if (await withLine(job, baudRate, (line) => program(job, line, pages))) return checkItRuns(job);
  }
  throw unavailable(
    'No Arduino bootloader answers on this port. Check the board, and that its DTR resets it.',
  );
}

/** `false` if no bootloader answers at the line's rate. */
async function program(job: FlashJob, line: SerialLine, pages: Pages): Promise<boolean> {
  const bootloader = new Bootloader(line);
  const kind = await bootloader.wake(job.port, job.clock);
  if (!kind) return false;
  if (kind === 'urboot') {
    throw unavailable(
      `The board has the urboot bootloader, which cogbench does not support. Nothing was written. Download ${job.file} from this site, and write it with "avrdude -c urclock".`,
    );
  }
  checkSignature(await bootloader.signature());

  let pagesDone = 0;
  const countPage = (): void => job.onProgress?.(++pagesDone / (2 * pages.length));
  await bootloader.enter();
  for (const [address, page] of pages) {
    await bootloader.writePage(address, page);
    countPage();
  }
  for (const [address, page] of pages) {
    if (hex(await bootloader.readPage(address)) !== hex(page)) {
      throw protocolError(
        `Verification of the flash failed in the page at 0x${address.toString(16)}.`,
      );
    }
    countPage();
  }
  await bootloader.leave();
  return true;
}

function checkSignature(signature: string): void {
  if (signature === ATMEGA328P) return;
  const name = OTHER_CHIPS[signature];
  throw unavailable(
    `The board's chip ${name ? `is an ${name}, with` : 'has'} signature ${signature}, and the firmware is for the ATmega328P. Nothing was written.`,
  );
}

/**
 * No bootloader tells the board's clock. But on a board with another clock the firmware's baud rate
 * is off by the same factor, so the rate at which it answers names the board.
 */
async function checkItRuns(job: FlashJob): Promise<void> {
  const answersAt = (megahertz: number): Promise<unknown> =>
    withLine(job, (BAUD_RATE * megahertz) / job.megahertz, (line) =>
      new BridgeChannel(line).greet(job.clock),
    );
  if (await answersAt(job.megahertz)) return;
  for (const { name, megahertz, volts } of BRIDGE_BOARDS) {
    if (megahertz === job.megahertz || !(await answersAt(megahertz))) continue;
    throw unavailable(
      `This board runs at ${megahertz} MHz, not ${job.megahertz}, and its signals are probably at ${volts} V. Choose the ${name} as the adapter, and flash it again.`,
    );
  }
  throw unavailable(
    `The firmware is written and verified, but does not answer. It needs a board at ${job.megahertz} MHz, and a USB serial chip that can do ${BAUD_RATE} baud.`,
  );
}

async function withLine<T>(
  { port, clock }: FlashJob,
  baudRate: number,
  work: (line: SerialLine) => Promise<T>,
): Promise<T> {
  let line: SerialLine | undefined;
  try {
    line = await SerialLine.open(port, baudRate, clock);
    return await work(line);
  } catch (error) {
    throw busError(error);
  } finally {
    await line?.close().catch(() => undefined);
  }
}
