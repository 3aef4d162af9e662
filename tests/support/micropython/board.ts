/** A MicroPython board on a serial port: the real interpreter, with modelled pins and timers. */
import { ByteBus } from '../../../src/lib/sim/byte-bus.ts';
import { SerialEmulator } from '../../../src/lib/sim/serial-emulator.ts';
import { Violation } from '../../../src/lib/sim/target.ts';
import { Interpreter, Raise } from './interpreter.ts';
import { pinFunctions } from './pins.ts';

const [CTRL_B, CTRL_C] = [2, 3];
/** How long the REPL is assumed to need to empty its input buffer. */
const DRAIN_MS = 10;

const MODELS = {
  pico: {
    platform: 'rp2',
    machine: 'Raspberry Pi Pico with RP2040',
    hasPin: (id) => Number.isInteger(id) && id < 30,
    flashPins: [],
    timerIds: [-1],
    i2c: { sda: 4, scl: 5, reset: 20, powerDown: 21 },
    spi: { sck: 18, mosi: 19, miso: 16, cs: 17, reset: 20, powerDown: 21 },
  },
  // Behind a USB serial chip, whose DTR line resets it.
  esp32: {
    platform: 'esp32',
    machine: 'Generic ESP32 module with ESP32',
    hasPin: (id) => Number.isInteger(id) && id < 40 && ![24, 28, 29, 30, 31].includes(id),
    flashPins: [6, 7, 8, 9, 10, 11],
    timerIds: [0, 1, 2, 3],
    i2c: { sda: 21, scl: 22, reset: 25, powerDown: 26 },
    spi: { sck: 18, mosi: 23, miso: 19, cs: 27, reset: 25, powerDown: 26 },
    uart: { baudRate: 115_200, bufferBytes: 260, bootMs: 1500 },
  },
};

const DEFAULTS = {
  board: 'pico',
  /** Or 'circuitpython', which is this interpreter under that name; or 'none'. */
  firmware: 'micropython',
  version: [1, 27, 0],
  /** Whether a main.py runs after each reset, until it is interrupted. */
  hasMain: false,
  /** Or 'silent', as is reported of some ESP boards. */
  softReset: 'reported',
  hasTimer: true,
  /** Signals that are on other pins than the model has them. */
  wiring: {},
};

export class MicroPythonBoard extends SerialEmulator {
  /** Changes what reaches the board. */
  tamper = (bytes) => bytes;
  /** All that has reached the board. */
  typed = '';
  state = 'off';
  buffer = { bytes: 0, atUs: 0 };

  constructor(module, setup, clock, options = {}) {
    super(clock, { outputOpen: setup.bus === 'i2c' ? setup.ignoreAck : setup.reads === 'none' });
    this.options = { ...DEFAULTS, ...options };
    this.model = MODELS[this.options.board];
    this.bus = new ByteBus(module, this.faults, module.chip.maxSpeedHz);
    this.wiring = { ...this.model[setup.bus], ...this.options.wiring };
  }

  get stats() {
    return { usbRoundTrips: this.roundTrips, busBytes: this.bus.byteCount };
  }

  async open(options) {
    this.interpreter ??= await Interpreter.load(this.hardware());
    await super.open(options);
  }

  powerOff() {
    this.stopTimer?.();
    this.state = 'off';
    this.plugged = false;
    this.failPending(this.unplugError());
  }

  onDtr() {
    if (this.state === 'off' || this.model.uart) this.reset();
  }

  /** The pins float, and the module's pull resistors take over. */
  reset() {
    this.stopTimer?.();
    this.state = 'booting';
    this.bus.select(false);
    this.bus.target.drivePin('reset', true, this.clock.nowUs());
    this.bus.target.drivePin('powerDown', false, this.clock.nowUs());
    if (!this.model.uart) return this.boot();
    this.say('rst:0x1 (POWERON_RESET),boot:0x13 (SPI_FAST_FLASH_BOOT)\r\n');
    this.stopTimer = this.clock.after(this.model.uart.bootMs, () => this.boot());
  }

  boot() {
    if (this.options.firmware === 'none') return;
    const { interpreter } = this;
    interpreter.restart();
    interpreter.takeOutput();
    interpreter.type(CTRL_B);
    this.state = this.options.hasMain ? 'main' : 'repl';
    if (this.state === 'repl') this.say(interpreter.takeOutput());
  }

  receive(sent) {
    const bytes = this.tamper([...sent]);
    const { uart } = this.model;
    if (uart) this.passUart(bytes, uart);
    this.typed += String.fromCharCode(...bytes);
    this.bus.waitUntil(this.clock.nowUs() + (uart ? (bytes.length * 1e7) / uart.baudRate : 0));
    if (this.state === 'main' && bytes.includes(CTRL_C)) {
      // The interrupt empties the input buffer.
      this.state = 'repl';
      return this.say(`KeyboardInterrupt: \r\n${this.interpreter.takeOutput()}`);
    }
    if (this.state !== 'repl') return;
    for (const byte of bytes) if (this.interpreter.type(byte)) this.softReset();
    this.say(this.interpreter.takeOutput());
  }

  passUart(bytes, { baudRate, bufferBytes }) {
    if (this.baudRate !== baudRate) throw new Violation(`The UART runs at ${baudRate} baud.`);
    const nowUs = this.clock.nowUs();
    const drained = ((nowUs - this.buffer.atUs) / 1000 / DRAIN_MS) * bufferBytes;
    this.buffer = { bytes: Math.max(0, this.buffer.bytes - drained) + bytes.length, atUs: nowUs };
    if (this.buffer.bytes > bufferBytes) throw new Violation('The input buffer has overflowed.');
  }

  softReset() {
    this.stopTimer?.();
    this.interpreter.output += 'MPY: soft reboot\r\n';
    this.interpreter.restart();
    if (this.options.softReset === 'silent') this.interpreter.takeOutput();
  }

  /** The text leaves once the work on the bus is over. */
  say(text) {
    if (text === '') return;
    const { uart } = this.model;
    const busyMs = Math.max(0, this.bus.timeUs - this.clock.nowUs()) / 1000;
    const lineMs = uart ? (text.length * 1e4) / uart.baudRate : 0;
    this.send([...Buffer.from(text, 'latin1')], busyMs + lineMs + 1);
  }

  startTimer(periodMs) {
    this.stopTimer?.();
    this.stopTimer = this.clock.after(periodMs, () => {
      if (!this.plugged) return;
      this.startTimer(periodMs);
      this.bus.waitUntil(this.clock.nowUs());
      try {
        this.interpreter.fireTimer();
      } catch (error) {
        this.halt(error);
      }
    });
  }

  hardware() {
    const { model, options } = this;
    return {
      ...pinFunctions(this.bus, this.wiring, model),
      identify: () => [options.firmware, options.version, model.platform, model.machine],
      findTimer(id) {
        if (!options.hasTimer || !model.timerIds.includes(id))
          throw new Raise('ValueError', 'invalid Timer number');
      },
      startTimer: (periodMs) => this.startTimer(periodMs),
      stopTimer: () => this.stopTimer?.(),
    };
  }
}
