/** One of Arduino's own bootloaders, as Debian builds them, running in avr8js. */
import * as avr from 'avr8js';
import { readFileSync } from 'node:fs';
import MemoryMap from 'nrf-intel-hex';

const FOLDER = '/usr/share/arduino/hardware/arduino/avr/bootloaders';
const REGISTER = {
  MCUSR: 0x54,
  SPMCSR: 0x57,
  WDTCSR: 0x60,
  UCSR0A: 0xc0,
  UBRR0L: 0xc4,
  UDR0: 0xc6,
};
const OPCODE = { SPM: 0x95e8, WDR: 0x95a8 };
const EXTERNAL_RESET = 0x02;
const PAGE_BYTES = 128;
const APPLICATION_END = 0x7800;
/** The Arduino boards' fuses hold the chip in reset for this long. */
const START_UP_MS = 65;
/** Two bytes of FIFO and the shift register. A further byte overwrites the last. */
const UART_BYTES = 3;

/** Debian's Optiboot is longer than its 512 bytes, so its version word at 7FFEh lies on its code. */
function imageOf(file) {
  const records = readFileSync(`${FOLDER}/${file}`, 'utf8').split(/\r?\n/);
  return MemoryMap.fromHex(records.filter((it) => !it.startsWith(':027FFE')).join('\n'));
}

/** Takes the place of the modelled bootloader in an `Arduino`. */
export class RealBootloader {
  /** Bytes on their way to the UART, and those that it holds. */
  arriving = [];
  unread = [];
  pageBuffer = new Uint8Array(PAGE_BYTES);
  watchdogCycles = Infinity;
  fedAtCycle = 0;

  constructor(flash, clock, { file }, board) {
    Object.assign(this, { flash, clock, board });
    // Twice the chip's flash, to hold the end of that Optiboot.
    this.memory = new Uint8Array(0x10000).fill(0xff);
    this.memory.set(flash);
    const image = imageOf(file);
    for (const [address, block] of image) this.memory.set(block, address);
    this.firstWord = Math.min(...image.keys()) / 2;

    const cpu = (this.cpu = new avr.CPU(new Uint16Array(this.memory.buffer), 2048));
    cpu.pc = this.firstWord;
    cpu.SP = 0x8ff;
    cpu.data[REGISTER.MCUSR] = EXTERNAL_RESET;
    new avr.AVRTimer(cpu, avr.timer1Config);
    cpu.writeHooks[REGISTER.WDTCSR] = (value) => {
      this.watchdogCycles = value & 0x08 ? (0.016 * board.hz) << (value & 7) : Infinity;
      this.fedAtCycle = cpu.cycles;
    };
    this.wireUart();
    this.stop = clock.after(START_UP_MS, () => this.runMillisecond());
  }

  get baudRate() {
    const { data } = this.cpu;
    return this.board.hz / ((data[REGISTER.UCSR0A] & 2 ? 8 : 16) * (data[REGISTER.UBRR0L] + 1));
  }

  /** At the wrong rate, every byte arrives as another. */
  receive(bytes, hostBaudRate) {
    this.ratesAgree = Math.abs(this.baudRate / hostBaudRate - 1) < 0.04;
    for (const byte of bytes) {
      const after = Math.max(this.cpu.cycles, this.arriving.at(-1)?.atCycle ?? 0);
      const atCycle = after + (10 * this.board.hz) / hostBaudRate;
      this.arriving.push({ byte: this.ratesAgree ? byte : 0xf8, atCycle });
    }
  }

  wireUart() {
    const { cpu } = this;
    let sentAtCycle = 0;
    cpu.readHooks[REGISTER.UCSR0A] = () => {
      while (this.arriving[0]?.atCycle <= cpu.cycles)
        this.unread.splice(UART_BYTES - 1, 1, this.arriving.shift().byte);
      const hasByte = this.unread.length > 0 ? 0x80 : 0;
      return cpu.data[REGISTER.UCSR0A] | hasByte | (cpu.cycles >= sentAtCycle ? 0x20 : 0);
    };
    cpu.readHooks[REGISTER.UDR0] = () => this.unread.shift() ?? 0;
    cpu.writeHooks[REGISTER.UDR0] = (byte) => {
      sentAtCycle = cpu.cycles + (10 * this.board.hz) / this.baudRate;
      if (this.ratesAgree) this.board.send([byte]);
    };
  }

  runMillisecond() {
    const { cpu } = this;
    const end = cpu.cycles + this.board.hz / 1000;
    while (cpu.cycles < end && cpu.pc >= this.firstWord) {
      const opcode = cpu.progMem[cpu.pc];
      if (opcode === OPCODE.SPM) this.storeProgramMemory();
      if (opcode === OPCODE.WDR) this.fedAtCycle = cpu.cycles;
      avr.avrInstruction(cpu);
      cpu.tick();
    }
    const hasLeft = cpu.pc < this.firstWord || cpu.cycles - this.fedAtCycle > this.watchdogCycles;
    this.stop = this.clock.after(1, () => (hasLeft ? this.board.leave() : this.runMillisecond()));
  }

  /** avr8js has no SPM. Here it takes no time. */
  storeProgramMemory() {
    const { data, dataView } = this.cpu;
    const address = dataView.getUint16(30, true);
    const page = this.memory.subarray(address - (address % PAGE_BYTES)).subarray(0, PAGE_BYTES);
    const operation = { 1: 'fill', 3: 'erase', 5: 'write' }[data[REGISTER.SPMCSR]];
    if (operation === 'fill') this.pageBuffer.set(data.subarray(0, 2), address % PAGE_BYTES);
    if (operation === 'erase') page.fill(0xff);
    if (operation === 'write') {
      page.set(page.map((bits, at) => bits & this.pageBuffer[at]));
      this.flash.set(this.memory.subarray(0, APPLICATION_END));
    }
    data[REGISTER.SPMCSR] = 0;
  }
}
