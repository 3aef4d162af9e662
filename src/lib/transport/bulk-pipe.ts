import type { Clock } from '../bus/clock.ts';
import type { UsbDevice } from '../bus/devices.ts';
import { protocolError } from '../bus/error.ts';
import { inTime, OPEN_DEADLINE_MS } from './browser-errors.ts';

const INTERFACE = 0;

/** The two bulk endpoints of a device's first interface, with every transfer's status checked. */
export class BulkPipe {
  packetSize = 0;
  private endpoints = { input: 0, output: 0 };
  private progressUs = -Infinity;
  private stateChange: Promise<unknown> = Promise.resolve();

  /** `statusBytes` lead every packet from the device, which may send them with no data behind. */
  constructor(
    readonly device: UsbDevice,
    private readonly clock: Clock,
    private readonly statusBytes = 0,
  ) {}

  /**
   * Closes the device and opens it again. WebUSB cannot cancel a read, so closing is the only way
   * to end one that might take a later request's reply.
   */
  async open(): Promise<void> {
    await this.close();
    await this.changeState(() => this.device.open());
    if (!this.device.configuration)
      await this.changeState(() => this.device.selectConfiguration(1));
    await this.changeState(() => this.device.claimInterface(INTERFACE));
    const endpoints = this.device.configuration?.interfaces[INTERFACE]?.alternate.endpoints ?? [];
    const [input, output] = ['in', 'out'].map((wanted) =>
      endpoints.find(({ type, direction }) => type === 'bulk' && direction === wanted),
    );
    if (!input || !output) throw protocolError('The adapter has no pair of bulk endpoints.');
    this.endpoints = { input: input.endpointNumber, output: output.endpointNumber };
    this.packetSize = input.packetSize;
  }

  close(): Promise<void> {
    return this.changeState(async () => {
      if (this.device.opened) await this.device.close();
    });
  }

  async write(bytes: readonly number[]): Promise<void> {
    const { status, bytesWritten } = await this.device.transferOut(
      this.endpoints.output,
      Uint8Array.from(bytes),
    );
    if (status !== 'ok' || bytesWritten !== bytes.length) {
      throw protocolError(
        `The adapter accepted only ${bytesWritten} of ${bytes.length} bytes (${status}).`,
      );
    }
    this.progressUs = this.clock.nowUs();
  }

  /** The data of one transfer of up to so many packets, without their status bytes. */
  async read(packets: number): Promise<Uint8Array> {
    const { status, data } = await this.device.transferIn(
      this.endpoints.input,
      packets * this.packetSize,
    );
    if (status !== 'ok' || !data)
      throw protocolError(`A read from the adapter ended with status "${status}".`);
    const bytes = new Uint8Array(data.buffer, data.byteOffset, data.byteLength).filter(
      (_, at) => at % this.packetSize >= this.statusBytes,
    );
    if (bytes.length > 0) this.progressUs = this.clock.nowUs();
    return bytes;
  }

  /**
   * Gives up on the work once no data has moved for `ms`, so a slow host only makes it slow. After
   * any failure the device is closed, which ends the transfers that are left.
   */
  async within<T>(ms: number, work: Promise<T>): Promise<T> {
    try {
      return await inTime(this.clock, ms, work, () => this.progressUs);
    } catch (error) {
      await this.close().catch(() => undefined);
      throw error;
    }
  }

  /**
   * Chromium refuses one change during another, so each waits for the last, even if that is
   * overdue.
   */
  private changeState(change: () => Promise<void>): Promise<void> {
    const changed = this.stateChange.then(change);
    this.stateChange = changed.catch(() => undefined);
    return inTime(this.clock, OPEN_DEADLINE_MS, changed);
  }
}
