/** The MCP2221's HID transport: one 64-byte command, one 64-byte reply. */
import type { Clock } from '../../bus/clock.ts';
import type { HidDevice, ReportListener } from '../../bus/devices.ts';
import { BusError, isFault } from '../../bus/error.ts';
import { inTime, OPEN_DEADLINE_MS } from '../../transport/browser-errors.ts';

/** All that the driver ever sends. Reset and the flash commands are left out on purpose. */
export const COMMAND = {
  status: 0x10,
  collect: 0x40,
  setGpio: 0x50,
  setSram: 0x60,
  getSram: 0x61,
  write: 0x90,
  read: 0x91,
  readAfterWrite: 0x93,
  writeAndHold: 0x94,
} as const;

export type ReportCommand = (typeof COMMAND)[keyof typeof COMMAND];

const REPORT_BYTES = 64;
const REPLY_DEADLINE_MS = 1000;

export class Reports {
  private hasBeenOpen = false;
  private awaited: { command: ReportCommand; resolve(reply: Uint8Array): void } | undefined;

  constructor(
    private readonly device: HidDevice,
    private readonly clock: Clock,
  ) {}

  /**
   * Replies come in order and only this sends `getSram`, so its reply comes after all stale ones.
   */
  async open(): Promise<void> {
    await this.reopen();
    this.device.addEventListener('inputreport', this.onReport);
    await this.send(COMMAND.getSram);
  }

  async close(): Promise<void> {
    this.device.removeEventListener('inputreport', this.onReport);
    if (this.device.opened) await inTime(this.clock, OPEN_DEADLINE_MS, this.device.close());
  }

  async send(command: ReportCommand, ...args: number[]): Promise<Uint8Array> {
    const report = new Uint8Array(REPORT_BYTES);
    report.set([command, ...args]);
    const answered = new Promise<Uint8Array>((resolve) => (this.awaited = { command, resolve }));
    const both = Promise.all([this.device.sendReport(0, report), answered]);
    const [, reply] = await inTime(this.clock, REPLY_DEADLINE_MS, both);
    return reply;
  }

  /**
   * Chromium never answers a report to an unplugged device; only opening it again shows that it is
   * gone.
   */
  private async reopen(): Promise<void> {
    await this.close();
    try {
      await inTime(this.clock, OPEN_DEADLINE_MS, this.device.open());
    } catch (cause) {
      const isGone = this.hasBeenOpen && !isFault(cause, 'timeout');
      throw isGone ? new BusError({ kind: 'disconnected' }, { cause }) : cause;
    }
    this.hasBeenOpen = true;
  }

  private readonly onReport: ReportListener = ({ data }) => {
    const reply = new Uint8Array(data.buffer, data.byteOffset, data.byteLength);
    if (reply[0] === this.awaited?.command) this.awaited?.resolve(reply);
  };
}
