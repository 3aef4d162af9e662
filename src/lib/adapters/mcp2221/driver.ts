import type { BusConfig, Lines } from '../../bus/adapter.ts';
import type { Clock } from '../../bus/clock.ts';
import type { HidDevice } from '../../bus/devices.ts';
import { isFault, protocolError } from '../../bus/error.ts';
import {
  isUncheckedAddress,
  RESERVED_ADDRESS,
  type BusOp,
  type I2cOp,
  type Pin,
} from '../../bus/ops.ts';
import { Driver, oneByOne, stuckLine } from '../driver.ts';
import { I2cEngine } from './engine.ts';
import { MCP2221 } from './facts.ts';
import { COMMAND, Reports } from './reports.ts';

const GENERAL_CALL = 0x00;
const APPLY = 0x80;
const NOT_A_GPIO = 0xee;
const GP_NUMBERS: Record<Pin, number> = { reset: 0, powerDown: 1 };
const GP = { high: 0x10, adcInput: 0x0a, i2cLed: 0x11 };
const ADC_REFERENCE = { volts: 2.048, setting: 0b101 };
/**
 * After this long without a transfer a module may have been plugged in, which leaves an edge on
 * SDA.
 */
const PAUSE_MS = 100;

/** An MCP2221 or MCP2221A. It stops at a NACK. */
export class Mcp2221Driver extends Driver {
  probesByReading = false;

  private readonly reports: Reports;
  private readonly engine: I2cEngine;
  private readonly levels: Record<Pin, boolean> = { reset: true, powerDown: false };
  private hasTriedProbing = false;
  private lastTransferUs = -Infinity;

  constructor(
    device: HidDevice,
    config: BusConfig,
    private readonly clock: Clock,
  ) {
    super(MCP2221.name, MCP2221.capabilities, config);
    this.reports = new Reports(device, clock);
    this.engine = new I2cEngine(this.reports, clock, config.speedHz);
  }

  readAdcVolts(): Promise<number> {
    return this.inTurn(async () => ((await this.engine.status()).adc / 1024) * ADC_REFERENCE.volts);
  }

  protected async synchronize(): Promise<void> {
    await this.reports.open();
    const output = (pin: Pin): number => (this.levels[pin] ? GP.high : 0);
    const pins = [output('reset'), output('powerDown'), GP.adcInput, GP.i2cLed];
    await this.reports.send(COMMAND.setSram, 0, 0, 0, 0, 0, 0, APPLY, ...pins);
    // Loading the pin settings resets the ADC's reference, so that is set in a second command.
    await this.reports.send(COMMAND.setSram, 0, 0, 0, 0, APPLY | ADC_REFERENCE.setting);
    this.engine.isClean = false;
  }

  protected execute(ops: readonly BusOp[], signal?: AbortSignal): Promise<Uint8Array[]> {
    return oneByOne(ops, signal, async (op) => {
      if (op.kind === 'i2c') {
        await this.prepare();
        const read = await this.transfer(op);
        this.lastTransferUs = this.clock.nowUs();
        return read;
      }
      if (op.kind === 'pin') await this.setPin(op.pin, op.high);
      return new Uint8Array();
    });
  }

  protected async readLines(): Promise<Lines> {
    // A transfer that was cut short holds SCL low, which is no fault of the wiring.
    const { scl, sda } = await (this.engine.isClean ? this.engine.status() : this.engine.clean());
    return { scl, sda };
  }

  /** The chip cannot send bare clock pulses. All that it can do is the STOP that a cancel sends. */
  protected async freeBus(): Promise<void> {
    await this.engine.clean();
  }

  protected async checkPresence(): Promise<void> {
    await this.engine.status();
  }

  protected release(): Promise<void> {
    return this.reports.close();
  }

  private async transfer(op: I2cOp): Promise<Uint8Array> {
    const { address, write, readLength, mayNack } = op;
    try {
      if (write.length > 0) await this.engine.write(address, write, readLength > 0);
      else if (isUncheckedAddress(op)) await this.sendUnchecked(address);
      else if (readLength === 0) await this.probe(address);
    } catch (error) {
      if (!(mayNack && isFault(error, 'nack'))) throw error;
      // The chip does not say which byte was refused. A probe at least shows whether it was the
      // address.
      await this.probe(address).catch((cause) => this.probesByReading || Promise.reject(cause));
    }
    return readLength > 0
      ? this.engine.read(address, readLength, write.length > 0)
      : new Uint8Array();
  }

  private async prepare(): Promise<void> {
    const hasPaused = this.clock.nowUs() - this.lastTransferUs > PAUSE_MS * 1000;
    if (this.engine.isClean && !hasPaused) return;
    const status = await this.engine.clean();
    const stuck = stuckLine(status);
    if (stuck) throw stuck;
    if (status.phase === 'idle' && !status.speedAccepted) {
      throw protocolError(
        'The MCP2221 does not accept the bus speed: unplug it and plug it in again.',
      );
    }
  }

  /**
   * A chip that does nothing for an empty write has to read instead. A general call cannot be read,
   * so it gets a data byte of 00h, to which the I²C specification gives no meaning.
   */
  private async sendUnchecked(address: number): Promise<void> {
    const needsData = address === GENERAL_CALL && (await this.ignoresEmptyWrites());
    await isAcknowledged(
      needsData ? this.engine.write(address, Uint8Array.of(0), false) : this.probe(address),
    );
  }

  private async probe(address: number): Promise<void> {
    if (await this.ignoresEmptyWrites()) await this.engine.read(address, 1, false);
    else await this.engine.probe(address);
  }

  /** If even a reserved address seems to answer an empty write, the chip has sent nothing. */
  private async ignoresEmptyWrites(): Promise<boolean> {
    if (!this.hasTriedProbing) {
      this.probesByReading = await isAcknowledged(this.engine.probe(RESERVED_ADDRESS));
      this.hasTriedProbing = true;
    }
    return this.probesByReading;
  }

  private async setPin(pin: Pin, high: boolean): Promise<void> {
    const args = Array<number>(17).fill(0);
    const at = 1 + 4 * GP_NUMBERS[pin];
    args[at] = 1;
    args[at + 1] = Number(high);
    const reply = await this.reports.send(COMMAND.setGpio, ...args);
    if (reply[at + 1] === NOT_A_GPIO) throw protocolError('The MCP2221 has lost its pin settings.');
    this.levels[pin] = high;
  }
}

const isAcknowledged = (transfer: Promise<void>): Promise<boolean> =>
  transfer.then(
    () => true,
    (error) => (isFault(error, 'nack') ? false : Promise.reject(error)),
  );
