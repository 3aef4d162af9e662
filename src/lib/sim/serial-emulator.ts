import { chunks } from '../bus/bytes.ts';
import type { Clock } from '../bus/clock.ts';
import type { SerialDevice } from '../bus/devices.ts';
import { Emulator, failedToExecute, type WiringFaults } from './emulator.ts';

const failure = (method: string, name: string, message: string): DOMException =>
  failedToExecute('SerialPort', method, name, message);

/** Web Serial's rules for a port and its two streams. Replies arrive in arbitrary fragments. */
export abstract class SerialEmulator extends Emulator implements SerialDevice {
  /** `undefined` while the port is closed. */
  protected baudRate: number | undefined;
  protected roundTrips = 0;

  private input:
    | {
        stream: ReadableStream<Uint8Array>;
        controller: ReadableStreamDefaultController<Uint8Array>;
      }
    | undefined;
  private output: WritableStream<Uint8Array> | undefined;
  private isDtrAsserted = false;
  private nextWriteError: DOMException | undefined;
  private awaitsReply = false;
  private quietUntilUs = 0;
  private repliesSent = 0;

  constructor(
    protected readonly clock: Clock,
    faults: WiringFaults,
  ) {
    super(faults);
  }

  get opened(): boolean {
    return this.baudRate !== undefined;
  }

  get readable(): ReadableStream<Uint8Array> | null {
    if (!this.opened || !this.plugged) return null;
    if (!this.input) {
      let controller: ReadableStreamDefaultController<Uint8Array> | undefined;
      const stream = new ReadableStream<Uint8Array>({
        start: (it) => void (controller = it),
        cancel: () => void (this.input = undefined),
      });
      this.input = controller && { stream, controller };
    }
    return this.input?.stream ?? null;
  }

  get writable(): WritableStream<Uint8Array> | null {
    if (!this.opened || (!this.plugged && !this.output)) return null;
    return (this.output ??= new WritableStream({ write: (bytes) => this.takeFromHost(bytes) }));
  }

  /** Opening asserts DTR. */
  async open({ baudRate }: SerialOptions): Promise<void> {
    if (this.opened) throw failure('open', 'InvalidStateError', 'The port is already open.');
    if (!this.plugged) throw failure('open', 'NetworkError', 'Failed to open serial port.');
    this.baudRate = baudRate;
    await this.setSignals({ dataTerminalReady: true });
  }

  async close(): Promise<void> {
    if (!this.opened) throw failure('close', 'InvalidStateError', 'The port is already closed.');
    if (this.input?.stream.locked || this.output?.locked) {
      throw new TypeError(
        "Failed to execute 'close' on 'SerialPort': Cannot cancel a locked stream",
      );
    }
    this.input = this.output = this.baudRate = undefined;
    this.isDtrAsserted = false;
  }

  async setSignals({ dataTerminalReady = this.isDtrAsserted }: SerialOutputSignals): Promise<void> {
    if (!this.opened) throw failure('setSignals', 'InvalidStateError', 'The port is closed.');
    if (!this.plugged)
      throw failure('setSignals', 'NetworkError', 'Failed to set control signals.');
    if (dataTerminalReady && !this.isDtrAsserted) this.onDtr?.();
    this.isDtrAsserted = dataTerminalReady;
  }

  /** A kernel can change the rate of an open port, which Web Serial cannot. */
  setBaudRate(baudRate: number): void {
    this.baudRate = baudRate;
  }

  /** The next write fails and ends its stream, but the port stays open and offers a new one. */
  causeWriteError(): void {
    this.nextWriteError = new DOMException('An unknown system error has occurred.', 'UnknownError');
  }

  /** The pending read fails and its stream ends, but the port stays open and offers a new one. */
  causeFramingError(): void {
    this.failPending(new DOMException('A framing error has been detected.', 'FramingError'));
  }

  protected abstract receive(bytes: Uint8Array): void;
  protected onDtr?(): void;

  protected send(bytes: number[], afterMs: number): void {
    const delayMs = this.takeDelayMs();
    if (delayMs === Infinity) return;
    if (this.awaitsReply) this.roundTrips++;
    this.awaitsReply = false;
    const nowUs = this.clock.nowUs();
    this.quietUntilUs = Math.max(this.quietUntilUs, nowUs + (afterMs + delayMs) * 1000);
    this.clock.after((this.quietUntilUs - nowUs) / 1000, () => {
      const size = 1 + ((this.repliesSent++ * 7) % 23);
      for (const fragment of chunks(Uint8Array.from(bytes), size))
        this.input?.controller.enqueue(fragment);
    });
  }

  protected override unplugError(): DOMException {
    return new DOMException('The device has been lost.', 'NetworkError');
  }

  protected failPending(error: unknown): void {
    this.input?.controller.error(error);
    this.input = undefined;
  }

  /** Chromium only queues a write, so after an unplug it is the second one that fails. */
  private takeFromHost(bytes: Uint8Array): void {
    const error = this.nextWriteError;
    if (error) {
      this.nextWriteError = this.output = undefined;
      throw error;
    }
    if (!this.plugged) {
      this.nextWriteError = this.unplugError();
      return;
    }
    this.awaitsReply = true;
    this.strictly(() => this.receive(bytes));
  }
}
