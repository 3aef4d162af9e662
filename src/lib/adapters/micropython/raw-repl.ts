/** MicroPython's raw REPL: source and Ctrl-D go in; OK, the output and any traceback come back. */
import { chunks } from '../../bus/bytes.ts';
import { sleep, type Clock } from '../../bus/clock.ts';
import type { SerialDevice } from '../../bus/devices.ts';
import { BusError, isFault } from '../../bus/error.ts';
import { SerialLine } from '../../transport/serial-line.ts';

const BAUD_RATE = 115_200;
/** With its start and stop bit. A board with native USB is faster. */
const CHARACTER_MS = 10_000 / BAUD_RATE;

const ENTER_RAW = '\r\x01';
const LEAVE_RAW = '\r\x02';
const INTERRUPT = '\r\x03\x03';
const END = '\x04';
const RAW_PROMPT = 'raw REPL; CTRL-B to exit\r\n>';
const NORMAL_PROMPT = '>>> ';

/** An ESP32 buffers 260 bytes and has no flow control. This is the pace that mpremote keeps. */
const BURST_BYTES = 256;
const BURST_GAP_MS = 10;
/** An interrupt may empty the board's input buffer, and take what follows it along. */
const INTERRUPT_MS = 20;
const REPLY_DEADLINE_MS = 1000;
/** A soft reset runs the board's boot.py. */
const SOFT_RESET_DEADLINE_MS = 2000;

export interface Patience {
  readonly workMs?: number;
  /** While this many characters are still arriving, the reply is not overdue. */
  readonly outputLength?: number;
}

/** The board has raised an exception. */
export class PythonError extends BusError {
  /** The last line of the traceback. */
  readonly exception: string;

  constructor(traceback: string) {
    const exception = traceback.trim().split('\n').at(-1) ?? '';
    super({ kind: 'protocol', reason: `MicroPython stopped with "${exception}".` });
    this.exception = exception;
  }
}

export class RawRepl {
  private received = '';
  private lastMark = 0;
  private isPaced = true;

  private constructor(
    private readonly line: SerialLine,
    private readonly clock: Clock,
  ) {
    line.onBytes = (bytes) => (this.received += String.fromCharCode(...bytes));
  }

  static async open(port: SerialDevice, clock: Clock): Promise<RawRepl> {
    return new RawRepl(await SerialLine.open(port, BAUD_RATE, clock), clock);
  }

  /** For a board that holds the computer back by itself while its buffer is full. */
  stopPacing(): void {
    this.isPaced = false;
  }

  /** Stops whatever runs, and leaves the board at the raw prompt with no old reply under way. */
  async enter(): Promise<void> {
    this.received = '';
    await this.write(INTERRUPT);
    await sleep(this.clock, INTERRUPT_MS);
    await this.write(ENTER_RAW);
    await this.skipPast(RAW_PROMPT);
    // That prompt may have answered an earlier try. The quotes keep an echo from passing as the mark.
    const mark = ++this.lastMark;
    await this.write(`print('mark',${mark},'set')${END}`);
    await this.skipPast(`mark ${mark} set`);
    await this.skipPast(`${END}>`);
  }

  /** Stops the timers, threads and PWM of the board's own program. `enter` has to follow. */
  async softReset(): Promise<void> {
    await this.write(END);
    await this.skipPast(RAW_PROMPT, SOFT_RESET_DEADLINE_MS).catch((error: unknown) => {
      // Some ESP boards do not report back, and work all the same.
      if (!isFault(error, 'timeout')) throw error;
    });
  }

  /** Gives what the source has printed. */
  async run(source: string, { workMs = 0, outputLength = 0 }: Patience = {}): Promise<string> {
    await this.write(source + END);
    const hasEnded = (): boolean =>
      this.received.includes(`${END}>`) || this.received.includes(NORMAL_PROMPT);
    const reply = await this.line.until(
      REPLY_DEADLINE_MS + source.length * CHARACTER_MS + workMs,
      () => (hasEnded() ? this.received : undefined),
      // A board that has reset into a program of its own may print for ever.
      () => Math.min(this.received.length, outputLength),
    );
    this.received = '';
    // Only a reset takes the board out of the raw REPL.
    if (reply.includes(NORMAL_PROMPT)) throw new BusError({ kind: 'restarted' });
    const [output = '', traceback = ''] = reply.slice(reply.indexOf('OK') + 2).split(END);
    if (traceback !== '') throw new PythonError(traceback);
    return output.trim();
  }

  /** Leaves the board at the prompt that a terminal or an editor expects. */
  async close(): Promise<void> {
    await this.write(LEAVE_RAW).catch(() => undefined);
    await this.line.close();
  }

  private async write(text: string): Promise<void> {
    const bytes = new TextEncoder().encode(text);
    for (const [index, burst] of (this.isPaced ? chunks(bytes, BURST_BYTES) : [bytes]).entries()) {
      if (index > 0) await sleep(this.clock, BURST_GAP_MS);
      await this.line.write([...burst]);
    }
  }

  private async skipPast(text: string, deadlineMs = REPLY_DEADLINE_MS): Promise<void> {
    const at = await this.line.until(deadlineMs, () =>
      this.received.includes(text) ? this.received.indexOf(text) : undefined,
    );
    this.received = this.received.slice(at + text.length);
  }
}
