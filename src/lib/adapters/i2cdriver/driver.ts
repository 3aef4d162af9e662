import type { BusConfig, Lines } from '../../bus/adapter.ts';
import { chunkLengths, chunks } from '../../bus/bytes.ts';
import { sleep, type Clock } from '../../bus/clock.ts';
import type { SerialDevice } from '../../bus/devices.ts';
import { BusError, isFault, protocolError, unavailable } from '../../bus/error.ts';
import { hexByte } from '../../bus/hex.ts';
import { excusesNack, hasWritePhase, type BusOp, type I2cOp } from '../../bus/ops.ts';
import { Driver, oneByOne, stuckLine } from '../driver.ts';
import { SerialLine } from '../../transport/serial-line.ts';
import { I2CDRIVER } from './facts.ts';

const BAUD_RATE = 1_000_000;
const CHUNK_BYTES = 64;
const STATUS_BYTES = 80;
/** These two commands have the byte count, less one, in their low six bits. */
const WRITE = 0xc0;
const READ_LAST = 0x80;
const RESULT = { base: 0x30, ack: 0x01, busFault: 0x06 };
const REPLY_DEADLINE_MS = 1000;
const SETTLE_MS = 50;
const HANDSHAKE_TRIES = 3;

/** The commands that are one character. */
const COMMAND = {
  doNothing: 0x40, // @
  echo: 0x65, // e
  status: 0x3f, // ?
  speed100Khz: 0x31, // 1
  speed400Khz: 0x34, // 4
  start: 0x73, // s
  readAcknowledged: 0x61, // a
  stop: 0x70, // p
  resetBus: 0x78, // x
};
/** If the echo command is lost on the way, its argument is taken for a command. */
const PING_BYTE = COMMAND.doNothing;

/**
 * Excamera's I2CDriver or I2CMini. Its firmware has no receive queue, so each command waits for the
 * reply to the last. It reports the ACK of the address and of each chunk's last byte.
 */
export class I2cDriverDriver extends Driver {
  private line: SerialLine | undefined;

  constructor(
    private readonly port: SerialDevice,
    config: BusConfig,
    private readonly clock: Clock,
  ) {
    super(I2CDRIVER.name, I2CDRIVER.capabilities, config);
  }

  protected async synchronize(): Promise<void> {
    const isFirst = !this.line;
    const line = (this.line ??= await SerialLine.open(this.port, BAUD_RATE, this.clock));
    for (let tries = 1; !(await this.shakeHands(line)); tries++) {
      if (tries < HANDSHAKE_TRIES) continue;
      const reason = 'The port does not answer as an I2CDriver.';
      throw isFirst ? unavailable(reason) : protocolError(reason);
    }
    // Leaving bit-bang mode does not give the pins back to the I²C hardware; a bus reset does.
    await this.freeBus();
    await this.ask(
      [this.config.speedHz === 400_000 ? COMMAND.speed400Khz : COMMAND.speed100Khz],
      0,
    );
  }

  protected async execute(ops: readonly BusOp[], signal?: AbortSignal): Promise<Uint8Array[]> {
    const reads = await oneByOne(ops, signal, async (op) => {
      if (op.kind !== 'i2c') return new Uint8Array();
      try {
        const read = await this.transfer(op);
        await this.stop();
        return read;
      } catch (error) {
        if (isFault(error, 'nack')) await this.stop();
        if (isFault(error, 'stuck')) await this.freeBus();
        throw error;
      }
    });
    // If SDA sticks low while only zeros are sent, the adapter sees nothing but ACKs.
    const stuck = stuckLine(await this.readLines());
    if (stuck) throw stuck;
    return reads;
  }

  protected async readLines(): Promise<Lines> {
    const status = String.fromCharCode(...(await this.ask([COMMAND.status], STATUS_BYTES)));
    const words = /^\[(i2cdriver.*)\]/.exec(status)?.[1]?.trim().split(/\s+/);
    if (!words) throw protocolError("The I2CDriver's status is corrupted.");
    return { sda: words[7] === '1', scl: words[8] === '1' };
  }

  protected async freeBus(): Promise<void> {
    await this.ask([COMMAND.resetBus], 1);
  }

  protected async checkPresence(): Promise<void> {
    if (!(await this.echoes(PING_BYTE))) throw protocolError("The I2CDriver's echo is corrupted.");
  }

  protected async release(): Promise<void> {
    await this.line?.close();
  }

  /**
   * A run of do-nothing commands leaves any special mode, and completes a write that was cut short.
   */
  private async shakeHands(line: SerialLine): Promise<boolean> {
    for (const count of [1, CHUNK_BYTES]) {
      await line.write(Array<number>(count).fill(COMMAND.doNothing));
      await sleep(this.clock, SETTLE_MS);
    }
    line.discard();
    try {
      for (const byte of [0x55, 0x00, 0xff, 0xaa]) {
        if (!(await this.echoes(byte))) return false;
      }
      return true;
    } catch (error) {
      if (isFault(error, 'timeout')) return false;
      throw error;
    }
  }

  private async echoes(byte: number): Promise<boolean> {
    const [echo] = await this.ask([COMMAND.echo, byte], 1);
    return echo === byte;
  }

  private async transfer(op: I2cOp): Promise<Uint8Array> {
    const { address, write, readLength } = op;
    if (hasWritePhase(op)) {
      await this.send(
        op,
        [COMMAND.start, address << 1],
        excusesNack(op, 'address') ? undefined : 'address',
      );
    }
    const lastMayNack = op.mayNack && write.length > 0;
    const checked = lastMayNack ? write.subarray(0, -1) : write;
    for (const chunk of chunks(checked, CHUNK_BYTES))
      await this.send(op, [WRITE + chunk.length - 1, ...chunk], 'data');
    if (lastMayNack) await this.send(op, [WRITE, ...write.subarray(-1)], undefined);
    if (readLength === 0) return new Uint8Array();

    await this.send(op, [COMMAND.start, (address << 1) | 1], 'address');
    const data: number[] = [];
    for (const length of chunkLengths(readLength, CHUNK_BYTES)) {
      const isLast = data.length + length === readLength;
      data.push(
        ...(await this.ask(
          isLast ? [READ_LAST + length - 1] : [COMMAND.readAcknowledged, length],
          length,
        )),
      );
    }
    return Uint8Array.from(data);
  }

  /** `byte` says what a NACK would refer to. With `undefined`, a NACK is no failure. */
  private async send(
    { address }: I2cOp,
    command: number[],
    byte: 'address' | 'data' | undefined,
  ): Promise<void> {
    const [result = 0] = await this.ask(command, 1);
    if ((result & 0xf8) !== RESULT.base)
      throw protocolError(`The I2CDriver answered ${hexByte(result)}.`);
    if (result & RESULT.busFault) {
      throw (
        stuckLine(await this.readLines()) ??
        protocolError('The I2CDriver timed out on the bus, or lost arbitration to another master.')
      );
    }
    if (!(result & RESULT.ack) && byte && !this.config.ignoreAck)
      throw new BusError({ kind: 'nack', address, byte });
  }

  private async stop(): Promise<void> {
    await this.ask([COMMAND.stop], 0);
  }

  private async ask(command: number[], replyLength: number): Promise<Uint8Array> {
    if (!this.line) throw new BusError({ kind: 'disconnected' });
    await this.line.write(command);
    return this.line.read(replyLength, REPLY_DEADLINE_MS);
  }
}
