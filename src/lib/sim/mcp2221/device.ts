import { fromLittleEndian, littleEndian } from '../../bus/bytes.ts';
import type { Clock } from '../../bus/clock.ts';
import type { HidDevice, ReportListener } from '../../bus/devices.ts';
import { hexByte } from '../../bus/hex.ts';
import type { ByteBus } from '../byte-bus.ts';
import { Emulator, type WiringFaults } from '../emulator.ts';
import { Violation } from '../target.ts';
import { EmulatedI2cEngine, type EngineOptions } from './engine.ts';
import { Pins } from './pins.ts';

export interface Mcp2221Options extends EngineOptions {
  /** The bus clock is 12 MHz over the divider plus this. Sources say 2 and 3. */
  readonly dividerOffset?: 2 | 3;
  /** One command and its reply: 2 ms on xHCI, 3 ms on EHCI. */
  readonly exchangeMs?: number;
}

const REPORT_BYTES = 64;
/** For the reply bytes that no source explains, so that a driver cannot come to rely on them. */
const JUNK = 0x5a;
/** Some chips start at 500 kHz. */
const FIRST_DIVIDER = 22;
/**
 * From byte 2 of the reply: length, clock and references, the USB ids, and the USB power figures.
 */
const SHIPPED_CHIP_SETTINGS = [10, 0, 0x7c, 0x12, 0x88, 0x6c, 0xd8, 0x04, 0xdd, 0x00, 0x80, 0x32];

/** An MCP2221A's HID interface. */
export class EmulatedMcp2221 extends Emulator implements HidDevice {
  readonly vendorId = 0x04d8;
  readonly productId = 0x00dd;
  readonly engine: EmulatedI2cEngine;
  readonly pins: Pins;
  opened = false;

  private readonly listeners = new Set<ReportListener>();
  private divider = FIRST_DIVIDER;
  private roundTrips = 0;
  private quietUntilUs = 0;
  private isAnswering = false;

  constructor(
    private readonly bus: ByteBus,
    private readonly clock: Clock,
    faults: WiringFaults,
    private readonly options: Mcp2221Options = {},
  ) {
    super(faults);
    this.engine = new EmulatedI2cEngine(bus, options);
    this.pins = new Pins((pin, high) => bus.target.drivePin(pin, high, clock.nowUs()));
  }

  get stats(): { usbRoundTrips: number; busBytes: number } {
    return { usbRoundTrips: this.roundTrips, busBytes: this.bus.byteCount };
  }

  async open(): Promise<void> {
    if (this.opened) throw new DOMException('The device is already open.', 'InvalidStateError');
    if (!this.plugged) throw new DOMException('Failed to open the device.', 'NotAllowedError');
    this.opened = true;
  }

  async close(): Promise<void> {
    this.opened = false;
  }

  addEventListener(_: 'inputreport', listener: ReportListener): void {
    this.listeners.add(listener);
  }

  removeEventListener(_: 'inputreport', listener: ReportListener): void {
    this.listeners.delete(listener);
  }

  async sendReport(reportId: number, data: Uint8Array): Promise<void> {
    if (!this.opened)
      throw new DOMException('The device must be opened first.', 'InvalidStateError');
    // After an unplug Chromium neither sends the report nor says that it cannot.
    if (!this.plugged) return new Promise(() => undefined);
    if (reportId !== 0 || data.length > REPORT_BYTES) {
      throw new DOMException('Failed to write the report.', 'NotAllowedError');
    }
    const { exchangeMs = 2 } = this.options;
    const report = new Uint8Array(REPORT_BYTES);
    report.set(data);
    const reply = this.strictly(() => this.answer(report, this.clock.nowUs() + exchangeMs * 500));

    const delayMs = this.takeDelayMs();
    if (delayMs === Infinity) return;
    const isPrompt = delayMs === 0 && this.quietUntilUs <= this.clock.nowUs();
    this.isAnswering = isPrompt;
    this.quietUntilUs = Math.max(
      this.quietUntilUs,
      this.clock.nowUs() + (exchangeMs + delayMs) * 1000,
    );
    this.clock.after((this.quietUntilUs - this.clock.nowUs()) / 1000, () => {
      this.isAnswering = false;
      this.roundTrips++;
      if (!this.opened || !this.plugged) return;
      for (const listener of this.listeners)
        listener({ reportId: 0, data: new DataView(reply.buffer) });
    });
  }

  /** WebHID has no pending reads to fail: a reply just never comes. */
  protected failPending(): void {}

  private answer(report: Uint8Array, nowUs: number): Uint8Array {
    if (this.isAnswering)
      throw new Violation('A second command was sent before the reply to the first.');
    const [command = 0] = report;
    const reply = new Uint8Array(REPORT_BYTES);
    reply[0] = command;
    if (command === 0x10) this.status(report, reply.fill(JUNK, 26), nowUs);
    else if (command === 0x40) this.collect(reply, nowUs);
    else if (command >= 0x90 && command <= 0x94) this.transfer(report, reply, nowUs);
    else if (command === 0x50) this.pins.setGpio(report, reply);
    else if (command === 0x51) this.pins.getGpio(reply);
    else if (command === 0x60) this.pins.setSram(report);
    else if (command === 0x61) this.pins.getSram(reply);
    else if (command === 0xb0 && report[1] === 0) reply.set(SHIPPED_CHIP_SETTINGS, 2);
    else
      throw new Violation(
        `Command ${hexByte(command)} resets the chip, writes its flash, or is not modelled.`,
      );
    return reply;
  }

  private status(
    [, , cancel, setsSpeed, divider = 0]: Uint8Array,
    reply: Uint8Array,
    nowUs: number,
  ): void {
    const { engine } = this;
    if (cancel === 0x10) {
      reply[2] = engine.stateAt(nowUs) === 0 ? 0x11 : 0x10;
      engine.cancel(nowUs);
    }
    const state = engine.reportedStateAt(nowUs);
    if (setsSpeed === 0x20) {
      const isIdle = engine.stateAt(nowUs) === 0;
      reply.set([isIdle ? 0x20 : 0x21, divider], 3);
      if (isIdle) this.divider = divider;
    }
    const edges = engine.sawStrayEdge || state === 0x45 ? 0x08 : engine.hasBeenUsed ? 0x10 : 0;
    const { scl, sda } = this.bus.lines;
    reply.set(
      [state, ...littleEndian(engine.requested, 2), ...littleEndian(engine.transferred, 2)],
      8,
    );
    reply.set([0, this.divider, 0, engine.addressByte, 0, edges, JUNK], 13);
    reply.set(
      [engine.sawNack ? 0x68 : 0x28, engine.hasBeenUsed ? 0x60 : 0, Number(scl), Number(sda)],
      20,
    );
    reply.set([...new TextEncoder().encode('A612'), ...this.pins.adcBytes()], 46);
  }

  private transfer(report: Uint8Array, reply: Uint8Array, nowUs: number): void {
    const [command = 0, , , addressByte = 0] = report;
    this.bus.speedHz = 12e6 / (this.divider + (this.options.dividerOffset ?? 2));
    const length = fromLittleEndian(report, 1, 2);
    const isTaken = this.engine.transfer(command, length, addressByte, report.subarray(4), nowUs);
    reply.set([Number(!isTaken), this.engine.reportedStateAt(nowUs)], 1);
  }

  private collect(reply: Uint8Array, nowUs: number): void {
    const state = this.engine.stateAt(nowUs);
    const data = this.engine.collect(nowUs);
    reply.set(data ? [0, state, data.length, ...data] : [0x41, state, 0x7f], 1);
  }
}
