/** Transfers on the MCP2221's I²C engine. Polling is paced by the replies, never by a timer. */
import { chunks, littleEndian } from '../../bus/bytes.ts';
import type { Clock } from '../../bus/clock.ts';
import { BusError, protocolError } from '../../bus/error.ts';
import { hexByte } from '../../bus/hex.ts';
import { stuckLine } from '../driver.ts';
import { COMMAND, type ReportCommand, type Reports } from './reports.ts';
import { parseStatus, phaseOf, type Status } from './status.ts';

const CHUNK_BYTES = 60;
const CANCEL = 0x10;
const SET_SPEED = 0x20;
const INVALID_COUNT = 0x7f;
/** A chunk takes 6 ms at 100 kHz, and the engine gives up on a stuck line by itself. */
const BUSY_LIMIT_MS = 250;
const CANCEL_TRIES = 3;

export class I2cEngine {
  /** Whether the engine is known to be idle, sound, and set to the bus speed. */
  isClean = false;

  constructor(
    private readonly reports: Reports,
    private readonly clock: Clock,
    private readonly speedHz: number,
  ) {}

  async status(...args: number[]): Promise<Status> {
    return parseStatus(await this.reports.send(COMMAND.status, ...args));
  }

  /**
   * Sets the bus speed, and cancels whatever is left of a transfer. A write that waits for its next
   * chunk may show the idle state, but gives itself away by refusing the speed. A cancel can jam an
   * engine that really is idle, so that gets one only after a stray edge on SDA.
   */
  async clean(): Promise<Status> {
    // Of the two formulas in use, this gives the slower clock.
    const divider = Math.ceil(12e6 / this.speedHz) - 2;
    const setSpeed = (): Promise<Status> =>
      this.poll(
        () => this.status(0, 0, SET_SPEED, divider),
        ({ phase }) => phase === 'working',
      );
    const needsCancel = ({ phase, speedAccepted, sawStrayEdge, hasBeenUsed }: Status): boolean =>
      phase !== 'idle' || (hasBeenUsed && (sawStrayEdge || !speedAccepted));

    let status = await setSpeed();
    for (let tries = 0; tries < CANCEL_TRIES && needsCancel(status); tries++) {
      await this.status(0, CANCEL);
      status = await setSpeed();
    }
    this.isClean = status.phase === 'idle' && status.speedAccepted;
    return status;
  }

  /** With `holds` no STOP is sent, so that a read can follow with a repeated START. */
  async write(address: number, bytes: Uint8Array, holds: boolean): Promise<void> {
    const command = holds ? COMMAND.writeAndHold : COMMAND.write;
    for (const chunk of chunks(bytes, CHUNK_BYTES)) {
      await this.submit(command, address, bytes.length, chunk);
    }
    const status = await this.awaitRest();
    // How a NACK of data shows is not documented; a count that stops short is the best sign.
    const stoppedShort = status.transferred > 0 && status.transferred < status.requested;
    if (status.phase !== (holds ? 'holding' : 'idle') || status.sawNack || stoppedShort) {
      await this.fail(address, status, stoppedShort);
    }
    // A stuck SDA looks like ACKs. It is read twice, as it may still be rising after the STOP.
    const stuck = !holds && stuckLine(status) && stuckLine(await this.status());
    if (stuck) throw stuck;
  }

  /**
   * Sends an address alone. Sources say that the chip may instead do nothing, or then wait for
   * data.
   */
  async probe(address: number): Promise<void> {
    await this.submit(COMMAND.write, address, 0, []);
    const status = await this.awaitRest(({ state }) => state >= 0x40 && state <= 0x43);
    if (status.sawNack || !['idle', 'working'].includes(status.phase))
      await this.fail(address, status);
    if (status.phase === 'idle') return;
    await this.status(0, CANCEL);
    await this.clean();
  }

  async read(address: number, length: number, afterWrite: boolean): Promise<Uint8Array> {
    await this.submit(afterWrite ? COMMAND.readAfterWrite : COMMAND.read, address, length, []);
    const data: number[] = [];
    while (data.length < length) {
      // "Not ready" is a reason to ask again: a cancel in the middle of a read jams the bus.
      const reply = await this.poll(
        () => this.reports.send(COMMAND.collect),
        (it) => !hasData(it) && ['working', 'has-data'].includes(phaseOf(it[2])),
      );
      if (!hasData(reply)) await this.fail(address, await this.status());
      data.push(...reply.subarray(4, 4 + (reply[3] ?? 0)));
    }
    if (data.length > length)
      throw protocolError(`The MCP2221 read ${data.length} bytes, not ${length}.`);
    return Uint8Array.from(data);
  }

  /** A busy engine drops a chunk, so it is sent until it is taken. */
  private async submit(
    command: ReportCommand,
    address: number,
    length: number,
    chunk: Iterable<number>,
  ): Promise<void> {
    const addressByte =
      (address << 1) | Number(command === COMMAND.read || command === COMMAND.readAfterWrite);
    const reply = await this.poll(
      () => this.reports.send(command, ...littleEndian(length, 2), addressByte, ...chunk),
      (it) => it[1] !== 0 && phaseOf(it[2]) === 'working',
    );
    if (reply[1] !== 0) await this.fail(address, await this.status());
  }

  /** Polls the status until the engine has stopped working, or for `BUSY_LIMIT_MS` at most. */
  private awaitRest(isEnough?: (status: Status) => boolean): Promise<Status> {
    return this.poll(
      () => this.status(),
      (status) => status.phase === 'working' && !isEnough?.(status),
    );
  }

  /** The last try starts after the deadline, so a slow host never gives up on an old reply. */
  private async poll<T>(ask: () => Promise<T>, isBusy: (reply: T) => boolean): Promise<T> {
    const deadlineUs = this.clock.nowUs() + BUSY_LIMIT_MS * 1000;
    for (;;) {
      const isLast = this.clock.nowUs() >= deadlineUs;
      const reply = await ask();
      if (isLast || !isBusy(reply)) return reply;
    }
  }

  private async fail(address: number, status: Status, stoppedShort = false): Promise<never> {
    const after = await this.clean();
    const stuck = stuckLine(after);
    if (stuck) throw stuck;
    if (status.phase === 'nack' || status.sawNack || (stoppedShort && status.phase === 'idle')) {
      throw new BusError({
        kind: 'nack',
        address,
        byte: status.transferred > 0 ? 'data' : 'address',
      });
    }
    throw protocolError(
      `The MCP2221's I²C engine stopped in state ${hexByte(status.state)} (${status.phase}), with SCL ${level(status.scl)} and SDA ${level(status.sda)}.${this.isClean ? '' : ' It does not recover: unplug it and plug it in again.'}`,
    );
  }
}

const hasData = ([, failed, , count = 0]: Uint8Array): boolean =>
  failed === 0 && count > 0 && count !== INVALID_COUNT;

const level = (high: boolean): string => (high ? 'high' : 'low');
