/** What can be wrong with the wiring. */
export interface WiringFaults {
  /** SDAOUT or SDO does not reach the adapter. */
  outputOpen?: boolean;
  /** An adapter's pins for SDA out and SDA in are not joined. */
  sdaInOpen?: boolean;
  /** On an FTDI chip: the bus has no pull-ups, so only the chip's own raise the lines, slowly. */
  weakPullUpsOnly?: boolean;
  /** The I²C line that stays low. Both do if the pull-ups' supply is off. */
  stuckLow?: 'SDA' | 'SCL' | 'both' | undefined;
}

export const idleLevels = ({ stuckLow }: WiringFaults): { scl: boolean; sda: boolean } => ({
  scl: stuckLow !== 'SCL' && stuckLow !== 'both',
  sda: stuckLow !== 'SDA' && stuckLow !== 'both',
});

/** An error as Chromium's WebUSB and Web Serial methods word it. */
export const failedToExecute = (
  owner: 'USBDevice' | 'SerialPort',
  method: string,
  name: string,
  message: string,
): DOMException =>
  new DOMException(`Failed to execute '${method}' on '${owner}': ${message}`, name);

/**
 * An adapter as a browser presents it. It rejects with Chromium's errors where Chromium would, and
 * with a `Violation`, from then on, where the real device or the bus would misbehave.
 */
export abstract class Emulator {
  violation: unknown;
  /** Stands in for the browser's `disconnect` event. */
  onUnplug: (() => void) | undefined;
  protected plugged = true;
  private delayMs = 0;

  constructor(readonly faults: WiringFaults) {}

  /** A round trip is a reply that the host waited for. */
  abstract get stats(): { usbRoundTrips: number; busBytes: number };

  /** Delays the next reply, and with it those behind it. With `Infinity` that reply is lost. */
  delayReply(ms: number): void {
    this.delayMs = ms;
  }

  unplug(): void {
    this.plugged = false;
    this.failPending(this.unplugError());
    this.onUnplug?.();
  }

  /** Gives the violation that has halted the device, if any, and lets it take requests again. */
  takeViolation(): unknown {
    const { violation } = this;
    this.violation = undefined;
    return violation;
  }

  /** What a transfer ends with if the plug is pulled while it waits. */
  protected unplugError(): DOMException {
    return new DOMException('A transfer error has occurred.', 'NetworkError');
  }

  protected abstract failPending(error: unknown): void;

  protected takeDelayMs(): number {
    const { delayMs } = this;
    this.delayMs = 0;
    return delayMs;
  }

  protected halt(violation: unknown): unknown {
    this.violation = violation;
    this.failPending(violation);
    return violation;
  }

  /** Runs the device's side of something, and halts it if that throws. */
  protected strictly<T>(work: () => T): T {
    if (this.violation) throw this.violation;
    try {
      return work();
    } catch (error) {
      throw this.halt(error);
    }
  }
}
