/** An Arduino on a serial port: the compiled firmware in avr8js, wired to the virtual module. */
import * as avr from 'avr8js';
import { readFileSync } from 'node:fs';
import MemoryMap from 'nrf-intel-hex';
import { ByteBus } from '../../src/lib/sim/byte-bus.ts';
import { SerialEmulator } from '../../src/lib/sim/serial-emulator.ts';
import { Violation } from '../../src/lib/sim/target.ts';
import { Bootloader } from './bootloader.ts';

const [SLEEP, SEI] = [0x9588, 0x9478];
const [TWCR, TWSR, OCR1A, TCCR1A, TCCR1B] = [0xbc, 0xb9, 0x88, 0x80, 0x81];
const { Low, High, Input } = avr.PinState;

export const firmwareOf = (megahertz) =>
  readFileSync(`static/firmware/bridge-${megahertz}mhz.hex`, 'utf8');

export class Arduino extends SerialEmulator {
  flash = new Uint8Array(0x8000).fill(0xff);
  /** Change what passes on the serial line, each way. */
  tamper = { toBoard: (bytes) => bytes, toHost: (bytes) => bytes };
  /** Whether the target stretches the clock for ever. */
  hangs = false;

  constructor(module, setup, clock, { megahertz = 16, blank = false, bootloader = {} } = {}) {
    super(clock, { outputOpen: setup.bus === 'i2c' ? setup.ignoreAck : setup.reads === 'none' });
    Object.assign(this, { module, setup, hz: megahertz * 1e6, bootloaderOptions: bootloader });
    this.bus = new ByteBus(module, this.faults, module.chip.maxSpeedHz);
    if (!blank)
      for (const [at, block] of MemoryMap.fromHex(firmwareOf(megahertz))) this.flash.set(block, at);
  }

  get stats() {
    return { usbRoundTrips: this.roundTrips, busBytes: this.bus.byteCount };
  }

  /** What Timer 1's registers make of D9. */
  get clockHz() {
    const { data, dataView } = this.cpu ?? {};
    const toggles = data?.[TCCR1A] === 0x40 && data[TCCR1B] === 0x09 && data[0x24] & 0x02;
    return toggles ? this.hz / (2 * (dataView.getUint16(OCR1A, true) + 1)) : 0;
  }

  powerOff() {
    this.cancelTimer?.();
    this.cpu = this.bootloader = undefined;
  }

  /** DTR resets the board, and the bootloader has its turn first. */
  onDtr() {
    this.powerOff();
    this.followClock();
    const { Kind = Bootloader, ...options } = this.bootloaderOptions;
    this.bootloader = new Kind(this.flash, this.clock, options, {
      hz: this.hz,
      send: (bytes) => this.send(bytes, 1),
      leave: () => this.boot(),
    });
    this.cancelTimer = () => this.bootloader?.stop();
  }

  receive(bytes) {
    if (this.bootloader) return this.bootloader.receive(bytes, this.baudRate);
    // At another rate no frame gets through.
    if (!this.cpu || this.usart.baudRate !== this.baudRate) return;
    this.incoming.push(...this.tamper.toBoard([...bytes]));
  }

  boot() {
    this.powerOff();
    if (this.flash[0] === 0xff) return;
    const cpu = (this.cpu = new avr.CPU(new Uint16Array(this.flash.slice().buffer), 2048));
    [this.incoming, this.outgoing, this.bootedUs] = [[], [], this.clock.nowUs()];
    this.sleeps = false;
    this.ports = Object.fromEntries(
      [...'BCD'].map((it) => [it, new avr.AVRIOPort(cpu, avr[`port${it}Config`])]),
    );
    this.usart = new avr.AVRUSART(cpu, avr.usart0Config, this.hz);
    this.usart.onByteTransmit = (byte) => this.outgoing.push(byte);
    this.adc = new avr.AVRADC(cpu, avr.adcConfig);
    this.adc.avcc = this.hz === 8e6 ? 3.3 : 5;
    new avr.AVRTimer(cpu, avr.timer2Config);
    this.wireI2c();
    this.wireSpi();
    this.wirePins();
    this.runSlice();
  }

  /** Runs the CPU up to the present, and skips the time that it sleeps. */
  runSlice() {
    const { cpu } = this;
    const until = ((this.clock.nowUs() - this.bootedUs + 1000) / 1e6) * this.hz;
    this.cancelTimer = this.clock.after(1, () => this.runSlice());
    try {
      this.senseLines();
      while (cpu.cycles < until) {
        if (this.incoming.length > 0 && this.usart.writeByte(this.incoming[0]))
          this.incoming.shift();
        const opcode = this.sleeps ? undefined : cpu.progMem[cpu.pc];
        if (this.sleeps)
          cpu.cycles = Math.max(cpu.cycles, Math.min(until, cpu.nextClockEvent?.cycles ?? until));
        else avr.avrInstruction(cpu);
        if (opcode === SLEEP) this.sleeps = cpu.nextInterrupt < 0;
        // The chip runs one more instruction after SEI before it takes an interrupt.
        if (opcode === SEI) continue;
        const { pc } = cpu;
        cpu.tick();
        if (cpu.pc !== pc) this.sleeps = false;
      }
      this.followClock();
    } catch (error) {
      this.powerOff();
      this.halt(error);
    }
    // Whole frames go to the host, so that a test can delay or lose one.
    if (this.outgoing.length > 1 && this.outgoing.at(-1) === 0xc0)
      this.send(this.tamper.toHost(this.outgoing.splice(0)), 1);
  }

  get nowUs() {
    return this.bootedUs + (this.cpu.cycles / this.hz) * 1e6;
  }

  followClock() {
    const runs = this.clockHz > 0;
    if (runs === Boolean(this.clockRan)) return;
    this.clockRan = runs;
    this.module.perform(runs ? 'start-clock' : 'stop-clock');
  }

  senseLines() {
    const { C } = this.ports;
    for (const [pin, high] of [
      [4, this.bus.lines.sda],
      [5, this.bus.lines.scl],
    ]) {
      if (C.pinState(pin) === High || C.pinState(pin) === avr.PinState.InputPullUp)
        throw new Violation('An I²C line is raised.');
      C.setPin(pin, high);
    }
  }

  wireI2c() {
    const { cpu, bus } = this;
    const twi = (this.twi = new avr.AVRTWI(cpu, avr.twiConfig, this.hz));
    const after = (bits, complete) => {
      bus.waitUntil(this.nowUs);
      bus.speedHz = twi.sclFrequency;
      const finish = complete();
      if (!this.hangs) cpu.addClockEvent(finish, Math.round((bits * this.hz) / twi.sclFrequency));
    };
    const sending = (byte, complete) => after(9, () => complete.bind(twi, bus.write(byte)));
    twi.eventHandler = {
      start: () => after(1, () => (bus.start(), () => twi.completeStart())),
      stop: () => after(1, () => (bus.stop(), this.senseLines(), () => twi.completeStop())),
      connectToSlave: (address, write) =>
        sending((address << 1) | Number(!write), twi.completeConnect),
      writeByte: (byte) => sending(byte, twi.completeWrite),
      readByte: (ack) => after(9, () => twi.completeRead.bind(twi, bus.read(ack))),
    };
    // Two things that the chip does and avr8js does not: it sends on after a NACK, and clearing TWEN resets it.
    const writeControl = cpu.writeHooks[TWCR];
    cpu.writeHooks[TWCR] = (value, ...rest) => {
      if ([0x20, 0x30].includes(cpu.data[TWSR] & 0xf8)) cpu.data[TWSR] -= 8;
      if (!(value & 0x04)) {
        [twi.busy, cpu.data[TWSR]] = [false, 0xf8];
        bus.stop(true);
      }
      return writeControl(value, ...rest);
    };
  }

  wireSpi() {
    const { B } = this.ports;
    const spi = (this.spi = new avr.AVRSPI(this.cpu, avr.spiConfig, this.hz));
    spi.onByte = (byte) => {
      const drives = [3, 5].every((pin) => [Low, High].includes(B.pinState(pin)));
      if (!drives || !spi.isMaster || spi.spiMode !== 0 || spi.dataOrder !== 'msbFirst') {
        throw new Violation('SPI is not set up as a master in mode 0.');
      }
      const reply = this.bus.exchange(byte);
      this.cpu.addClockEvent(() => spi.completeTransfer(reply), spi.transferCycles);
    };
  }

  wirePins() {
    const { B, D } = this.ports;
    const follow = () => {
      this.bus.waitUntil(this.nowUs);
      this.module.drivePin('reset', B.pinState(0) !== Low, this.nowUs);
      this.module.drivePin('powerDown', ![Low, Input].includes(D.pinState(7)), this.nowUs);
      if (this.setup.bus !== 'spi') return;
      this.bus.speedHz = this.spi.spiFrequency;
      this.bus.select(B.pinState(2) === Low);
    };
    B.addListener(follow);
    D.addListener(follow);
  }
}
