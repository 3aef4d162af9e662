import type { BusConfig, Lines } from '../../bus/adapter.ts';
import { fromLittleEndian, littleEndian } from '../../bus/bytes.ts';
import { sleep, type Clock } from '../../bus/clock.ts';
import type { SerialDevice } from '../../bus/devices.ts';
import { BusError, protocolError, unavailable } from '../../bus/error.ts';
import { wireMs, type BusOp, type Wait } from '../../bus/ops.ts';
import { Driver } from '../driver.ts';
import { SerialLine } from '../../transport/serial-line.ts';
import type { BridgeBoard } from './boards.ts';
import { BAUD_RATE, BridgeChannel, COMMAND, type Reply } from './channel.ts';
import {
  instructionAt,
  instructionsOf,
  intoParts,
  intoRequests,
  programOf,
  type Instruction,
} from './program.ts';

const PROTOCOL_VERSION = 1;
const DEAD_MAN_MS = 3000;
/** The longest that a stored power-down sequence takes. */
const TRIP_MS = 500;
/** The bridge adds up 16 samples of 10 bits. */
const ADC_FULL_SCALE = 16 * 1024;

const STATUS = {
  ok: 0,
  addressNack: 1,
  dataNack: 2,
  sdaLow: 3,
  sclLow: 4,
  notConfigured: 7,
  tripped: 8,
  tripFailed: 9,
};
const OTHER_STATUSES: Record<number, string> = {
  5: 'The bridge lost arbitration, because of noise or another bus master.',
  6: 'The bridge did not understand a request.',
};

/**
 * Fast-mode wants SCL low for 1.3 µs, and the ATmega keeps it low for two cycles less than half a
 * bit. Older firmware overlooks those cycles, so the host asks for no more than is right.
 */
function fastestI2cKhz(megahertz: number): number {
  const halfBitCycles = Math.ceil(1.3 * megahertz) + 2;
  return Math.ceil((megahertz * 1000) / (2 * halfBitCycles));
}

/** Our own firmware on an ATmega328P. A batch has one reply, and stops at its first failure. */
export class BridgeDriver extends Driver {
  private channel: BridgeChannel | undefined;
  private capacity = { request: 0, reply: 0, parts: 0 };
  private isArmed = false;
  private isConfigured = false;

  constructor(
    private readonly board: BridgeBoard,
    private readonly port: SerialDevice,
    config: BusConfig,
    private readonly clock: Clock,
  ) {
    super(board.name, board.capabilities, config);
  }

  /** The ADC's reference is the board's supply, so this is only as exact as its nominal voltage. */
  async readAdcVolts(): Promise<number> {
    const sum = fromLittleEndian(await this.inTurn(() => this.ask(COMMAND.adc)), 0, 2);
    return (sum / ADC_FULL_SCALE) * this.board.volts;
  }

  async setClock(hz: number): Promise<number> {
    const millihertz = await this.inTurn(() =>
      this.ask(COMMAND.clock, littleEndian(Math.round(hz), 4)),
    );
    return fromLittleEndian(millihertz, 0, 4) / 1000;
  }

  async arm(script: readonly (BusOp | Wait)[]): Promise<void> {
    const program = programOf(script.flatMap(instructionsOf));
    const payload = program.length > 0 ? [...littleEndian(DEAD_MAN_MS, 2), ...program] : [];
    await this.inTurn(() => this.ask(COMMAND.arm, payload));
    this.isArmed = program.length > 0;
  }

  protected async checkPresence(): Promise<void> {
    await this.ask(COMMAND.run);
  }

  protected async synchronize(): Promise<void> {
    const { payload } = this.channel
      ? await this.channel.request(COMMAND.hello)
      : await this.connect();
    const [version, megahertz] = payload;
    if (version !== PROTOCOL_VERSION) {
      throw unavailable(
        `The bridge uses protocol version ${version}, but this cogbench needs version ${PROTOCOL_VERSION}. Flash the board again.`,
        'no-firmware',
      );
    }
    if (megahertz !== this.board.megahertz) {
      throw unavailable(
        `This bridge runs at ${megahertz} MHz, so it is not the ${this.name}, and its logic level may differ.`,
      );
    }
    this.capacity = {
      request: fromLittleEndian(payload, 2, 2),
      reply: fromLittleEndian(payload, 4, 2),
      // Older firmware, which cannot take a request in parts, leaves this byte out. It reads as 0.
      parts: fromLittleEndian(payload, 6, 1),
    };
    // The bridge may have fallen silent because it reset. It says so only until it is configured
    // again.
    if (this.isConfigured) await this.ask(COMMAND.run);
    const { bus, ignoreAck, speedHz } = this.config;
    const khz = Math.min(speedHz / 1000, bus === 'i2c' ? fastestI2cKhz(megahertz) : Infinity);
    await this.ask(COMMAND.configure, [
      bus === 'i2c' ? 1 : 2,
      Number(ignoreAck),
      ...littleEndian(khz, 2),
    ]);
  }

  protected async execute(ops: readonly BusOp[]): Promise<Uint8Array[]> {
    const workMs = 4 * wireMs(ops, this.config.speedHz);
    const read: number[] = [];
    for (const request of intoRequests(ops.flatMap(instructionsOf), this.capacity)) {
      const parts = intoParts(request);
      const reply = await (parts.length <= this.capacity.parts
        ? this.openChannel.runInParts(parts, { workMs })
        : this.openChannel.request(COMMAND.run, parts.flat(), { workMs }));
      if (reply.status === STATUS.addressNack && request[0]?.mayNackAddress) continue;
      read.push(...this.payloadOf(reply, request));
    }
    return ops.map((op) => Uint8Array.from(read.splice(0, op.kind === 'pin' ? 0 : op.readLength)));
  }

  protected async readLines(): Promise<Lines> {
    const [lines = 0] = await this.ask(COMMAND.sense);
    return { scl: (lines & 1) !== 0, sda: (lines & 2) !== 0 };
  }

  protected async freeBus(): Promise<void> {
    await this.ask(COMMAND.recover);
  }

  /** The next opening resets the board and so stops its clock: a lit module is powered down now. */
  protected async release(): Promise<void> {
    const { channel } = this;
    if (this.isArmed)
      await channel?.request(COMMAND.trip, [], { workMs: TRIP_MS }).catch(() => undefined);
    await channel?.line.close();
  }

  private async connect(): Promise<Reply> {
    // Opening the port resets the board. After a page reload, which restarts `clock`, the dead-man
    // switch must first have time to power the module down.
    await sleep(this.clock, DEAD_MAN_MS + TRIP_MS - this.clock.nowUs() / 1000);
    this.channel = new BridgeChannel(await SerialLine.open(this.port, BAUD_RATE, this.clock));
    const reply = await this.channel.greet(this.clock);
    if (!reply) throw unavailable('No bridge answers on this port.', 'no-firmware');
    return reply;
  }

  private get openChannel(): BridgeChannel {
    if (!this.channel) throw new BusError({ kind: 'disconnected' });
    return this.channel;
  }

  private async ask(command: number, payload: number[] = []): Promise<Uint8Array> {
    return this.payloadOf(await this.openChannel.request(command, payload));
  }

  private payloadOf(reply: Reply, request: Instruction[] = []): Uint8Array {
    this.isConfigured = reply.status !== STATUS.notConfigured;
    if (reply.status === STATUS.ok) return reply.payload;
    throw failureOf(reply, request);
  }
}

function failureOf({ status, payload }: Reply, request: Instruction[]): BusError {
  const { address = 0, firstByte = 0 } =
    instructionAt(request, fromLittleEndian(payload, 0, 2)) ?? {};
  switch (status) {
    case STATUS.addressNack:
      return new BusError({ kind: 'nack', address, byte: 'address' });
    case STATUS.dataNack:
      return new BusError({ kind: 'nack', address, byte: firstByte + (payload[2] ?? 0) });
    case STATUS.sdaLow:
    case STATUS.sclLow:
      return new BusError({ kind: 'stuck', line: status === STATUS.sdaLow ? 'SDA' : 'SCL' });
    case STATUS.notConfigured:
      return new BusError({ kind: 'restarted' });
    case STATUS.tripped:
    case STATUS.tripFailed:
      return new BusError({ kind: 'tripped', succeeded: status === STATUS.tripped });
    default:
      return protocolError(OTHER_STATUSES[status] ?? `The bridge answered with status ${status}.`);
  }
}
