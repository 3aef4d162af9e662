import type { Clock } from '../bus/clock.ts';
import type { SerialDevice } from '../bus/devices.ts';
import { BusError } from '../bus/error.ts';
import { inTime, OPEN_DEADLINE_MS } from './browser-errors.ts';

const BUFFER_BYTES = 8192;
const WRITE_DEADLINE_MS = 2000;

/** An open serial port. One loop reads it and joins the fragments in which bytes arrive. */
export class SerialLine {
  /**
   * If set, it gets the bytes as they arrive, in place of `read`. For devices that send unasked.
   */
  onBytes: ((bytes: Uint8Array) => void) | undefined;

  private received: number[] = [];
  private reader: ReadableStreamDefaultReader<Uint8Array> | undefined;
  private checkWaiting: (() => void) | undefined;
  private state: 'open' | 'closing' | 'lost' = 'open';
  private writer: WritableStreamDefaultWriter<Uint8Array> | undefined;
  private readonly reading: Promise<void>;

  private constructor(
    private readonly port: SerialDevice,
    private readonly clock: Clock,
  ) {
    this.reading = this.readForever();
  }

  static async open(port: SerialDevice, baudRate: number, clock: Clock): Promise<SerialLine> {
    await port.open({ baudRate, bufferSize: BUFFER_BYTES });
    return new SerialLine(port, clock);
  }

  /**
   * An error ends the port's output stream. Unless the port is lost, the next write gets a new one.
   */
  async write(bytes: readonly number[]): Promise<void> {
    const writer = this.state === 'open' && (this.writer ??= this.port.writable?.getWriter());
    if (!writer) throw new BusError({ kind: 'disconnected' });
    const written = writer.write(Uint8Array.from(bytes)).catch((error: unknown) => {
      writer.releaseLock();
      if (this.writer === writer) this.writer = undefined;
      throw error;
    });
    await inTime(this.clock, WRITE_DEADLINE_MS, written);
  }

  /** Times out once no byte has arrived for `deadlineMs`. */
  read(length: number, deadlineMs: number): Promise<Uint8Array> {
    const take = (): Uint8Array | undefined =>
      this.received.length < length ? undefined : Uint8Array.from(this.received.splice(0, length));
    return this.until(deadlineMs, take, () => this.received.length);
  }

  /**
   * Calls `take` now and after each arrival, until it gives something. The deadline starts again
   * whenever `progress` reaches a new high. Other bytes do not count, as noise may never end.
   */
  async until<T>(
    deadlineMs: number,
    take: () => T | undefined,
    progress: () => number = () => 0,
  ): Promise<T> {
    let furthest = { count: progress(), atUs: -Infinity };
    const taken = new Promise<T>((resolve, reject) => {
      this.checkWaiting = () => {
        const count = progress();
        if (count > furthest.count) furthest = { count, atUs: this.clock.nowUs() };
        const result = take();
        if (result !== undefined) resolve(result);
        else if (this.state === 'lost') reject(new BusError({ kind: 'disconnected' }));
        else return;
        this.checkWaiting = undefined;
      };
      this.checkWaiting();
    });
    return inTime(this.clock, deadlineMs, taken, () => furthest.atUs).finally(
      () => (this.checkWaiting = undefined),
    );
  }

  discard(): void {
    this.received = [];
  }

  /** A port only closes once neither of its streams is locked. */
  async close(): Promise<void> {
    this.state = 'closing';
    const { reader, writer } = this;
    const attempt = (step: Promise<unknown>): Promise<unknown> =>
      inTime(this.clock, WRITE_DEADLINE_MS, step).catch(() => undefined);
    await attempt(Promise.allSettled([reader?.cancel(), this.reading]));
    // Closing the port itself would drop bytes that are still on their way out.
    if (writer) await attempt(writer.close());
    writer?.releaseLock();
    await inTime(this.clock, OPEN_DEADLINE_MS, this.port.close());
  }

  /**
   * After a framing or overrun error the port offers a new stream. After an unplug it offers none.
   */
  private async readForever(): Promise<void> {
    let isOver = false;
    while (!isOver && this.state === 'open' && this.port.readable) {
      const reader = (this.reader = this.port.readable.getReader());
      isOver = await this.drain(reader).then(
        () => true,
        () => false,
      );
      reader.releaseLock();
    }
    this.reader = undefined;
    if (this.state === 'open') this.state = 'lost';
    this.checkWaiting?.();
  }

  private async drain(reader: ReadableStreamDefaultReader<Uint8Array>): Promise<void> {
    for (;;) {
      const { value, done } = await reader.read();
      if (done) return;
      if (this.onBytes) this.onBytes(value);
      else this.received.push(...value);
      this.checkWaiting?.();
    }
  }
}
