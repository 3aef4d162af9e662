/** An Arduino's bootloader, which speaks STK500 version 1. */
import { littleEndian } from '../../bus/bytes.ts';
import { sleep, type Clock } from '../../bus/clock.ts';
import type { SerialDevice } from '../../bus/devices.ts';
import { isFault, protocolError } from '../../bus/error.ts';
import { hex } from '../../bus/hex.ts';
import { inTime, OPEN_DEADLINE_MS } from '../../transport/browser-errors.ts';
import type { SerialLine } from '../../transport/serial-line.ts';

export const PAGE_BYTES = 128;

const COMMAND = {
  sync: 0x30,
  enter: 0x50,
  leave: 0x51,
  address: 0x55,
  write: 0x64,
  read: 0x74,
  signature: 0x75,
};
const END_OF_COMMAND = 0x20;
const IN_SYNC = 0x14;
const OK = 0x10;
const FLASH_MEMORY = 0x46;

/** What each kind of bootloader on an ATmega328P answers to a sync. */
const SYNC_REPLIES: Record<string, 'stk500' | 'urboot'> = { '14 10': 'stk500', 'A0 77': 'urboot' };

const RESET_PULSE_MS = 100;
/**
 * Optiboot blinks its LED before it listens: for 375 ms at 16 MHz, and 750 ms at 8 MHz. Its UART
 * holds one sync meanwhile, but a second would overrun it, so that one waits until after 850 ms.
 */
const FIRST_SYNC_MS = 450;
const SYNC_DEADLINE_MS = 450;
const SYNC_TRIES = 3;
const REPLY_DEADLINE_MS = 1000;

export class Bootloader {
  constructor(private readonly line: SerialLine) {}

  /** Resets the board through DTR, and tells which bootloader answers, if any. */
  async wake(port: SerialDevice, clock: Clock): Promise<'stk500' | 'urboot' | undefined> {
    const setSignals = (asserted: boolean): Promise<void> =>
      inTime(
        clock,
        OPEN_DEADLINE_MS,
        port.setSignals({ dataTerminalReady: asserted, requestToSend: asserted }),
      );
    await setSignals(false);
    await sleep(clock, RESET_PULSE_MS);
    await setSignals(true);
    await sleep(clock, FIRST_SYNC_MS);
    for (let tries = 0; tries < SYNC_TRIES; tries++) {
      this.line.discard();
      await this.line.write([COMMAND.sync, END_OF_COMMAND]);
      try {
        const kind = SYNC_REPLIES[hex(await this.line.read(2, SYNC_DEADLINE_MS))];
        if (kind) return kind;
        // The bytes may be a sketch's last, with the bootloader still blinking.
        await sleep(clock, SYNC_DEADLINE_MS);
      } catch (error) {
        if (!isFault(error, 'timeout')) throw error;
      }
    }
    return undefined;
  }

  async signature(): Promise<string> {
    return hex(await this.command([COMMAND.signature], 3));
  }

  async enter(): Promise<void> {
    await this.command([COMMAND.enter]);
  }

  async leave(): Promise<void> {
    await this.command([COMMAND.leave]);
  }

  async writePage(address: number, page: Uint8Array): Promise<void> {
    await this.seek(address);
    await this.command([COMMAND.write, 0, PAGE_BYTES, FLASH_MEMORY, ...page]);
  }

  async readPage(address: number): Promise<Uint8Array> {
    await this.seek(address);
    return this.command([COMMAND.read, 0, PAGE_BYTES, FLASH_MEMORY], PAGE_BYTES);
  }

  /** The bootloader counts 16-bit words. */
  private async seek(byteAddress: number): Promise<void> {
    await this.command([COMMAND.address, ...littleEndian(byteAddress / 2, 2)]);
  }

  private async command(bytes: number[], replyLength = 0): Promise<Uint8Array> {
    await this.line.write([...bytes, END_OF_COMMAND]);
    const reply = await this.line.read(replyLength + 2, REPLY_DEADLINE_MS);
    if (reply[0] !== IN_SYNC || reply.at(-1) !== OK)
      throw protocolError('The bootloader sent an unexpected reply.');
    return reply.subarray(1, -1);
  }
}
