/** A board's pins as MicroPython's Pin, SoftI2C and SoftSPI drive them, wired to a virtual module. */
import { Violation } from '../../../src/lib/sim/target.ts';
import { Raise } from './interpreter.ts';

const ETIMEDOUT = 110;

/** `wiring` says which pin each of the module's signals is on. Other pins lead nowhere. */
export function pinFunctions(bus, wiring, model) {
  const signalOn = (id) => Object.keys(wiring).find((signal) => wiring[signal] === id);
  const outputs = new Set();
  let i2c, spi;

  function claim(id) {
    if (model.flashPins.includes(id)) throw new Violation(`Pin ${id} carries the flash.`);
  }

  function drive(id, level) {
    const signal = signalOn(id);
    if (signal === 'cs') bus.select(!level);
    else if (signal === 'reset' || signal === 'powerDown')
      bus.target.drivePin(signal, Boolean(level), bus.timeUs);
    else if (signal) throw new Violation(`${signal} is driven as a plain output.`);
  }

  /** Each I²C primitive releases SCL and waits for it to rise. */
  function awaitClock() {
    if (i2c.isWired && bus.lines.scl) return;
    bus.waitUntil(bus.timeUs + i2c.timeoutUs);
    throw new Raise('OSError', ETIMEDOUT);
  }

  return {
    findPin(id) {
      if (!model.hasPin(id)) throw new Raise('ValueError', 'invalid pin');
      return id;
    },
    makeOutput(id, level) {
      claim(id);
      outputs.add(id);
      drive(id, level ?? 0);
    },
    writePin(id, level) {
      if (outputs.has(id)) drive(id, level);
    },
    readPin: (id) => Number(bus.lines[signalOn(id)] ?? false),

    i2cInit(scl, sda, hz, timeoutUs) {
      [scl, sda].forEach(claim);
      const halfPeriodUs = Math.max(1, Math.floor(500_000 / hz));
      bus.speedHz = 500_000 / halfPeriodUs;
      i2c = { isWired: scl === wiring.scl && sda === wiring.sda, timeoutUs };
      // The constructor makes a STOP, which on an idle bus begins with a START.
      if (i2c.isWired) bus.stop(true);
    },
    i2cStart() {
      awaitClock();
      bus.start();
    },
    i2cStop() {
      awaitClock();
      bus.stop();
    },
    i2cWrite(bytes) {
      const refused = bytes.findIndex((byte) => (awaitClock(), !bus.write(byte)));
      return refused < 0 ? bytes.length : refused;
    },
    i2cRead: (length, nack) =>
      Array.from({ length }, (_, at) => (awaitClock(), bus.read(!nack || at < length - 1))),

    spiInit(hz, polarity, phase, sck, mosi, miso) {
      [sck, mosi, miso].forEach(claim);
      if (polarity || phase) throw new Violation('SPI is not in mode 0.');
      bus.speedHz = 500_000 / Math.ceil(500_000 / hz);
      spi = { sends: sck === wiring.sck && mosi === wiring.mosi, hears: miso === wiring.miso };
    },
    spiExchange: (bytes) =>
      bytes.map((byte) => (spi.sends ? bus.exchange(byte) : 0)).map((it) => (spi.hears ? it : 0)),

    sleep: (ms) => bus.waitUntil(bus.timeUs + ms * 1000),
  };
}
